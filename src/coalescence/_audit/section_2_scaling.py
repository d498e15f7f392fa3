"""Section 2.5: the particle number as the lattice grows."""

from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import continuum, large
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import S, S_sigma, S_sigma_sigma, S_t, b, d_dt, sigma, t, t_plus_1
from coalescence._audit.methods import GAUSSIAN, SYMBOLIC, Chains, limit
from coalescence._audit.points import DEVIATIONS, TIMES
from coalescence._audit.section_1 import mean_field

claims = Claims()


def density(t: Any) -> Any:
    return 1 / (t + 1)


def kappa(t: Any) -> Any:
    return 1 / (3 * (t + 1)) * (1 - (3 * t + 1) / (t + 1) ** 3)


def fokker_planck(S_t: Any) -> Any:
    """Return the right side of 2.21 less its left side."""
    drift = 2 / (t + 1) * (S + sigma * S_sigma)
    return drift + 1 / (2 * (t + 1) ** 2) * (1 - 1 / (t + 1) ** 2) * S_sigma_sigma - S_t


def gaussian(value: Any, variance: Any, library: Any = mp) -> Any:
    """Return the density in 2.23 and 3.19, computed with mpmath or SymPy."""
    return library.exp(-(value**2) / (2 * variance)) / library.sqrt(2 * library.pi * variance)


claims.restatement("2.c", "Figure 2: collapse of the mean and the variance", of="2.19")
claims.restatement("2.d", "Figure 3: collapse on a Gaussian", of="2.23")


@claims.check("2.e", "Footnote: the limit mean is the mean-field one", SYMBOLIC)
def _() -> Chains:
    yield density(t), mean_field(t, k=1)


@claims.check("2.19", "Limit mean and variance of the particle number", limit(1))
def _(N: int) -> Chains:
    for time in TIMES:
        mean, square = large.survivors_moments(N, time)
        yield density(time), mean / N
        yield kappa(time), (square - mean**2) / N


claims.definition("2.f", "Footnote: how a discrete law is scaled to a density")
claims.definition("2.20", "Scaled particle number and time")


@claims.check("2.21", "Fokker-Planck equation for the particle number", SYMBOLIC)
def _() -> Chains:
    yield fokker_planck(S_t) / continuum.N, continuum.survivors_update() - S


@claims.check("2.22", "The same equation with the variance as its clock", SYMBOLIC)
def _() -> Chains:
    S_kappa = b
    left = d_dt(kappa(t)) * (S_kappa - S_sigma_sigma / 2)
    right = 2 / (t + 1) * (S + sigma * S_sigma + kappa(t) * S_sigma_sigma)
    yield right - left, fokker_planck(S_kappa * d_dt(kappa(t)))


@claims.check("2.23", "Gaussian limit of the particle number", GAUSSIAN)
def _(N: int) -> Chains:
    for time in TIMES:
        law, root = large.survivors(N, int(time * N)), mp.sqrt(N)
        mean, square = large.survivors_moments(N, time)
        variance = (square - mean**2) / N
        for value in (z * mp.sqrt(variance) for z in DEVIATIONS):
            true = root * large.between(law, mean + root * value)
            yield 1, true / gaussian(value, kappa(time))
        # κ is printed again beside the density.
        yield 1 / (3 * (time + 1)) * (1 - (3 * time + 1) / (time + 1) ** 3), variance


@claims.check("2.g", "The Gaussian makes both brackets of 2.22 vanish", SYMBOLIC)
def _() -> Chains:
    value, variance = sp.symbols("sigma kappa")
    G = gaussian(value, variance, sp)
    slope = G.diff(value)
    G_sigma, G_sigma_sigma, G_kappa = (
        sp.expand(each / G) for each in (slope, slope.diff(value), G.diff(variance))
    )
    # Each bracket is divided by the Gaussian, and its last term taken to the other side.
    yield G_kappa, G_sigma_sigma / 2
    yield sp.expand(1 + value * G_sigma), sp.expand(-variance * G_sigma_sigma)


@claims.check("2.h", "At time 0 the density is 1 and its variance is 0", SYMBOLIC)
def _() -> Chains:
    yield 1, density(t).subs(t_plus_1, 1)
    yield 0, kappa(t).subs(t_plus_1, 1)
