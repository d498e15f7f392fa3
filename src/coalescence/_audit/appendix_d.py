"""Appendix D: the variance of the passage time at a fixed density."""

from functools import cache
from typing import Any

from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.methods import Chains, limit
from coalescence._audit.numerics import quadrature
from coalescence._audit.points import DENSITIES

claims = Claims()


def h(n: Any) -> Any:
    return 1 / mp.mpf(n) ** 2


@cache
def harmonic_difference(N: int, v: Any) -> Any:
    """Equation D.1."""
    return mp.fsum(h(n) for n in range(int(v) + 1, N + 1))


claims.definition("D.1", "A difference of harmonic numbers as a sum")


# The dots in D.2 and D.3 start with the third derivative of h, which is of order 5.
@claims.check("D.2", "Euler-Maclaurin formula for this sum", limit(5))
def _(N: int) -> Chains:
    for x in DENSITIES:
        v = N * x
        integral = quadrature(h, v, N)
        ends = (h(N) - h(v)) / 2 + (mp.diff(h, N) - mp.diff(h, v)) / 12
        yield integral + ends, harmonic_difference(N, v)


@claims.check("D.3", "The sum, in powers of 1/v and 1/N", limit(5))
def _(size: int) -> Chains:
    for x in DENSITIES:
        N, v = mp.mpf(size), size * x
        printed = 1 / v - 1 / N + (1 / N**2 - 1 / v**2) / 2 + (1 / v**3 - 1 / N**3) / 6
        yield printed, harmonic_difference(size, v)


@claims.check("D.4", "The sum at fixed x", limit(2))
def _(N: int) -> Chains:
    for x in DENSITIES:
        printed = -2 * N * (1 - 1 / x) + 1 - 1 / x**2 + (1 / x**3 - 1) / (3 * N)
        yield printed, 2 * N**2 * harmonic_difference(N, N * x)


@claims.check(
    "D.5",
    "Variance of the passage time, to leading order",
    limit(2),
    note="Repeats the variance in 3.12.",
)
def _(N: int) -> Chains:
    for x in DENSITIES:
        _, variance = large.passage_mean_and_variance(N, int(N * x))
        yield (mp.mpf(2) / 3 - 1 / x + 1 / (3 * x**3)) / N, variance
