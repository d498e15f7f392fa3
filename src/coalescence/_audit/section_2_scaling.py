"""Section 2.5: the particle number as the lattice grows."""

from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import continuum, large
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import SURVIVORS, a, b, sigma, t
from coalescence._audit.methods import SYMBOLIC, Chains, convergence
from coalescence._audit.section_1 import MEAN_FIELD, rate

claims = Claims()
variance = sp.Symbol("kappa", positive=True)
TIMES = (mp.mpf(0.5), mp.mpf(2))


def density(t: Any) -> Any:
    return 1 / (t + 1)


def kappa(t: Any) -> Any:
    return 1 / (3 * (t + 1)) * (1 - (3 * t + 1) / (t + 1) ** 3)


def fokker_planck(S: Any) -> Any:
    """Return the right side of 2.21 less its left side."""
    drift = 2 / (t + 1) * (S + sigma * S.diff(sigma))
    return drift + 1 / (2 * (t + 1) ** 2) * (1 - 1 / (t + 1) ** 2) * S.diff(sigma, 2) - S.diff(t)


def brackets(S: Any) -> tuple[Any, Any]:
    """Return the brackets on the left and on the right of 2.22."""
    curvature = S.diff(sigma, 2)
    return S.diff(variance) - curvature / 2, S + sigma * S.diff(sigma) + variance * curvature


def gaussian(value: Any, variance: Any, library: Any = mp) -> Any:
    """Return the density in 2.23 and 3.19, computed with mpmath or SymPy."""
    return library.exp(-(value**2) / (2 * variance)) / library.sqrt(2 * library.pi * variance)


claims.restatement("2.c", "Figure 2: collapse of the mean and the variance", of="2.19")
claims.restatement("2.d", "Figure 3: collapse on a Gaussian", of="2.23")


@claims.check("2.e", "Footnote: the limit mean is the mean-field one", SYMBOLIC)
def _() -> Chains:
    yield density(t), MEAN_FIELD.subs(rate, 1)


@claims.check("2.19", "Limit mean and variance of the particle number", convergence(1))
def _(N: int) -> Chains:
    for time in TIMES:
        mean, square = large.survivors_moments(N, time)
        yield density(time), mean / N
        yield kappa(time), (square - mean**2) / N


claims.definition("2.f", "Footnote: how a discrete law is scaled to a density")
claims.definition("2.20", "Scaled particle number and time")


@claims.check("2.21", "Fokker-Planck equation for the particle number", SYMBOLIC)
def _() -> Chains:
    yield fokker_planck(SURVIVORS) / continuum.N, continuum.survivors_update() - SURVIVORS


@claims.check("2.22", "The same equation with the variance as its clock", SYMBOLIC)
def _() -> Chains:
    S = sp.exp(a * sigma + b * variance)
    left, right = brackets(S)
    printed = (2 / (t + 1) * right - kappa(t).diff(t) * left) / S
    in_time = S.subs(variance, kappa(t))
    yield (
        printed.expand().subs(variance, kappa(t)),
        sp.factor_terms(fokker_planck(in_time)) / in_time,
    )


@claims.check("2.23", "Gaussian limit of the particle number", convergence(0.5))
def _(N: int) -> Chains:
    for time in TIMES:
        mean, _ = large.survivors_moments(N, time)
        root, spread = mp.sqrt(N), kappa(time)
        law = enumerate(large.survivors(N, int(time * N)))
        yield max(abs(gaussian((s - mean) / root, spread) - root * p) for s, p in law), 0


@claims.check("2.g", "The Gaussian makes both brackets of 2.22 vanish", SYMBOLIC)
def _() -> Chains:
    yield *brackets(gaussian(sigma, variance, sp)), 0


@claims.check("2.h", "At time 0 the density is 1 and its variance is 0", SYMBOLIC)
def _() -> Chains:
    yield 1, sp.limit(density(t), t, 0)
    yield 0, sp.limit(kappa(t), t, 0)
