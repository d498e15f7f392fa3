"""Appendix C: the continuum limit for the particle number. Here ε is 1/√N."""

from typing import Any

from coalescence._audit import continuum
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import (
    SURVIVORS,
    N,
    S,
    S_sigma,
    S_sigma_sigma,
    S_t,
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
    "s": epsilon * S_sigma,
    "k": epsilon / (t + 1) ** 2 * S_sigma + S_t / N,
    "ss": S_sigma_sigma / N,
    "sk": S_sigma_sigma / (N * (t + 1) ** 2),
    "kk": S_sigma_sigma / (N * (t + 1) ** 4),
}


def right_side(d: dict[str, Any]) -> Any:
    """Return the right side of C.2 to order 1/N, given the derivatives."""
    same = S - d["k"] + d["kk"] / 2
    above = S + d["s"] - d["k"] + d["ss"] / 2 - d["sk"] + d["kk"] / 2
    return truncated(STAY * same + COME * above)


@claims.check("C.1", "The two rates in scaled variables", SYMBOLIC)
def _() -> Chains:
    yield STAY, truncated(1 - s * (s - 1) / N**2)
    yield COME, truncated(s * (s + 1) / N**2)


@claims.check(
    "C.2",
    "Taylor expansion of the master equation",
    SYMBOLIC,
    note="Checked to order 1/N, where the text says that it stops (see C.a).",
)
def _() -> Chains:
    exact = {steps: SURVIVORS.derivative(steps) for steps in DERIVATIVES}
    yield right_side(exact), continuum.survivors_update()


@claims.check("C.3", "The derivatives in scaled variables", SYMBOLIC)
def _() -> Chains:
    for steps, printed in DERIVATIVES.items():
        exact = SURVIVORS.derivative(steps)
        # Only these two are printed with a remainder.
        yield printed, truncated(exact) if steps in ("sk", "kk") else exact


@claims.check("C.a", "Third derivatives are of order N^(-3/2)", SYMBOLIC)
def _() -> Chains:
    for third in SURVIVORS.third_derivatives():
        yield 0, truncated(third)


@claims.check("C.b", "C.2 and C.3 cancel until order 1/N, where they give 2.21", SYMBOLIC)
def _() -> Chains:
    yield right_side(DERIVATIVES) - S, fokker_planck(S_t) / N
