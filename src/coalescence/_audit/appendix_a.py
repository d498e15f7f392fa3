"""Appendix A: the initial state."""

from fractions import Fraction as F
from itertools import product
from math import comb, factorial, prod
from typing import Any

from coalescence._audit.algebra import derivative, legendre, projection, shifted_legendre, x, y
from coalescence._audit.claims import Claims
from coalescence._audit.lattice import SIZES, UPDATES, amplitude
from coalescence._audit.methods import FRACTIONS, SYMBOLIC, Chains
from coalescence._audit.section_2_exact import STATES, falling_ratio, generating_function, weight

claims = Claims()
DEGREES = range(6)


def sigma(n: int) -> Any:
    """Return the first line of A.4."""
    return sum(
        (-1) ** (n - s) * comb(n + s - 2, 2 * s - 2) * comb(2 * s - 2, s - 1) * y ** (s - 1)
        for s in range(1, n + 1)
    )


def coefficient(N: int, ell: int) -> Any:
    """Return the coefficient in A.7, A.8 and A.9."""
    return (2 * ell + 1) * falling_ratio(N, ell + 1)


def phi(N: int) -> Any:
    """Equation A.8."""
    return sum(coefficient(N, ell) * legendre(ell) for ell in range(N))


def initial_state(N: int) -> Any:
    """Return what φ stands for, from the lattice: its generating function over y = (1 + x)/2."""
    return generating_function(N, 0).exquo(y).compose(y, (1 + x) / 2)


@claims.check("A.a", "The last two amplitudes are 1 and N/2", FRACTIONS)
def _() -> Chains:
    for N in SIZES:
        yield 1, amplitude(N, N)
        yield F(N, 2), amplitude(N, N - 1)


@claims.check("A.1", "The four amplitudes before them", FRACTIONS)
def _() -> Chains:
    for N in range(6, 10):
        yield F(1, 4) * F((N - 1) ** 2 * N, 2 * N - 3), amplitude(N, N - 2)
        yield F(1, 24) * F((N - 2) * (N - 1) ** 2 * N, 2 * N - 5), amplitude(N, N - 3)
        top = (N - 3) * (N - 2) ** 2 * (N - 1) ** 2 * N
        yield F(1, 96) * F(top, (2 * N - 5) * (2 * N - 7)), amplitude(N, N - 4)
        yield F(1, 960) * F((N - 4) * top, (2 * N - 7) * (2 * N - 9)), amplitude(N, N - 5)


@claims.check("A.2", "Every amplitude as a product, in two forms", FRACTIONS)
def _() -> Chains:
    for N, n in STATES:
        first = prod(F((N - j) * (N - j + 1), j * (N + n - j)) for j in range(1, N - n + 1))
        yield first, comb(2 * n - 1, n) * falling_ratio(N, n), amplitude(N, n)


@claims.check("A.3", "The generating function as a sum over the modes", SYMBOLIC)
def _() -> Chains:
    for N, k in product(SIZES, UPDATES[::3]):
        series = y * sum(weight(N, n, k) * sigma(n) for n in range(1, N + 1))
        yield series, generating_function(N, k)


@claims.check("A.4", "Each mode is a shifted Legendre polynomial", SYMBOLIC)
def _() -> Chains:
    for n in DEGREES[1:]:
        total = sum(comb(r + n - 1, 2 * r) * comb(2 * r, r) * (-y) ** r for r in range(n))
        yield sigma(n), (-1) ** (n - 1) * total, shifted_legendre(n - 1)


claims.definition("A.b", "Rodrigues' formula")


@claims.check("A.5", "The shifted polynomial, in four forms", SYMBOLIC)
def _() -> Chains:
    for n in DEGREES:
        ks = range(n + 1)
        rodrigues = derivative(y**n * (y - 1) ** n, y, n) / factorial(n)
        single = sum(comb(n, k) ** 2 * y ** (n - k) * (y - 1) ** k for k in ks)
        double = sum(
            comb(n, k) ** 2 * y ** (n - k) * comb(k, ell) * y**ell * (-1) ** (k - ell)
            for k in ks
            for ell in range(k + 1)
        )
        by_power = sum(
            y**r * comb(n, k) ** 2 * comb(k, r - n + k) * F(-1) ** (r - n)
            for k in ks
            for r in range(n - k, n + 1)
        )
        yield rodrigues, single, double, by_power, shifted_legendre(n)


@claims.check("A.6", "Its coefficients, in three forms", FRACTIONS)
def _() -> Chains:
    for n in DEGREES:
        for r in range(n + 1):
            sign, ks = F(-1) ** (r - n), range(r + 1)
            yield (
                sign * sum(comb(n, k + n - r) ** 2 * comb(k + n - r, k) for k in ks),
                sign * comb(n, r) * sum(comb(n, r - k) * comb(r, k) for k in ks),
                sign * comb(r + n, r) * comb(n, r),
                shifted_legendre(n).coeff(y**r),
            )


@claims.check("A.c", "The binomial identity that joins A.4 to A.6", FRACTIONS)
def _() -> Chains:
    for n, r in product(DEGREES[1:], DEGREES):
        yield comb(r + n - 1, 2 * r) * comb(2 * r, r), comb(r + n - 1, r) * comb(n - 1, r)


@claims.check("A.d", "The initial generating function is N y^N", SYMBOLIC)
def _() -> Chains:
    for N in SIZES:
        yield N * y**N, generating_function(N, 0)


@claims.check("A.7", "The initial generating function as a Legendre series", SYMBOLIC)
def _() -> Chains:
    for N in SIZES:
        ns = range(1, N + 1)
        by_n = sum((2 * n - 1) * falling_ratio(N, n) * shifted_legendre(n - 1) for n in ns)
        by_ell = sum(coefficient(N, ell) * shifted_legendre(ell) for ell in range(N))
        yield by_n, by_ell, generating_function(N, 0).exquo(y)


claims.definition("A.8", "The same series in x = 2y - 1")


@claims.check("A.9", "Its coefficients, by orthogonality", FRACTIONS)
def _() -> Chains:
    for N, ell in product(SIZES, DEGREES):
        yield coefficient(N, ell), F(2 * ell + 1, 2) * projection(initial_state(N), ell)


@claims.check(
    "A.10",
    "Two integrals equal to the product",
    FRACTIONS,
    note="The first integral is of the series A.8. "
    "All three are compared with the lattice's amplitudes.",
)
def _() -> Chains:
    for N, ell in product(SIZES, DEGREES):
        power = F(N, 2) * projection(((1 + x) / 2) ** (N - 1), ell)
        true = amplitude(N, ell + 1) / comb(2 * ell + 1, ell) if ell < N else 0
        yield projection(phi(N), ell) / 2, falling_ratio(N, ell + 1), power, true


@claims.check("A.11", "The series adds up to the initial state", SYMBOLIC)
def _() -> Chains:
    for N in SIZES:
        yield N * ((1 + x) / 2) ** (N - 1), phi(N)
        yield N * y ** (N - 1), phi(N).compose(x, 2 * y - 1)
