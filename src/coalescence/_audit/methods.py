"""The pass criteria.

A check is a generator of chains. A chain is a tuple of values that the article says are equal: the
printed members first, and last the value that each of them is compared with.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational
from statistics import linear_regression
from typing import Any

import sympy as sp
from mpmath import mp

Chains = Iterator[tuple[Any, ...]]
Check = Callable[..., Chains]

DIGITS = 50
# Twenty digits are left for cancellation in the alternating series.
TOLERANCE = 1e-30
# The next term of an expansion bends the fit. A wrong coefficient costs at least half an order.
ORDER_SLACK = 0.1


@dataclass(frozen=True)
class Outcome:
    holds: bool
    residual: float | None = None
    order: float | None = None


@dataclass(frozen=True)
class Method:
    name: str
    judge: Callable[[Check], Outcome]


def _pairs(chains: Chains) -> list[tuple[Any, Any]]:
    pairs = [(member, chain[-1]) for chain in chains for member in chain[:-1]]
    if not pairs:
        raise ValueError("the check compares nothing")
    return pairs


def _rounded(residual: Any) -> float:
    return float(f"{float(residual):.2e}")


def _fractions(check: Check) -> Outcome:
    """Require equal rational numbers. The residual is the largest difference."""
    differences = [printed - true for printed, true in _pairs(check())]
    if not all(isinstance(difference, Rational) for difference in differences):
        raise TypeError("the check left exact arithmetic")
    residual = max(abs(Fraction(difference)) for difference in differences)
    return Outcome(residual == 0, _rounded(residual))


def _symbolic(check: Check) -> Outcome:
    """Require that SymPy cancels each difference to zero."""
    holds = all(sp.cancel(printed - true) == 0 for printed, true in _pairs(check()))
    return Outcome(holds, 0.0 if holds else None)


def _high_precision(check: Check) -> Outcome:
    """Require relative differences below TOLERANCE. The residual is the largest."""
    with mp.workdps(DIGITS):
        errors = [abs(mp.convert(printed) / true - 1) for printed, true in _pairs(check())]
    return Outcome(all(error < TOLERANCE for error in errors), _rounded(max(errors)))


def _rounding(check: Check) -> Outcome:
    """Require that a value given roughly, as a whole number, is the nearest one."""
    residual = max(abs(printed - true) for printed, true in _pairs(check()))
    return Outcome(bool(2 * residual <= 1), _rounded(residual))


FRACTIONS = Method("fractions", _fractions)
SYMBOLIC = Method("symbolic", _symbolic)
HIGH_PRECISION = Method("high precision", _high_precision)
ROUNDING = Method("rounding", _rounding)


def convergence(order: float, sizes: Sequence[int] = (256, 512, 1024)) -> Method:
    """Require that each difference falls at least as fast as size**-order.

    The check takes the size as its argument. The outcome has the lowest fitted order, and the
    largest difference at the last size.
    """

    def judge(check: Check) -> Outcome:
        with mp.workdps(DIGITS):
            rows = [[abs(mp.convert(a) - b) for a, b in _pairs(check(size))] for size in sizes]
            # A member that is exact at every size has no order to fit.
            inexact = [e for e in zip(*rows, strict=True) if not all(x < TOLERANCE for x in e)]
            orders = [_fitted_order(sizes, errors) for errors in inexact]
        holds = all(fitted >= order - ORDER_SLACK for fitted in orders)
        return Outcome(holds, _rounded(max(rows[-1])), min(orders, default=None))

    return Method("convergence", judge)


def _fitted_order(sizes: Sequence[int], errors: Sequence[Any]) -> float:
    log_sizes = [float(mp.log(size)) for size in sizes]
    log_errors = [float(mp.log(max(error, TOLERANCE))) for error in errors]
    return round(-linear_regression(log_sizes, log_errors).slope, 2)
