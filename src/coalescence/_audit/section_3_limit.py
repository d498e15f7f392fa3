"""Section 3.4: the first passage to a fixed number of particles."""

from itertools import pairwise, product
from math import factorial, prod
from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.large import limit_density
from coalescence._audit.methods import (
    EARLY_TAIL,
    FRACTIONS,
    HIGH_PRECISION,
    LATE_TAIL,
    Chains,
    Equality,
    limit,
)
from coalescence._audit.numerics import Function
from coalescence._audit.points import POINTS, SCALED_TIMES, TARGETS, TERMS

claims = Claims()


def norm(v: int) -> int:
    return factorial(v) * factorial(v - 1)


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


claims.restatement("3.h", "Figure 7: the mean and the variance near their limits", of="3.20")


@claims.check(
    "3.i",
    "Figure 8: the centred time is the scaled time less 1/v",
    limit(1),
    note="Printed as an equality; the two sides differ by 1/N.",
    expected="leading order",
)
def _(N: int) -> Chains:
    for v, theta in POINTS:
        mean, _ = large.passage_mean_and_variance(N, v)
        yield Equality((theta - mp.one / v, (theta * N - mean) / N))


claims.restatement("3.j", "Figure 8: collapse on the limit density", of="3.24")


@claims.check("3.20", "Limit mean and variance of the passage time at fixed v", limit(1))
def _(N: int) -> Chains:
    for v in map(mp.mpf, TARGETS):
        mean, variance = large.passage_mean_and_variance(N, int(v))
        harmonic = mp.fsum(j**-2 for j in mp.arange(1, v + 1))
        yield 1 / v, mean / N
        yield 2 * (mp.pi**2 / 6 - harmonic) + 1 / v * (1 / v - 2), variance / N**2


claims.restatement(
    "3.k", "The variance is of order N^2 at fixed v, 1/N at fixed x", of="3.12, 3.20"
)


@claims.check(
    "3.l",
    "Footnote: the scaled time has mean 1/v",
    HIGH_PRECISION,
    note="Repeats the mean in 1.8. Checked as the mean of the limit law.",
)
def _() -> Chains:
    for v in TARGETS:
        yield mp.one / v, -mp.diff(lambda w, v=v: large.limit_transform(v, w), 0)


claims.definition("3.21", "Scaled passage time at fixed v")
# A passage takes about N² updates, so the lattices are small.
SMALL = (16, 24, 32, 48, 64, 96, 128)


@claims.check("3.22", "The law of the passage, times N^2, has a limit", limit(1, SMALL))
def _(N: int) -> Chains:
    theta = SCALED_TIMES[0]
    k = int(theta * N * N)
    for v, law in zip(TARGETS, large.first_passages(N, TARGETS, k), strict=True):
        yield N**2 * mp.mpf(law[k]), limit_density(v, theta)


@claims.check("3.23", "Limits of the two factors that depend on N", limit(1))
def _(N: int) -> Chains:
    for n, theta in product((2, 3, 4), SCALED_TIMES):
        ratio = mp.fprod(mp.mpf(N - j) / (N + j) for j in range(n))
        power = (1 - mp.mpf(n * (n - 1)) / N**2) ** (theta * N**2 - 1)
        # Both sides tend to 1, so only their exponents can tell a wrong coefficient.
        yield -n * (n - 1), N * mp.log(ratio)
        yield 1, ratio
        yield mp.exp(-n * (n - 1) * theta) / power, 1


@claims.check("3.24", "Limit density of the passage time at fixed v", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        total = sum(
            (-1) ** (n - v - 1)
            * (2 * n - 1)
            * (factorial(n + v - 1) // factorial(n - v - 1))
            * mp.exp(-n * (n - 1) * theta)
            for n in range(v + 1, TERMS)
        )
        yield total / norm(v), limit_density(v, theta)


@claims.check(
    "3.25",
    "Tail of the limit density at late times",
    LATE_TAIL,
    note="Relative error; the order is in exp(-time).",
)
def _(size: int) -> Chains:
    theta = mp.log(size)
    for v in TARGETS:
        tail = factorial(2 * v + 1) * mp.exp(-v * (v + 1) * theta) / norm(v)
        yield 1, limit_density(v, theta) / tail


claims.definition("3.26", "Series of the first Jacobi theta function")


@claims.check("3.27", "The limit density with its index shifted", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        total = sum(
            (-1) ** ell
            * (2 * ell + 1)
            * (factorial(ell + v) // factorial(ell - v))
            * mp.exp(-ell * (ell + 1) * theta)
            for ell in range(v, TERMS)
        )
        yield (-1) ** v * total / norm(v), limit_density(v, theta)


@claims.check("3.28", "The same sum, started from 0", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        # The reciprocal gamma function is zero at the factorial's poles.
        ratios = (factorial(ell + v) * mp.rgamma(ell - v + 1) for ell in range(TERMS))
        total = sum(
            (-1) ** ell * (2 * ell + 1) * ratio * mp.exp(-ell * (ell + 1) * theta)
            for ell, ratio in enumerate(ratios)
        )
        yield (-1) ** v * total / norm(v), limit_density(v, theta)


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


claims.definition("3.31", "The half-period ratio that belongs to the nome of 3.30")


@claims.check("3.32", "Jacobi's imaginary transformation", HIGH_PRECISION)
def _() -> Chains:
    for tau in (mp.mpc(0, 0.75), mp.mpc(0.25, 1.5)):
        dual = theta_slope(mp.qfrom(tau=-1 / tau)) / (-1j * tau) ** (3 / 2)
        yield dual, theta_slope(mp.qfrom(tau=tau))


@claims.check("3.33", "The transformation in terms of the scaled time", HIGH_PRECISION)
def _() -> Chains:
    for theta in SCALED_TIMES:
        scale = mp.exp(theta / 4) / 2 * (mp.pi / theta) ** (3 / 2)
        yield scale * theta_slope(mp.exp(-(mp.pi**2) / theta)), theta_form(theta)


@claims.check("3.34", "The limit density as a series for short times", HIGH_PRECISION)
def _() -> Chains:
    def bracket(theta: Any) -> Any:
        scale = (mp.pi / theta) ** (3 / 2) * mp.exp(-(mp.pi**2) / (4 * theta) + theta / 4)
        return scale * base_series(mp.pi**2 / theta)

    for v, theta in POINTS:
        yield operators(bracket, range(v), theta) / norm(v), limit_density(v, theta)


@claims.check(
    "3.35",
    "Tail of the limit density at short times",
    EARLY_TAIL,
    note="Relative error; the order is in the time.",
)
def _(size: int) -> Chains:
    theta = mp.one / size
    for v in TARGETS:
        tail = (mp.pi / theta) ** (2 * v + 3 / 2) * mp.exp(-(mp.pi**2) / (4 * theta))
        yield 1, limit_density(v, theta) / (tail / (2 ** (2 * v) * norm(v)))


claims.restatement("3.m", "The limit density has an essential singularity at 0", of="3.35")
claims.restatement("3.n", "Figure 9: the limit density meets both tails", of="3.25, 3.35")
