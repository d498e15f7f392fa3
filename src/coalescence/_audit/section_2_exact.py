"""Sections 2.1 to 2.4: the particle number on a finite lattice."""

from fractions import Fraction as F
from functools import cache
from itertools import combinations, pairwise, product
from math import comb, factorial, prod
from typing import Any

import sympy as sp

from coalescence._audit import large, lattice
from coalescence._audit.algebra import at_one, legendre, shifted_legendre, taylor, x, y
from coalescence._audit.claims import Claims
from coalescence._audit.lattice import SIZES, UPDATES, amplitude, modes, survivors
from coalescence._audit.methods import FRACTIONS, SYMBOLIC, Chains

claims = Claims()
r = sp.field("r", sp.QQ)[1]
STATES = [(N, s) for N in SIZES for s in range(1, N + 1)]


def eigenvalue(N: int, n: int) -> F:
    return 1 - F(n * (n - 1), N**2)


def falling_ratio(N: int, n: int) -> Any:
    return prod(F(N - j, N + j) for j in range(n))


def component(n: int, s: int) -> Any:
    """Return the factor that 2.6, 2.8 and 2.11 share."""
    return (-1) ** (n - s) * F(2 * n - 1, s) * comb(n + s - 2, 2 * s - 2) * comb(2 * s - 2, s - 1)


def weight(N: int, n: int, k: int) -> Any:
    """Return the term of 2.13."""
    return (2 * n - 1) * falling_ratio(N, n) * eigenvalue(N, n) ** k


@cache
def generating_function(N: int, k: int) -> Any:
    """Equation 2.12."""
    return sum(s * y**s * survivors(N, s, k) for s in range(1, N + 1))


def legendre_slope(n: int) -> Any:
    return at_one(shifted_legendre(n - 1).diff(y))


claims.definition("2.a", "An update advances time by 1/N")


@claims.check("2.1", "Chances that an update does and does not merge", FRACTIONS)
def _() -> Chains:
    for N, s in STATES:
        for occupied in combinations(range(N), s):
            after = [len(sites) for sites in lattice.outcomes(frozenset(occupied), N)]
            yield F(s, N) * F(s - 1, N), F(after.count(s - 1), len(after))
            yield 1 - F(s, N) + F(s, N) * (1 - F(s - 1, N)), F(after.count(s), len(after))


@claims.check("2.2", "Master equation for the particle number", FRACTIONS)
def _() -> Chains:
    for (N, s), k in product(STATES, UPDATES[1:]):
        stay = (1 - F(s * (s - 1), N**2)) * survivors(N, s, k - 1)
        yield stay + F(s * (s + 1), N**2) * survivors(N, s + 1, k - 1), survivors(N, s, k)


@claims.check("2.3", "Transition matrix", FRACTIONS)
def _() -> Chains:
    for N, s in STATES:
        row = {s: 1 - F(s * (s - 1), N**2), s + 1: F(s * (s + 1), N**2)}
        for column, entry in enumerate(lattice.transition(N).row(s - 1), start=1):
            yield row.get(column, 0), entry


@claims.check("2.4", "Eigenvalue problem, by components", FRACTIONS)
def _() -> Chains:
    for N, s in STATES:
        for value, v in modes(N).values():
            above = F(s * (s + 1), N**2) * v.get(s + 1, 0)
            # The two terms are printed as adding up to zero.
            yield (1 - F(s * (s - 1), N**2) - value) * v[s], -above


@claims.check("2.5", "Eigenvalues", FRACTIONS)
def _() -> Chains:
    for N, n in STATES:
        yield eigenvalue(N, n), modes(N)[n][0]


@claims.check("2.6", "Eigenvectors, in two forms", FRACTIONS)
def _() -> Chains:
    for N, n in STATES:
        _, v = modes(N)[n]
        for s in range(1, n + 1):
            top = prod(j * (j + 1) for j in range(s, n))
            bottom = factorial(n - s) * prod(range(n + s - 1, 2 * n - 1))
            first = (-1) ** (n - s) * F(top, bottom) * v[n]
            yield first, component(n, s) / comb(2 * n - 1, n) * v[n], v[s]
        for s in range(n + 1, N + 1):
            yield 0, v[s]


claims.definition("2.7", "The eigenvectors are scaled to add up to the initial state")


@claims.check("2.8", "Initial state, by components", FRACTIONS)
def _() -> Chains:
    for N, s in STATES:
        ns = range(s, N + 1)
        explicit = sum(component(n, s) / comb(2 * n - 1, n) * amplitude(N, n) for n in ns)
        # The sum of the components, printed first, is the definition 2.7.
        yield explicit, survivors(N, s, 0)


@claims.check("2.9", "Amplitudes of the eigenvectors", FRACTIONS)
def _() -> Chains:
    for N, n in STATES:
        yield comb(2 * n - 1, n) * falling_ratio(N, n), amplitude(N, n)


@claims.check("2.10", "Evolution of the state vector", FRACTIONS)
def _() -> Chains:
    for N, k in product(SIZES, UPDATES):
        for s, evolved in enumerate((lattice.transition(N) ** k)[:, -1], start=1):
            yield (
                evolved,
                sum(value**k * v[s] for value, v in modes(N).values()),
                survivors(N, s, k),
            )


@claims.check("2.11", "Exact law of the particle number", FRACTIONS)
def _() -> Chains:
    for (N, s), k in product(STATES, UPDATES):
        ns = range(s, N + 1)
        law = sum(component(n, s) * falling_ratio(N, n) * eigenvalue(N, n) ** k for n in ns)
        yield law, survivors(N, s, k)


@claims.check("2.b", "Figure 1: the peak moves left from curve to curve", FRACTIONS)
def _() -> Chains:
    laws = [large.survivors(1024, 2**n) for n in range(8, 14)]
    for earlier, later in pairwise(law.index(max(law)) for law in laws):
        yield -1, sp.sign(later - earlier)


claims.definition("2.12", "Generating function of the particle number")


@claims.check("2.13", "Exact mean of the particle number", FRACTIONS)
def _() -> Chains:
    for N, k in product(SIZES, UPDATES):
        series = sum(weight(N, n, k) for n in range(1, N + 1))
        yield at_one(generating_function(N, k)), series, lattice.survivors_moment(N, k, 1)


@claims.check("2.14", "Mean square, through Legendre polynomials", FRACTIONS)
def _() -> Chains:
    for N, k in product(SIZES, UPDATES):
        series = sum(weight(N, n, k) * (1 + legendre_slope(n)) for n in range(1, N + 1))
        slope = at_one(generating_function(N, k).diff(y))
        yield slope, series, lattice.survivors_moment(N, k, 2)


@claims.check("2.15", "Generating function of the Legendre polynomials", SYMBOLIC)
def _() -> Chains:
    # With y for r. The series, which starts with +1, is squared to clear the root.
    series: Any = sum(legendre(ell) * y**ell for ell in range(6))
    cleared = (series**2 * (1 - 2 * x * y + y**2)).rem(y**6)
    yield 1, series.compose(y, 0)
    yield 1, cleared


@claims.check("2.16", "Generating function of their slopes at 1", FRACTIONS)
def _() -> Chains:
    closed = taylor(r / (1 - r) ** 3, 6)
    series = taylor(sum(comb(j + 2, 2) * r ** (j + 1) for j in range(6)), 6)
    for ell in range(6):
        yield closed[ell], series[ell], at_one(legendre(ell).diff(x))


@claims.check("2.17", "Slope of a shifted Legendre polynomial", FRACTIONS)
def _() -> Chains:
    for n in range(1, 9):
        yield 2 * comb(n, 2), n * (n - 1), legendre_slope(n)


@claims.check("2.18", "Exact mean square of the particle number", FRACTIONS)
def _() -> Chains:
    for N, k in product(SIZES, UPDATES):
        series = sum((1 + n * (n - 1)) * weight(N, n, k) for n in range(1, N + 1))
        yield series, lattice.survivors_moment(N, k, 2)
