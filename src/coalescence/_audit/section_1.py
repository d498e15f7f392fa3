"""The abstract and section 1, which summarise the rest.

A formula that is printed again later is transcribed twice, since either copy could be misprinted.
"""

from math import factorial
from typing import Any

from mpmath import mp

from coalescence._audit import large, lattice
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import a, d_dt, t, t_plus_1
from coalescence._audit.methods import (
    EARLY_TAIL,
    FRACTIONS,
    HIGH_PRECISION,
    SYMBOLIC,
    Chains,
    limit,
)
from coalescence._audit.points import DENSITIES, POINTS, TARGETS, TERMS, TIMES
from coalescence._audit.section_3_limit import norm, operators, theta_slope

claims = Claims()


def mean_field(t: Any, k: Any) -> Any:
    """Equation 1.2."""
    return 1 / (1 + k * t)


claims.restatement("1.a", "Abstract: the late passage times fluctuate strongly", of="4.g")
claims.restatement("1.b", "Abstract: their limit laws are not Gaussian", of="4.h")
claims.quoted("1.c", "Mean-field theory holds above two dimensions")
claims.quoted("1.1", "Mean-field rate equation")


@claims.check("1.2", "Solution of the rate equation", SYMBOLIC)
def _() -> Chains:
    density = mean_field(t, k=a)
    yield d_dt(density), -a * density**2
    yield density.subs(t_plus_1, 1), 1


claims.quoted("1.d", "Decay as 1/t on the Bethe lattice")
claims.quoted("1.e", "Decay as ln(t)/t in two dimensions")
claims.quoted("1.f", "Decay with exponent D/2 below two dimensions")
claims.quoted("1.g", "Exponent 1/2 measured in one dimension")


@claims.check("1.h", "The process ends with one particle", FRACTIONS)
def _() -> Chains:
    for N in lattice.SIZES:
        _, stationary = lattice.modes(N)[1]
        for s, chance in stationary.items():
            yield int(s == 1), chance


@claims.check(
    "1.3", "Limit mean and variance of the particle number", limit(1), note="Repeats 2.19."
)
def _(N: int) -> Chains:
    for time in TIMES:
        mean, square = large.survivors_moments(N, time)
        yield 1 / (time + 1), mean / N
        yield 1 / (3 * (time + 1)) * (1 - (3 * time + 1) / (time + 1) ** 3), (square - mean**2) / N


claims.restatement("1.4", "Scaled particle number", of="2.20")
claims.restatement("1.i", "The scaled particle number is Gaussian", of="2.23")


@claims.check(
    "1.5", "Limit mean and variance of the passage time at fixed x", limit(1), note="Repeats 3.12."
)
def _(N: int) -> Chains:
    for x in DENSITIES:
        mean, variance = large.passage_mean_and_variance(N, int(x * N))
        yield 1 / x - 1, mean
        yield mp.mpf(2) / 3 - 1 / x + 1 / (3 * x**3), N * variance


claims.restatement("1.6", "Scaled passage time at fixed x", of="3.13")
claims.restatement("1.j", "The scaled passage time at fixed x is Gaussian", of="3.19")
claims.restatement("1.k", "Its variance diverges at zero density", of="4.f")


@claims.check(
    "1.7", "Limit mean and variance of the passage time at fixed v", limit(1), note="Repeats 3.20."
)
def _(N: int) -> Chains:
    for v in map(mp.mpf, TARGETS):
        mean, variance = large.passage_mean_and_variance(N, int(v))
        H = mp.fsum(j**-2 for j in mp.arange(1, v + 1))
        yield 1 / v, mean / N
        yield 2 * (mp.pi**2 / 6 - H) + 1 / v * (1 / v - 2), variance / N**2


@claims.check(
    "1.8",
    "Scaled passage time at fixed v, and its mean",
    limit(1),
    note="Repeats the mean in 3.20. "
    "Read as a limit, as the summary says: at finite N it is 1/N less.",
)
def _(N: int) -> Chains:
    for v in TARGETS:
        mean, _ = large.passage_mean_and_variance(N, v)
        yield mp.one / v, mean / N


@claims.check(
    "1.9",
    "Limit density as a series and by a theta function",
    HIGH_PRECISION,
    note="Repeats 3.28 and 3.30.",
)
def _() -> Chains:
    def operand(theta: Any) -> Any:
        q = mp.exp(-theta)
        return 1 / (2 * q ** (1 / 4)) * theta_slope(q)

    for v, theta in POINTS:
        total = sum(
            (-1) ** ell
            * (2 * ell + 1)
            * factorial(ell + v)
            * mp.rgamma(ell - v + 1)
            * mp.exp(-ell * (ell + 1) * theta)
            for ell in range(TERMS)
        )
        forms = (-1) ** v * total / norm(v), operators(operand, range(v), theta) / norm(v)
        yield *forms, large.limit_density(v, theta)


@claims.check(
    "1.10",
    "Both tails of the limit density",
    EARLY_TAIL,
    note="Repeats 3.25 and 3.35. Relative errors; the order is that of the short times.",
)
def _(size: int) -> Chains:
    # The late tail is off by exp(−4θ′) at most, so by size⁻⁸.
    early, late = mp.one / size, 2 * mp.log(size)
    for v in TARGETS:
        tail = factorial(2 * v + 1) * mp.exp(-v * (v + 1) * late) / norm(v)
        yield 1, large.limit_density(v, late) / tail
        tail = (mp.pi / early) ** (2 * v + 3 / 2) * mp.exp(-(mp.pi**2) / (4 * early))
        yield 1, large.limit_density(v, early) / (tail / (2 ** (2 * v) * norm(v)))


claims.restatement("1.l", "Exponential tail, and essential singularity at 0", of="3.25, 3.35")
