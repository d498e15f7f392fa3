"""The master equations in scaled variables, expanded in ε = 1/√N by SymPy.

A density is stood in for by a wave, the exponential of a general linear form. Two linear
differential operators that agree on every wave are the same operator.
"""

from functools import cache, reduce
from itertools import combinations_with_replacement
from typing import Any

import sympy as sp

from coalescence._model import merge_probability

a, b, sigma, theta = sp.symbols("a b sigma theta", real=True)
epsilon, t, x = sp.symbols("epsilon t x", positive=True)
ds, dk = sp.symbols("ds dk")
N = epsilon**-2

s = N / (t + 1) + sigma / epsilon
SURVIVORS = sp.exp(a * sigma + b * t)
# The same wave, ds particles and dk updates further on.
_later = t + dk / N
SURVIVORS_SHIFTED = SURVIVORS * sp.exp(
    a * sp.cancel((s + ds - N / (_later + 1)) * epsilon - sigma) + b * (_later - t)
)

v = N * x
PASSAGE = sp.exp(a * theta + b * x)
_denser = x + ds / N
PASSAGE_SHIFTED = PASSAGE * sp.exp(
    a * sp.cancel(dk * epsilon - (1 / _denser - 1 / x) / epsilon) + b * (_denser - x)
)


def truncated(expression: Any) -> Any:
    """Drop the terms of order N^(−3/2) and beyond."""
    slope = expression.diff(epsilon)
    terms = expression, slope, slope.diff(epsilon) / 2
    return sum(term.xreplace({epsilon: 0}) * epsilon**i for i, term in enumerate(terms))


@cache
def derivative(shifted: Any, *steps: Any) -> Any:
    """Differentiate a wave with respect to the unscaled variables, ``ds`` and ``dk``."""
    return reduce(sp.diff, steps, shifted).xreplace({ds: 0, dk: 0})


def _update(shifted: Any, leave: Any, arrive: Any) -> Any:
    leave, arrive = (sp.cancel(merge_probability(n, N)) for n in (leave, arrive))
    stay, come = (shifted.subs({ds: step, dk: -1}) for step in (0, 1))
    return truncated((1 - leave) * stay + arrive * come)


@cache
def survivors_update() -> Any:
    """Return the right side of the master equation for the particle number, to order 1/N."""
    return _update(SURVIVORS_SHIFTED, s, s + 1)


@cache
def passage_update() -> Any:
    """Return the right side of the master equation for the first passage, to order 1/N."""
    return _update(PASSAGE_SHIFTED, v + 1, v + 1)


def third_derivatives(shifted: Any) -> list[Any]:
    return [derivative(shifted, *steps) for steps in combinations_with_replacement((ds, dk), 3)]
