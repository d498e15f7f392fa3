"""Appendix E: the continuum limit for the first passage. Here ε is 1/√N."""

from typing import Any

from coalescence._audit import continuum
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import (
    PASSAGE,
    N,
    T,
    T_theta,
    T_theta_theta,
    T_x,
    epsilon,
    truncated,
    v,
    x,
)
from coalescence._audit.methods import SYMBOLIC, Chains
from coalescence._audit.section_3_gaussian import fokker_planck

claims = Claims()
STAY = 1 - x**2 - x / N
COME = x**2 + x / N
DERIVATIVES = {
    "v": epsilon / x**2 * T_theta + T_x / N,
    "k": epsilon * T_theta,
    "vv": T_theta_theta / (N * x**4),
    "vk": T_theta_theta / (N * x**2),
    "kk": T_theta_theta / N,
}


def right_side(d: dict[str, Any]) -> Any:
    """Return the right side of E.2 to order 1/N, given the derivatives."""
    same = T - d["k"] + d["kk"] / 2
    above = T + d["v"] - d["k"] + d["vv"] / 2 - d["vk"] + d["kk"] / 2
    return truncated(STAY * same + COME * above)


@claims.check("E.1", "The two rates in scaled variables", SYMBOLIC)
def _() -> Chains:
    yield STAY, 1 - v * (v + 1) / N**2
    yield COME, v * (v + 1) / N**2


@claims.check(
    "E.2",
    "Taylor expansion of the master equation",
    SYMBOLIC,
    note="Checked to order 1/N, where the text says that it stops (see E.a).",
)
def _() -> Chains:
    exact = {steps: PASSAGE.derivative(steps) for steps in DERIVATIVES}
    yield right_side(exact), continuum.passage_update()


@claims.check("E.3", "The derivatives in scaled variables", SYMBOLIC)
def _() -> Chains:
    for steps, printed in DERIVATIVES.items():
        exact = PASSAGE.derivative(steps)
        # Only these two are printed with a remainder.
        yield printed, truncated(exact) if steps in ("vv", "vk") else exact


@claims.check("E.a", "Third derivatives are of order N^(-3/2)", SYMBOLIC)
def _() -> Chains:
    for third in PASSAGE.third_derivatives():
        yield 0, truncated(third)


@claims.check("E.b", "E.2 and E.3 cancel until order 1/N, where they give 3.17", SYMBOLIC)
def _() -> Chains:
    yield right_side(DERIVATIVES) - T, x**2 / N * fokker_planck(T_x)
