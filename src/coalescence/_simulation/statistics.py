"""Estimates and their standard errors from a histogram.

Sums are correctly rounded, so their bytes depend on neither threads nor vector instructions.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


class Moments(NamedTuple):
    """Unbiased estimates, each with its standard error."""

    mean: float
    mean_error: float
    variance: float
    variance_error: float


def moments(values: ArrayLike, counts: ArrayLike) -> Moments:
    """Return the mean and variance of a sample that holds each value ``counts`` times."""
    variance, variance_error = sample_covariance(values, values, counts)
    weights = np.asarray(counts, dtype=np.float64)
    mean = _average(np.asarray(values, dtype=np.float64), weights)
    return Moments(mean, math.sqrt(variance / math.fsum(weights)), variance, variance_error)


def sample_covariance(
    first: ArrayLike, second: ArrayLike, counts: ArrayLike
) -> tuple[float, float]:
    """Return the unbiased covariance of a sample of pairs, and its standard error.

    From n pairs the estimate has variance (μ₂₂ − μ₁₁²)/n + (μ₂₀μ₀₂ + μ₁₁²)/[n(n−1)], in which we
    put the sample's central moments μ.
    """
    weights = np.asarray(counts, dtype=np.float64)
    size = math.fsum(weights)
    if size < 2:
        raise ValueError(f"a standard error needs at least 2 replicas, not {size:g}")
    x, y = _centred(first, weights), _centred(second, weights)
    product = _average(x * y, weights)
    scatter = _average(np.square(x * y - product), weights)
    correction = _average(x * x, weights) * _average(y * y, weights) + product * product
    return product * size / (size - 1), math.sqrt((scatter + correction / (size - 1)) / size)


def _average(values: Floats, weights: Floats) -> float:
    return math.fsum((values * weights).tolist()) / float(weights.sum())


def _centred(values: ArrayLike, weights: Floats) -> Floats:
    exact = np.asarray(values)
    # Shifting before rounding keeps the differences between integers above 2⁵³.
    shifted: Floats = (exact - exact.min()).astype(np.float64)
    return shifted - _average(shifted, weights)


def largest_gap(counts: ArrayLike, below: ArrayLike, through: ArrayLike) -> float:
    """Return the Kolmogorov–Smirnov distance of a histogram from a law, at its cells' edges.

    ``below`` and ``through`` are the law's distribution function at the two edges of each cell.
    """
    after = np.cumsum(counts)
    before = (after - counts) / after[-1]
    return float(max(np.abs(before - below).max(), np.abs(after / after[-1] - through).max()))


def allowed_gap(size: int, false_alarms: float) -> float:
    """Return a distance that a sample of the law exceeds at most this often, whatever its size.

    That is the inequality of Dvoretzky, Kiefer and Wolfowitz, with Massart's constant.
    """
    return math.sqrt(math.log(2 / false_alarms) / (2 * size))
