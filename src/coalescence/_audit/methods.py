"""The pass criteria.

A check is a generator of chains. A chain is a tuple of values that the article says are equal: the
printed members first, and last the value that each of them is compared with.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mpmath import mp

from coalescence._audit.algebra import fraction
from coalescence._audit.numerics import DIGITS, value_at_zero

Chains = Iterator[tuple[Any, ...]]
Check = Callable[..., Chains]

# Twenty digits are left for cancellation in the alternating series.
TOLERANCE = 1e-30
# The tests make each equation wrong by this much, and its check must then fail.
SENSITIVITY_PER_MILLE = 1
# A thousand times below that.
LIMIT_TOLERANCE = 1e-6
# The next term of an expansion bends the fit.
ORDER_SLACK = 0.1


class Equality(tuple[Any, ...]):
    """A chain in the check of a limit that the article gives as exact at every size."""


@dataclass(frozen=True)
class Outcome:
    verdict: str
    residual: float | None = None
    order: float | None = None


@dataclass(frozen=True)
class Method:
    name: str
    judge: Callable[[Check], Outcome]


def _verdict(holds: bool) -> str:
    return "confirmed" if holds else "discrepancy"


def _pairs(chains: Iterable[tuple[Any, ...]]) -> list[tuple[Any, Any]]:
    pairs = [(member, chain[-1]) for chain in chains for member in chain[:-1]]
    if not pairs:
        raise ValueError("the check compares nothing")
    return pairs


def _rounded(residual: Any) -> float:
    return float(f"{float(residual):.2e}")


def _fractions(check: Check) -> Outcome:
    """Require equal rational numbers. The residual is the largest difference."""
    residual = max(abs(fraction(printed) - fraction(true)) for printed, true in _pairs(check()))
    return Outcome(_verdict(residual == 0), _rounded(residual))


def _symbolic(check: Check) -> Outcome:
    """Require that each difference of polynomials or rational functions cancels to zero."""
    holds = all(printed - true == 0 for printed, true in _pairs(check()))
    return Outcome(_verdict(holds), 0.0 if holds else None)


def _high_precision(check: Check) -> Outcome:
    """Require relative differences below TOLERANCE. The residual is the largest."""
    with mp.workdps(DIGITS):
        errors = [abs(mp.convert(printed) / true - 1) for printed, true in _pairs(check())]
    return Outcome(_verdict(all(error < TOLERANCE for error in errors)), _rounded(max(errors)))


def _rounding(check: Check) -> Outcome:
    """Require that a value given roughly, as a whole number, is the nearest one."""
    residual = max(abs(printed - true) for printed, true in _pairs(check()))
    return Outcome(_verdict(2 * residual <= 1), _rounded(residual))


FRACTIONS = Method("fractions", _fractions)
SYMBOLIC = Method("symbolic", _symbolic)
HIGH_PRECISION = Method("high precision", _high_precision)
ROUNDING = Method("rounding", _rounding)


def limit(
    order: float, sizes: Sequence[int] = (64, 128, 256, 512, 1024), step: float = 1
) -> Method:
    """Require that each difference is a series in size**-step that starts at size**-order.

    The check takes the size as its argument. The coefficient of the power before that one is found
    by Richardson extrapolation and must vanish; the residual is the largest. The largest difference
    must also fall at the stated order over the last three sizes.

    If all this holds but an ``Equality`` does not, the claim is true to leading order only, and
    the residual is the amount by which the equality fails at the last size.
    """

    def judge(check: Check) -> Outcome:
        with mp.workdps(DIGITS):
            tables = [list(check(size)) for size in sizes]
            rows = [_differences(chains) for chains in tables]
            nodes = [mp.mpf(size) ** -step for size in sizes]
            scales = [mp.mpf(size) ** (order - step) for size in sizes]
            gaps = [
                abs(value_at_zero(nodes, [d * c for d, c in zip(column, scales, strict=True)]))
                for column in zip(*rows, strict=True)
            ]
            fitted = _order(sizes, [max(map(abs, row)) for row in rows])
            slips = [_slip(chains) for chains in tables]
        falls = fitted is None or fitted >= order - ORDER_SLACK
        holds = falls and all(gap < LIMIT_TOLERANCE for gap in gaps)
        if holds and max(slips) > TOLERANCE:
            return Outcome("leading order", _rounded(slips[-1]), fitted)
        return Outcome(_verdict(holds), _rounded(max(gaps)), fitted)

    return Method("extrapolation", judge)


def _differences(chains: Iterable[tuple[Any, ...]]) -> list[Any]:
    return [mp.convert(printed) - true for printed, true in _pairs(chains)]


def _slip(chains: Iterable[tuple[Any, ...]]) -> Any:
    """Return the largest difference among the chains that should have none."""
    exact = [chain for chain in chains if isinstance(chain, Equality)]
    return max(map(abs, _differences(exact))) if exact else 0


def _order(sizes: Sequence[int], errors: Sequence[Any]) -> float | None:
    """Return the order at which the last three errors fall, unless they end at zero."""
    if errors[-1] < TOLERANCE:
        return None
    return round(float(mp.log(errors[-3] / errors[-1], mp.mpf(sizes[-1]) / sizes[-3])), 2)


# Corrections to a Gaussian come in powers of 1/√N, so it takes more sizes to remove them.
GAUSSIAN = limit(0.5, range(256, 1025, 128), step=0.5)
# The size is exp(θ′) for the late tail of the limit density, and 1/θ′ for the early one.
LATE_TAIL = limit(4, (4, 8, 16, 32, 64), step=2)
EARLY_TAIL = limit(1, (8, 16, 24, 32, 40))
