"""Section 3.4: the first passage to a fixed number of particles."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise, product
from math import factorial, prod
from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.large import limit_density
from coalescence._audit.methods import FRACTIONS, HIGH_PRECISION, Chains, convergence

claims = Claims()
TARGETS = (1, 2, 3)
# Both lie past the modes. At a mode the 1/N term of 3.22 vanishes, which spoils the fitted order.
TIMES = (mp.mpf(0.75), mp.mpf(1.5))
POINTS = list(product(TARGETS, TIMES))
# At these times the terms that are left out are below 1e-50.
TERMS = 20
Function = Callable[[Any], Any]


def norm(v: int) -> int:
    return factorial(v) * factorial(v - 1)


def density(v: int, theta: Any) -> Any:
    """Equation 3.24."""
    terms = (
        (-1) ** (n - v - 1)
        * (2 * n - 1)
        * (factorial(n + v - 1) // factorial(n - v - 1))
        * mp.exp(-n * (n - 1) * theta)
        for n in range(v + 1, TERMS)
    )
    return sum(terms) / norm(v)


def shifted_series(v: int, theta: Any, start: int) -> Any:
    """Equations 3.27 and 3.28. The reciprocal gamma function is zero at the factorial's poles."""
    terms = (
        (-1) ** ell
        * (2 * ell + 1)
        * factorial(ell + v)
        * mp.rgamma(ell - v + 1)
        * mp.exp(-ell * (ell + 1) * theta)
        for ell in range(start, TERMS)
    )
    return (-1) ** v * sum(terms) / norm(v)


def operators(function: Function, ms: range, theta: Any) -> Any:
    """Apply the product over ``ms`` of d/dθ + m(m+1) to a function, at θ."""
    derivatives = list(mp.diffs(function, theta, len(ms)))
    for m in ms:
        derivatives = [higher + m * (m + 1) * lower for lower, higher in pairwise(derivatives)]
    return derivatives[0]


def base_series(theta: Any) -> Any:
    """Return the sum in 3.30 and 3.34."""
    terms = ((-1) ** ell * (2 * ell + 1) * mp.exp(-ell * (ell + 1) * theta) for ell in range(TERMS))
    return sum(terms)


def theta_slope(q: Any) -> Any:
    """Return the slope of mpmath's first theta function at z = 0."""
    return mp.jtheta(1, 0, q, derivative=1)


def theta_form(theta: Any) -> Any:
    """Return the function on which the second line of 3.30 operates."""
    q = mp.exp(-theta)
    return theta_slope(q) / (2 * q ** (1 / 4))


@cache
def dual_density(v: int, theta: Any) -> Any:
    """Equation 3.34."""

    def bracket(theta: Any) -> Any:
        scale = (mp.pi / theta) ** (3 / 2) * mp.exp(-(mp.pi**2) / (4 * theta) + theta / 4)
        return scale * base_series(mp.pi**2 / theta)

    return operators(bracket, range(v), theta) / norm(v)


claims.restatement("3.h", "Figure 7: the mean and the variance near their limits", of="3.20")


@claims.check(
    "3.i",
    "Figure 8: the centred time is the scaled time less 1/v",
    convergence(1),
    note="Printed as an equality; the two sides differ by 1/N.",
)
def _(N: int) -> Chains:
    for v, theta in POINTS:
        mean, _ = large.passage_mean_and_variance(N, v)
        yield theta - mp.one / v, (theta * N - mean) / N


claims.restatement("3.j", "Figure 8: collapse on the limit density", of="3.24")


@claims.check("3.20", "Limit mean and variance of the passage time at fixed v", convergence(1))
def _(N: int) -> Chains:
    for v in map(mp.mpf, TARGETS):
        mean, variance = large.passage_mean_and_variance(N, int(v))
        harmonic = mp.fsum(j**-2 for j in mp.arange(1, v + 1))
        yield 1 / v, mean / N
        yield 2 * (mp.pi**2 / 6 - harmonic) + 1 / v * (1 / v - 2), variance / N**2


claims.restatement(
    "3.k", "The variance is of order N^2 at fixed v, 1/N at fixed x", of="3.12, 3.20"
)
claims.restatement("3.l", "Footnote: the scaled time has mean 1/v", of="3.20")
claims.definition("3.21", "Scaled passage time at fixed v")
SMALL = (32, 64, 128)


@claims.check("3.22", "The law of the passage, times N^2, has a limit", convergence(1, SMALL))
def _(N: int) -> Chains:
    for v in TARGETS:
        k = int(TIMES[0] * N * N)
        yield N**2 * large.first_passage(N, v, k)[k], limit_density(v, TIMES[0])


@claims.check("3.23", "Limits of the two factors that depend on N", convergence(1))
def _(N: int) -> Chains:
    for n, theta in product((2, 3, 4), TIMES):
        ratio = mp.fprod(mp.mpf(N - j) / (N + j) for j in range(n))
        power = (1 - mp.mpf(n * (n - 1)) / N**2) ** (theta * N**2 - 1)
        # Both sides tend to 1, so only their exponents can tell a wrong coefficient.
        yield -n * (n - 1), N * mp.log(ratio)
        yield 1, ratio
        yield mp.exp(-n * (n - 1) * theta) / power, 1


@claims.check("3.24", "Limit density of the passage time at fixed v", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        yield density(v, theta), limit_density(v, theta)


@claims.check(
    "3.25",
    "Tail of the limit density at late times",
    convergence(4, (4, 8, 16)),
    note="Relative error against 3.24; the order is in exp(-time).",
)
def _(size: int) -> Chains:
    theta = mp.log(size)
    for v in TARGETS:
        tail = factorial(2 * v + 1) * mp.exp(-v * (v + 1) * theta) / norm(v)
        yield tail / density(v, theta), 1


@claims.check("3.26", "Series of the first Jacobi theta function", HIGH_PRECISION)
def _() -> Chains:
    for z, q in product(TIMES, (mp.mpf(0.125), mp.mpf(0.625))):
        terms = ((-1) ** n * q ** (n * (n + 1)) * mp.sin((2 * n + 1) * z) for n in range(TERMS))
        yield 2 * q ** (1 / 4) * sum(terms), mp.jtheta(1, z, q)


@claims.check("3.27", "The limit density with its index shifted", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        yield shifted_series(v, theta, start=v), limit_density(v, theta)


@claims.check("3.28", "The same sum, started from 0", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        yield shifted_series(v, theta, start=0), limit_density(v, theta)


@claims.check("3.29", "The ratio of factorials as a product, in two forms", FRACTIONS)
def _() -> Chains:
    for v, ell in product(range(1, 6), range(12)):
        paired = prod((ell - v + j) * (ell + v - j + 1) for j in range(1, v + 1))
        expanded = prod(ell * (ell + 1) - m * (m + 1) for m in range(v))
        yield paired, expanded, sp.factorial(ell + v) / sp.factorial(ell - v)


@claims.check("3.30", "The limit density from a theta function", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        forms = (operators(f, range(v), theta) / norm(v) for f in (base_series, theta_form))
        yield *forms, limit_density(v, theta)


@claims.check("3.31", "The half-period ratio that belongs to the nome of 3.30", HIGH_PRECISION)
def _() -> Chains:
    for theta in TIMES:
        tau = 1j * theta / mp.pi
        yield mp.exp(1j * mp.pi * tau), mp.exp(-theta)


@claims.check("3.32", "Jacobi's imaginary transformation", HIGH_PRECISION)
def _() -> Chains:
    for tau in (mp.mpc(0, 0.75), mp.mpc(0.25, 1.5)):
        dual = theta_slope(mp.qfrom(tau=-1 / tau)) / (-1j * tau) ** (3 / 2)
        yield dual, theta_slope(mp.qfrom(tau=tau))


@claims.check("3.33", "The transformation in terms of the scaled time", HIGH_PRECISION)
def _() -> Chains:
    for theta in TIMES:
        scale = mp.exp(theta / 4) / 2 * (mp.pi / theta) ** (3 / 2)
        yield scale * theta_slope(mp.exp(-(mp.pi**2) / theta)), theta_form(theta)


@claims.check("3.34", "The limit density as a series for short times", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        yield dual_density(v, theta), limit_density(v, theta)


@claims.check(
    "3.35",
    "Tail of the limit density at short times",
    convergence(1, SMALL),
    note="Relative error against 3.34; the order is in the time.",
)
def _(size: int) -> Chains:
    theta = mp.one / size
    for v in TARGETS:
        tail = (mp.pi / theta) ** (2 * v + 3 / 2) * mp.exp(-(mp.pi**2) / (4 * theta))
        yield tail / (2 ** (2 * v) * norm(v)) / dual_density(v, theta), 1


claims.restatement("3.m", "The limit density has an essential singularity at 0", of="3.35")
claims.restatement("3.n", "Figure 9: the limit density meets both tails", of="3.25, 3.35")
