"""Appendix E: the continuum limit for the first passage. Here ε is 1/√N."""

from typing import Any

from coalescence._audit import continuum
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import PASSAGE as T
from coalescence._audit.continuum import (
    PASSAGE_SHIFTED,
    N,
    derivative,
    dk,
    epsilon,
    theta,
    truncated,
    v,
    x,
)
from coalescence._audit.continuum import ds as dv
from coalescence._audit.methods import SYMBOLIC, Chains
from coalescence._audit.section_3_gaussian import fokker_planck

claims = Claims()
STAY = 1 - x**2 - x / N
COME = x**2 + x / N
DERIVATIVES = {
    (dv,): epsilon / x**2 * T.diff(theta) + T.diff(x) / N,
    (dk,): epsilon * T.diff(theta),
    (dv, dv): T.diff(theta, 2) / (N * x**4),
    (dv, dk): T.diff(theta, 2) / (N * x**2),
    (dk, dk): T.diff(theta, 2) / N,
}


def right_side(d: dict[Any, Any]) -> Any:
    """Return the right side of E.2 to order 1/N, given the derivatives."""
    same = T - d[dk,] + d[dk, dk] / 2
    above = T + d[dv,] - d[dk,] + d[dv, dv] / 2 - d[dv, dk] + d[dk, dk] / 2
    return truncated(STAY * same + COME * above)


@claims.check("E.1", "The two rates in scaled variables", SYMBOLIC)
def _() -> Chains:
    yield STAY, 1 - v * (v + 1) / N**2
    yield COME, v * (v + 1) / N**2


@claims.check("E.2", "Taylor expansion of the master equation", SYMBOLIC)
def _() -> Chains:
    exact = {steps: derivative(PASSAGE_SHIFTED, *steps) for steps in DERIVATIVES}
    yield right_side(exact), continuum.passage_update()


@claims.check("E.3", "The derivatives in scaled variables", SYMBOLIC)
def _() -> Chains:
    for steps, printed in DERIVATIVES.items():
        exact = derivative(PASSAGE_SHIFTED, *steps)
        # Only these two are printed with a remainder.
        yield printed, truncated(exact) if steps in ((dv, dv), (dv, dk)) else exact


@claims.check("E.a", "Third derivatives are of order N^(-3/2)", SYMBOLIC)
def _() -> Chains:
    for third in continuum.third_derivatives(PASSAGE_SHIFTED):
        yield 0, truncated(third)


@claims.check("E.b", "E.2 and E.3 cancel until order 1/N, where they give 3.17", SYMBOLIC)
def _() -> Chains:
    yield right_side(DERIVATIVES) - T, x**2 / N * fokker_planck(T)
