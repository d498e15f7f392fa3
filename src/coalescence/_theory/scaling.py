"""Closed forms that hold as the number of sites N grows without bound.

Every function broadcasts over arrays. Time is t = k/N, except in the two asymptotes of the limit
density, where it is θ′ = k/N². A density is x = s/N, and x₀ is its initial value.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Floats = NDArray[np.float64]


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def density(time: ArrayLike, initial_density: ArrayLike = 1.0) -> Floats:
    """Return the mean-field density x(t) = x₀/(1 + x₀t) (equation 2.19 when x₀ = 1)."""
    start = _floats(initial_density)
    return start / (1 + start * _floats(time))


def passage_time(density: ArrayLike, initial_density: ArrayLike = 1.0) -> Floats:
    """Return the mean time 1/x − 1/x₀ to reach the density x (equation 3.12 when x₀ = 1)."""
    end, start = _floats(density), _floats(initial_density)
    return (start - end) / start / end


def kappa(time: ArrayLike, initial_density: ArrayLike = 1.0) -> Floats:
    """Return κ(t) = lim Var(s)/N = x⁴χ(x) at x = x(t) (equation 2.19 when x₀ = 1)."""
    start = _floats(initial_density)
    now = density(time, start)
    # The fractions of the particles that are left and lost: no term below is negative or large.
    left, lost = now / start, now * _floats(time)
    return now * lost * ((1 - start) * (1 + start) * left**2 + left * lost + lost**2 / 3)


def chi(density: ArrayLike, initial_density: ArrayLike = 1.0) -> Floats:
    """Return χ(x) = lim N Var(t) = (x⁻³ − x₀⁻³)/3 − (1/x − 1/x₀) (equation 3.12 when x₀ = 1)."""
    start = _floats(initial_density)
    time = passage_time(density, start)
    return time * ((1 - start) * (1 + start) / start**2 + time / start + time**2 / 3)


def gaussian(deviation: ArrayLike, variance: ArrayLike) -> Floats:
    """Return the centred normal density (equations 2.23 and 3.19, with variance κ or χ)."""
    twice = 2 * _floats(variance)
    return _floats(np.exp(-(_floats(deviation) ** 2) / twice) / np.sqrt(np.pi * twice))


def peak_time() -> float:
    """Return the time at which κ is largest when x₀ = 1: the positive root of t² + 3t = 6."""
    return (math.sqrt(33) - 3) / 2


def _log_factorials(target: Floats) -> Floats:
    """Return ln[v! (v−1)!]."""
    return _floats(special.gammaln(target + 1) + special.gammaln(target))


def late_asymptote(target: ArrayLike, time: ArrayLike) -> Floats:
    """Return (2v+1)! exp[−v(v+1)θ′] / [v! (v−1)!], the limit density at large θ′ (3.25)."""
    v = _floats(target)
    exponent = special.gammaln(2 * v + 2) - _log_factorials(v) - v * (v + 1) * _floats(time)
    return _floats(np.exp(exponent))


def early_asymptote(target: ArrayLike, time: ArrayLike) -> Floats:
    """Return (π/θ′)^(2v+3/2) exp(−π²/4θ′) / [4ᵛ v! (v−1)!], the same at small θ′ (3.35)."""
    v = _floats(target)
    # The value underflows long before this floor, which keeps θ′ = 0 from giving ∞ − ∞.
    ratio = np.pi / np.maximum(_floats(time), 1e-300)
    exponent = (2 * v + 1.5) * np.log(ratio) - np.pi * ratio / 4
    return _floats(np.exp(exponent - v * math.log(4) - _log_factorials(v)))


def scaled_covariance(
    earlier: ArrayLike, later: ArrayLike, initial_density: ArrayLike = 1.0
) -> Floats:
    """Return lim Cov(s₁, s₂)/N = κ(t₁) [x(t₂)/x(t₁)]², where t₁ is the smaller of the times."""
    first, second = np.minimum(earlier, later), np.maximum(earlier, later)
    decay = density(second, initial_density) / density(first, initial_density)
    return kappa(first, initial_density) * decay**2


def ageing_covariance(earlier: ArrayLike, later: ArrayLike) -> Floats:
    """Return (t₂/t₁)⁻²/(3t₁), the form of ``scaled_covariance`` when both times are large."""
    first, second = np.minimum(earlier, later), np.maximum(earlier, later)
    return _floats((first / second) ** 2 / (3 * first))


def ring_density(time: ArrayLike) -> Floats:
    """Return e⁻²ᵗ[I₀(2t) + I₁(2t)], the density on a full, endless chain with hopping rate 1."""
    twice = 2 * _floats(time)
    return _floats(special.i0e(twice) + special.i1e(twice))


def torus_asymptote(dimension: int, time: ArrayLike) -> Floats:
    """Return the late-time density 1/√(πt), ln t/(πt) or W/t in one, two or three dimensions.

    Watson's integral W = √6 Γ(1/24) Γ(5/24) Γ(7/24) Γ(11/24) / (32π³) is the mean number of
    visits that a walk on the cubic lattice pays to its origin.
    """
    t = _floats(time)
    if dimension == 1:
        return 1 / np.sqrt(np.pi * t)
    if dimension == 2:
        return np.log(t) / (np.pi * t)
    if dimension == 3:
        gammas = math.prod(math.gamma(n / 24) for n in (1, 5, 7, 11))
        return math.sqrt(6) * gammas / (32 * math.pi**3) / t
    raise ValueError(f"dimension must be 1, 2 or 3, not {dimension!r}")
