"""Appendix C: the continuum limit for the particle number. Here ε is 1/√N."""

from typing import Any

import sympy as sp

from coalescence._audit import continuum
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import SURVIVORS as S
from coalescence._audit.continuum import (
    SURVIVORS_SHIFTED,
    N,
    derivative,
    dk,
    ds,
    epsilon,
    s,
    sigma,
    t,
    truncated,
)
from coalescence._audit.methods import SYMBOLIC, Chains
from coalescence._audit.section_2_scaling import fokker_planck

claims = Claims()
STAY = 1 - 1 / (t + 1) ** 2 - 2 * sigma * epsilon / (t + 1) - (sigma**2 - 1 / (t + 1)) / N
COME = 1 / (t + 1) ** 2 + 2 * sigma * epsilon / (t + 1) + (sigma**2 + 1 / (t + 1)) / N
DERIVATIVES = {
    (ds,): epsilon * S.diff(sigma),
    (dk,): epsilon / (t + 1) ** 2 * S.diff(sigma) + S.diff(t) / N,
    (ds, ds): S.diff(sigma, 2) / N,
    (ds, dk): S.diff(sigma, 2) / (N * (t + 1) ** 2),
    (dk, dk): S.diff(sigma, 2) / (N * (t + 1) ** 4),
}


def right_side(d: dict[Any, Any]) -> Any:
    """Return the right side of C.2 to order 1/N, given the derivatives."""
    same = S - d[dk,] + d[dk, dk] / 2
    above = S + d[ds,] - d[dk,] + d[ds, ds] / 2 - d[ds, dk] + d[dk, dk] / 2
    return truncated(STAY * same + COME * above)


@claims.check("C.1", "The two rates in scaled variables", SYMBOLIC)
def _() -> Chains:
    yield STAY, truncated(sp.cancel(1 - s * (s - 1) / N**2))
    yield COME, truncated(sp.cancel(s * (s + 1) / N**2))


@claims.check("C.2", "Taylor expansion of the master equation", SYMBOLIC)
def _() -> Chains:
    exact = {steps: derivative(SURVIVORS_SHIFTED, *steps) for steps in DERIVATIVES}
    yield right_side(exact), continuum.survivors_update()


@claims.check("C.3", "The derivatives in scaled variables", SYMBOLIC)
def _() -> Chains:
    for steps, printed in DERIVATIVES.items():
        exact = derivative(SURVIVORS_SHIFTED, *steps)
        # Only these two are printed with a remainder.
        yield printed, truncated(exact) if steps in ((ds, dk), (dk, dk)) else exact


@claims.check("C.a", "Third derivatives are of order N^(-3/2)", SYMBOLIC)
def _() -> Chains:
    for third in continuum.third_derivatives(SURVIVORS_SHIFTED):
        yield 0, truncated(third)


@claims.check("C.b", "C.2 and C.3 cancel until order 1/N, where they give 2.21", SYMBOLIC)
def _() -> Chains:
    yield right_side(DERIVATIVES) - S, fokker_planck(S) / N
