"""Sections 3.1 and 3.2: the first passage on a finite lattice."""

from fractions import Fraction as F
from functools import cache
from itertools import product
from math import factorial, prod
from typing import Any

import sympy as sp

from coalescence._audit import lattice
from coalescence._audit.algebra import at, taylor
from coalescence._audit.claims import Claims
from coalescence._audit.lattice import SIZES, UPDATES, passage_moments
from coalescence._audit.methods import FRACTIONS, Chains

claims = Claims()
z = sp.field("z", sp.QQ)[1]
PASSAGES = [(N, v) for N in SIZES for v in range(1, N)]
POINTS = (F(1, 3), F(-2, 7), F(1))


def coefficients(function: Any) -> list[F]:
    return taylor(function, len(UPDATES))


def lifetime(N: int, s: int) -> Any:
    """Equation 3.2."""
    return z * s * (s - 1) / (N**2 - z * (N**2 - s * (s - 1)))


def resolvent(N: int, s: int, z: Any) -> Any:
    """Return R of 3.8, which also appears in 3.3 and 3.5."""
    return 1 / (N**2 - z * (N**2 - s * (s - 1)))


@cache
def transform(N: int, v: int) -> Any:
    """Equation 3.3."""
    poles = prod(resolvent(N, s, z) for s in range(v + 1, N + 1))
    return z ** (N - v) * poles * v / N * (factorial(N) // factorial(v)) ** 2


def harmonic(n: int, m: int) -> Any:
    return sum(F(1, j**m) for j in range(1, n + 1))


@cache
def slopes(N: int, v: int) -> tuple[Any, Any]:
    """Return the derivative of 3.3, and the derivative of z times that."""
    first = transform(N, v).diff(z)
    return first, (z * first).diff(z)


claims.definition("3.1", "Generating function of the first passage")


@claims.check("3.2", "Generating function of one wait", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        s, moves, closed = v + 1, lattice.transition(N), coefficients(lifetime(N, v + 1))
        yield closed[0], 0
        for ell in UPDATES[:-1]:
            term = (1 - F(s * (s - 1), N**2)) ** ell * F(s * (s - 1), N**2)
            yield term, closed[ell + 1], moves[v, v] ** ell * moves[v - 1, v]


@claims.check("3.3", "The generating function as a product over the waits", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        waits = coefficients(prod(lifetime(N, s) for s in range(N, v, -1)))
        for k, closed in enumerate(coefficients(transform(N, v))):
            yield waits[k], closed, lattice.first_passage(N, v, k)


@claims.check("3.a", "The law of the first passage adds up to 1", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        yield 1, at(transform(N, v), 1)


@claims.check("3.b", "Figure 5: the mean depends on N and v only through v/N", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        yield passage_moments(2 * N, 2 * v)[0], passage_moments(N, v)[0]


claims.restatement("3.c", "Figure 5: collapse of the variance", of="3.12")


@claims.check("3.4", "Mean passage time as a derivative", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        yield F(1, N) * at(slopes(N, v)[0], 1), passage_moments(N, v)[0]


@claims.check("3.5", "First derivative of the generating function", FRACTIONS)
def _() -> Chains:
    for (N, v), point in product(PASSAGES, POINTS):
        T = transform(N, v)
        total = sum(resolvent(N, s, point) for s in range(v + 1, N + 1))
        # The form with the logarithm, printed between these two, holds for any function.
        yield N**2 * at(T, point) / point * total, at(slopes(N, v)[0], point)


@claims.check("3.6", "Exact mean passage time", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        waits = N * sum(F(1, s * (s - 1)) for s in range(v + 1, N + 1))
        yield waits, F(N, v) - 1, passage_moments(N, v)[0]


@claims.check("3.7", "Mean square passage time as a derivative", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        yield F(1, N**2) * at(slopes(N, v)[1], 1), passage_moments(N, v)[1]


@claims.check("3.8", "Second derivative of the generating function", FRACTIONS)
def _() -> Chains:
    for (N, v), point in product(PASSAGES, POINTS):
        T, R = transform(N, v), [resolvent(N, s, point) for s in range(v + 1, N + 1)]
        braces = N**2 * (sum(R) ** 2 + sum(r**2 for r in R)) - sum(R)
        yield N**2 * at(T, point) / point * braces, at(slopes(N, v)[1], point)


@claims.check("3.9", "Exact mean square passage time, as a sum", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        mean, square = passage_moments(N, v)
        total = sum((F(1, s - 1) - F(1, s)) ** 2 for s in range(v + 1, N + 1))
        yield mean**2 + N**2 * total - (F(1, v) - F(1, N)), square


@claims.check("3.10", "The same, with harmonic numbers", FRACTIONS)
def _() -> Chains:
    for N, v in PASSAGES:
        mean, square = passage_moments(N, v)
        rest = (F(1, v) - F(1, N)) * (N**2 * (F(1, v) + F(1, N) - 2) - 1)
        yield mean**2 + 2 * N**2 * (harmonic(N, 2) - harmonic(v, 2)) + rest, square


@claims.check(
    "3.11",
    "Exact variance of the passage time",
    FRACTIONS,
    note="Repeats 3.10 less the squared mean. Checked against the variances of the waits.",
)
def _() -> Chains:
    for N, v in PASSAGES:
        last = (F(1, v) - F(1, N)) * (N**2 * (F(1, v) + F(1, N) - 2) - 1)
        yield 2 * N**2 * (harmonic(N, 2) - harmonic(v, 2)) + last, lattice.passage_variance(N, v)
