"""Exact algebra in SymPy's rings and fields, which is far faster than with its expressions."""

from fractions import Fraction
from functools import cache
from typing import Any

import sympy as sp

POLYNOMIALS, x, y = sp.ring("x y", sp.QQ)


def fraction(value: Any) -> Fraction:
    """Convert a rational number of any library. Refuse a float."""
    if not hasattr(value, "denominator"):
        raise TypeError("the check left exact arithmetic")
    return Fraction(int(value.numerator), int(value.denominator))


def at(function: Any, point: Any) -> Fraction:
    """Evaluate a rational function of one variable."""
    return fraction(function.numer(point)) / fraction(function.denom(point))


def taylor(function: Any, count: int) -> list[Fraction]:
    """Return the first Taylor coefficients of a rational function of one variable."""
    top, bottom = (
        [fraction(part.get((k,), 0)) for k in range(count)]
        for part in (function.numer, function.denom)
    )
    series: list[Fraction] = []
    for k in range(count):
        series.append((top[k] - sum(c * bottom[k - j] for j, c in enumerate(series))) / bottom[0])
    return series


def derivative(function: Any, variable: Any, order: int) -> Any:
    return derivative(function.diff(variable), variable, order - 1) if order else function


@cache
def legendre(n: int) -> Any:
    """Return the Legendre polynomial in x."""
    return POLYNOMIALS(sp.legendre_poly(n, x.as_expr()))


@cache
def shifted_legendre(n: int) -> Any:
    return legendre(n).compose(x, 2 * y - 1)


def at_one(polynomial: Any) -> Fraction:
    return fraction(polynomial(1, 1))


def projection(polynomial: Any, ell: int) -> Any:
    """Integrate a polynomial in x times a Legendre polynomial from −1 to 1."""
    terms = (polynomial * legendre(ell)).terms()
    return sum((2 * fraction(c) / (n + 1) for (n, _), c in terms if n % 2 == 0), Fraction(0))
