"""Section 3.3: the first passage to a fixed density."""

from fractions import Fraction as F
from itertools import product
from math import factorial, prod
from typing import Any

from mpmath import mp

from coalescence._audit import continuum, large
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import T, T_theta_theta, T_x, b, x
from coalescence._audit.lattice import SIZES, UPDATES, first_passage, survivors
from coalescence._audit.methods import FRACTIONS, GAUSSIAN, SYMBOLIC, Chains, limit
from coalescence._audit.points import DENSITIES, DEVIATIONS
from coalescence._audit.section_2_scaling import gaussian
from coalescence._audit.section_3_exact import PASSAGES

claims = Claims()


def mean_time(x: Any) -> Any:
    return 1 / x - 1


def chi(x: Any) -> Any:
    return -1 / x + F(2, 3) + 1 / (3 * x**3)


def fokker_planck(T_x: Any) -> Any:
    """Return the left side of 3.17 less its right side."""
    return T_x - (1 / x**2 - 1 / x**4) * T_theta_theta / 2


@claims.check("3.12", "Limit mean and variance of the passage time at fixed x", limit(1))
def _(N: int) -> Chains:
    for density in DENSITIES:
        mean, variance = large.passage_mean_and_variance(N, int(density * N))
        yield mean_time(density), mean
        yield chi(density), N * variance


claims.definition("3.13", "Scaled passage time at fixed x, in two forms")
claims.restatement(
    "3.d",
    "The law of the passage, times the root of N, tends to a density",
    of="3.19",
    note="Loose notation: the law is written with the time t where the count k is meant.",
)


@claims.check("3.14", "First passage from the law of the particle number", FRACTIONS)
def _() -> Chains:
    for (N, v), k in product(PASSAGES, UPDATES[1:]):
        yield survivors(N, v + 1, k - 1) * F(v * (v + 1), N**2), first_passage(N, v, k)


def _first_update() -> str:
    chances = ", ".join(str(first_passage(N, N - 1, 1)) for N in SIZES)
    return (
        f"The first update merges with chance {chances} for N = {SIZES[0]} to {SIZES[-1]}: "
        "a factor (N-1)/N is missing. Equation 3.15 is not affected."
    )


@claims.check(
    "3.e",
    "Initial condition T(v,1) = 1 if v = N-1, else 0",
    FRACTIONS,
    note=_first_update,
    expected="discrepancy",
)
def _() -> Chains:
    for N, v in PASSAGES:
        yield int(v == N - 1), first_passage(N, v, 1)


@claims.check("3.15", "Exact law of the first passage", FRACTIONS)
def _() -> Chains:
    for (N, v), k in product(PASSAGES, UPDATES[1:]):
        total = sum(
            (-1) ** (n - v - 1)
            * (2 * n - 1)
            * F(factorial(n + v - 1), factorial(n - v - 1))
            * prod(F(N - j, N + j) for j in range(n))
            * (1 - F(n * (n - 1), N**2)) ** (k - 1)
            for n in range(v + 1, N + 1)
        )
        yield total * F(1, factorial(v) * factorial(v - 1) * N**2), first_passage(N, v, k)


@claims.check("3.16", "Master equation for the first passage", FRACTIONS)
def _() -> Chains:
    for (N, v), k in product(PASSAGES, UPDATES[1:]):
        stay = (1 - F(v * (v + 1), N**2)) * first_passage(N, v, k - 1)
        yield stay + F(v * (v + 1), N**2) * first_passage(N, v + 1, k - 1), first_passage(N, v, k)


@claims.check("3.17", "Fokker-Planck equation for the passage time", SYMBOLIC)
def _() -> Chains:
    yield x**2 / continuum.N * fokker_planck(T_x), continuum.passage_update() - T


@claims.check("3.18", "The same equation with the variance as its clock", SYMBOLIC)
def _() -> Chains:
    T_chi, slope = b, chi(x).diff(x)
    yield slope * (T_chi - T_theta_theta / 2), fokker_planck(T_chi * slope)


claims.restatement("3.f", "Figure 6: collapse on a Gaussian", of="3.19")


@claims.check("3.19", "Gaussian limit of the passage time at fixed x", GAUSSIAN)
def _(N: int) -> Chains:
    targets, root = tuple(int(density * N) for density in DENSITIES), mp.sqrt(N)
    laws = large.first_passages(N, targets, 4 * N)
    for density, v, law in zip(DENSITIES, targets, laws, strict=True):
        mean, variance = large.passage_mean_and_variance(N, v)
        for value in (z * mp.sqrt(N * variance) for z in DEVIATIONS):
            true = root * large.between(law, N * mean + root * value)
            yield 1, true / gaussian(value, chi(density))
        # χ is printed again beside the density.
        yield mp.mpf(2) / 3 - 1 / density + 1 / (3 * density**3), N * variance


@claims.check("3.g", "At density 1 the mean and the variance vanish", SYMBOLIC)
def _() -> Chains:
    yield 0, mean_time(x).subs(x, 1)
    yield 0, chi(x).subs(x, 1)
