"""Appendix F: the limit density integrates to 1."""

from collections.abc import Sequence
from fractions import Fraction as F
from functools import cache
from itertools import pairwise, product
from math import comb, factorial
from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import large
from coalescence._audit.algebra import taylor
from coalescence._audit.claims import Claims
from coalescence._audit.methods import FRACTIONS, HIGH_PRECISION, SYMBOLIC, Chains
from coalescence._audit.numerics import quadrature
from coalescence._audit.points import POINTS, TARGETS, TERMS
from coalescence._audit.section_3_limit import norm

claims = Claims()
y = sp.field("y", sp.QQ)[1]
ELLS = range(12)
ABEL = "The series diverge, as the article says; their Abel sums are used."


def abel_sum(terms: Sequence[Any]) -> Any:
    """Return the limit of Σ terms[l] (−y)^l as y rises to 1, for terms that are a polynomial in l.

    This goes through the Dirichlet eta function, so it owes nothing to Euler's differences.
    """
    powers = range(len(terms))
    polynomial = _interpolation(len(terms)) * sp.Matrix(terms)
    return terms[0] - sum(polynomial[j] * sp.dirichlet_eta(-j) for j in powers)


@cache
def _interpolation(count: int) -> Any:
    return sp.Matrix(count, count, lambda ell, j: ell**j).inv()


def prefactor(v: int) -> F:
    return F(factorial(2 * v), norm(v))


def terms(v: int) -> list[F]:
    """Return the terms on the first line of F.2, without their signs."""
    ratios = (F(2 * ell + 2 * v + 1, (ell + v) * (ell + v + 1)) for ell in ELLS)
    return [prefactor(v) * ratio * comb(ell + 2 * v, ell) for ell, ratio in enumerate(ratios)]


def S_terms(n: int, v: int) -> list[F]:
    """Return the coefficients in F.3, without their signs."""
    return [F(comb(ell + 2 * v, ell), ell + v + n) for ell in ELLS]


def S_at_one(v: int) -> Any:
    """Return S₀(1) + S₁(1)."""
    return abel_sum(S_terms(0, v)) + abel_sum(S_terms(1, v))


def differences(row: Sequence[Any], order: int) -> Sequence[Any]:
    return differences([b - a for a, b in pairwise(row)], order - 1) if order else row


@claims.check("F.1", "The limit density, indexed from 0", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        total = sum(
            (-1) ** ell
            * (2 * ell + 2 * v + 1)
            * (factorial(ell + 2 * v) // factorial(ell))
            * mp.exp(-(ell + v) * (ell + v + 1) * theta)
            for ell in range(TERMS)
        )
        yield total / norm(v), large.limit_density(v, theta)


@claims.check("F.2", "Its integral, term by term, in three forms", HIGH_PRECISION, note=ABEL)
def _() -> Chains:
    for v in TARGETS:
        split = [(F(1, ell + v) + F(1, ell + v + 1)) * comb(ell + 2 * v, ell) for ell in ELLS]
        forms = abel_sum(terms(v)), prefactor(v) * abel_sum(split), prefactor(v) * S_at_one(v)
        yield *forms, large.limit_transform(v, 0)


claims.definition("F.3", "Power series that regularise the two sums")


@claims.check("F.4", "Their derivatives, as series and in closed form", SYMBOLIC)
def _() -> Chains:
    for v, n in product(TARGETS, (0, 1)):
        S: Any = sum((-1) ** ell * c * y ** (ell + v + n) for ell, c in enumerate(S_terms(n, v)))
        series = sum((-1) ** ell * comb(ell + 2 * v, ell) * y ** (ell + v + n - 1) for ell in ELLS)
        closed = taylor(y ** (v + n - 1) / (1 + y) ** (2 * v + 1), len(ELLS) + v + n - 1)
        yield series, sum(y**power * c for power, c in enumerate(closed)), S.diff(y)


def over_y(v: int) -> tuple[Any, Any]:
    """Return the two integrals of F.5."""
    two = quadrature(lambda y: (y ** (v - 1) + y**v) / (1 + y) ** (2 * v + 1), 0, 1)
    return two, quadrature(lambda y: y ** (v - 1) / (1 + y) ** (2 * v), 0, 1)


def over_z(v: int) -> Any:
    """Return the integral of F.6."""
    return quadrature(lambda z: z ** (v - 1) * (1 - z) ** (v - 1), 0, 1 / 2)


@claims.check("F.5", "The two sums as one integral", HIGH_PRECISION, note=ABEL)
def _() -> Chains:
    for v in TARGETS:
        yield *over_y(v), S_at_one(v)


@claims.check("F.6", "That integral as half a beta function", HIGH_PRECISION, note=ABEL)
def _() -> Chains:
    for v in TARGETS:
        yield over_z(v), mp.beta(v, v) / 2, F(norm(v), factorial(2 * v)), S_at_one(v)


@claims.check("F.a", "The limit density integrates to 1", HIGH_PRECISION)
def _() -> Chains:
    # From this time on F.1 converges term by term, and before it the mass is below 1e-45.
    start = mp.one / 64
    for v in TARGETS:
        signed = (
            (-1) ** ell * F(2 * ell + 2 * v + 1, (ell + v) * (ell + v + 1)) for ell in range(100)
        )
        mass = mp.fsum(
            c * prefactor(v) * comb(ell + 2 * v, ell) * mp.exp(-(ell + v) * (ell + v + 1) * start)
            for ell, c in enumerate(signed)
        )
        yield 1, mass


claims.definition("F.7", "Successive differences of a sequence")


@claims.check("F.b", "The differences of the terms of F.2 end in zeros", FRACTIONS)
def _() -> Chains:
    for v in TARGETS:
        for difference in differences(terms(v), 2 * v):
            yield 0, difference


@claims.check("F.8", "Euler's sum of an alternating series", FRACTIONS)
def _() -> Chains:
    for v in TARGETS:
        a, alpha, beta, gamma, *rest = (differences(terms(v), order)[0] for order in ELLS)
        dots = sum(first * F(-1, 2) ** order / 2 for order, first in enumerate(rest, start=4))
        yield a / 2 - alpha / 4 + beta / 8 - gamma / 16 + dots, abel_sum(terms(v))


@claims.check("F.9", "The table of differences for v = 2", FRACTIONS)
def _() -> Chains:
    table = [10, 35, 81, 154, 260, 405], [25, 46, 73, 106, 145], [21, 27, 33, 39], [6, 6, 6], [0, 0]
    for order, row in enumerate(table):
        yield from zip(row, differences(terms(2), order), strict=False)


@claims.check("F.c", "Euler's sum for v = 2 is 1", FRACTIONS)
def _() -> Chains:
    yield F(10, 2) - F(25, 4) + F(21, 8) - F(6, 16), 1, abel_sum(terms(2))
