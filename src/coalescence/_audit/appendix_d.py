"""Appendix D: the variance of the passage time at a fixed density."""

from fractions import Fraction as F
from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.methods import FRACTIONS, Chains, convergence
from coalescence._audit.section_3_exact import PASSAGES
from coalescence._audit.section_3_gaussian import DENSITIES

claims = Claims()


def h(n: Any) -> Any:
    return 1 / mp.mpf(n) ** 2


def harmonic_difference(N: int, v: Any) -> Any:
    return mp.zeta(2, v + 1) - mp.zeta(2, N + 1)


@claims.check("D.1", "A difference of harmonic numbers as a sum", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        yield sum(F(1, n**2) for n in range(v + 1, N + 1)), sp.harmonic(N, 2) - sp.harmonic(v, 2)


# The dots in D.2 and D.3 start with the third derivative of h, which is of order 5.
@claims.check("D.2", "Euler-Maclaurin formula for this sum", convergence(5))
def _(N: int) -> Chains:
    for x in DENSITIES:
        v = N * x
        integral = mp.quad(h, [v, N], method="gauss-legendre")
        ends = (h(N) - h(v)) / 2 + (mp.diff(h, N) - mp.diff(h, v)) / 12
        yield integral + ends, harmonic_difference(N, v)


@claims.check("D.3", "The sum, in powers of 1/v and 1/N", convergence(5))
def _(size: int) -> Chains:
    for x in DENSITIES:
        N, v = mp.mpf(size), size * x
        printed = 1 / v - 1 / N + (1 / N**2 - 1 / v**2) / 2 + (1 / v**3 - 1 / N**3) / 6
        yield printed, harmonic_difference(N, v)


@claims.check("D.4", "The sum at fixed x", convergence(2))
def _(N: int) -> Chains:
    for x in DENSITIES:
        printed = -2 * N * (1 - 1 / x) + 1 - 1 / x**2 + (1 / x**3 - 1) / (3 * N)
        yield printed, 2 * N**2 * harmonic_difference(N, N * x)


@claims.check("D.5", "Variance of the passage time, to leading order", convergence(2))
def _(N: int) -> Chains:
    for x in DENSITIES:
        _, variance = large.passage_mean_and_variance(N, int(N * x))
        yield (mp.mpf(2) / 3 - 1 / x + 1 / (3 * x**3)) / N, variance
