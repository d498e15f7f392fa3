"""Interpolation, quadrature and Laplace inversion, to the audit's fifty digits.

Arb computes the nodes and the inversion, where mpmath would take most of the audit's time.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from flint import acb, arb, ctx
from mpmath import mp

DIGITS = 50
GAUSS_NODES = 64
# Talbot's rule gains 0.6 digits a node, and needs a working digit for each.
TALBOT_NODES = 120
Function = Callable[[Any], Any]


def value_at_zero(nodes: Sequence[Any], values: Sequence[Any]) -> Any:
    """Evaluate at 0 the polynomial that takes these values at these nodes."""
    with mp.workdps(DIGITS):
        return mp.fdot(_lagrange_weights(tuple(nodes)), values)


@cache
def _lagrange_weights(nodes: tuple[Any, ...]) -> list[Any]:
    return [mp.fprod(b / (b - a) for b in nodes if b != a) for a in nodes]


@cache
def _gauss_rule() -> list[tuple[Any, Any]]:
    with ctx.workdps(2 * DIGITS), mp.workdps(DIGITS):
        rule = (arb.legendre_p_root(GAUSS_NODES, k, weight=True) for k in range(GAUSS_NODES))
        return [(mp.mpf(node.mid()), mp.mpf(weight.mid())) for node, weight in rule]


def quadrature(function: Function, start: Any, end: Any) -> Any:
    """Integrate a function that is analytic around the interval, by the Gauss–Legendre rule."""
    middle, half = mp.mpf(end + start) / 2, mp.mpf(end - start) / 2
    return half * mp.fdot((w, function(middle + half * node)) for node, w in _gauss_rule())


@cache
def _talbot_rule() -> list[tuple[acb, acb]]:
    """Return the nodes and weights of the fixed Talbot contour, for time 1."""
    radius = arb(2 * TALBOT_NODES) / 5
    rule = [(acb(radius), acb(radius.exp()) / 5)]
    for k in range(1, TALBOT_NODES):
        angle = arb.pi() * k / TALBOT_NODES
        cot = angle.cot()
        node = radius * angle * acb(cot, 1)
        rule.append((node, node.exp() * acb(1, angle + (angle * cot - 1) * cot) * 2 / 5))
    return rule


def inverse_laplace(transform: Callable[[acb], acb], time: Any) -> Any:
    """Invert a transform whose poles lie on the negative real axis."""
    with ctx.workdps(TALBOT_NODES), mp.workdps(DIGITS):
        t = arb(time)
        total = sum((weight * transform(node / t) for node, weight in _talbot_rule()), acb(0))
        return mp.mpf((total.real / t).mid())
