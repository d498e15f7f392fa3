"""The time at which one particle is left on a periodic lattice that started full."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def time_scale(side: int, dimension: int) -> float:
    """Return t_N = Σ 1/(1 − λ) over the wave vectors q ≠ 0, where λ is the mean of cos qᵢ.

    The scaled time is θ′ = t/t_N. On a ring t_N is (N² − 1)/6, which is the mean last time.
    """
    axis = 2 * np.sin(np.pi * np.arange(side) / side) ** 2
    gaps = sum(np.ix_(*[axis] * dimension), np.zeros(1)) / dimension
    return math.fsum((1 / gaps.ravel()[1:]).tolist())


def ring_cdf(sites: int, time: ArrayLike) -> Floats:
    """Return P(T ≤ t) = 1 − Σ (−1)^(j+1) (1 + cⱼ) exp[−2(1 − cⱼ)t], with cⱼ = cos(πj/N).

    The sum is over j = 1, ..., N − 1. Its absolute error is about N rounding units.
    """
    t = np.asarray(time, dtype=np.float64)
    total = np.ones_like(t)
    for j in range(1, sites):
        rate = 4 * math.sin(math.pi * j / (2 * sites)) ** 2
        total += (-1) ** j * (2 - rate / 2) * np.exp(-rate * t)
    return np.clip(total, 0, 1)


def interface_law(ratio: ArrayLike) -> tuple[Floats, Floats]:
    """Return the density (equation 4.2) and the distribution function of w² over its mean.

    The ratio must be positive. Below 1, Jacobi's transformation gives series that do not cancel.
    """
    u = np.asarray(ratio, dtype=np.float64)
    index = np.arange(1, 9).reshape((-1,) + (1,) * u.ndim)
    rates = (np.pi * index) ** 2 / 6
    late = 2 * (-1.0) ** index * np.exp(-rates * u)
    barriers = 1.5 * (2 * index - 1) ** 2
    early = np.sqrt(24 / (np.pi * u)) * np.exp(-barriers / u)
    density = np.where(u < 1, (early * (barriers / u - 0.5) / u).sum(0), -(rates * late).sum(0))
    return density, np.where(u < 1, early.sum(0), 1 + late.sum(0))
