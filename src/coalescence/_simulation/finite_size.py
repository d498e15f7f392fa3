"""The mean and variance of the last time on a periodic lattice, with its last wait taken exactly.

The wait for the final pair holds most of the variance. A run therefore stops at two particles, and
the exact moments of their meeting time stand in for the rest. For the same number of runs the
variance then has a much smaller standard error.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from coalescence._simulation.counts import Integers, merge, tally
from coalescence._simulation.effort import multiple
from coalescence._simulation.last_time import last_pairs
from coalescence._simulation.statistics import Moments, moments
from coalescence._simulation.streams import stream
from coalescence._theory.last_time import meeting_moments, ring_variance, time_scale

# Ticks in one unit of θ′. Rounding to them adds 1/(12 × 512²) = 3e-7 to the variance.
TICKS_PER_UNIT = 512


def histogram(seed: int, shard: int, runs: int, sides: Mapping[int, Sequence[int]]) -> Integers:
    """Run one shard on the lattices of each dimension in ``sides``, each on its own stream.

    A row holds the dimension, the side, the ticks until two particles were left, their separation
    and the count.
    """
    parts = []
    for dimension in sides:
        for side in sides[dimension]:
            rng = stream(seed, "finite_size", dimension, side, shard)
            times, apart = last_pairs(rng, side, dimension, runs * multiple(side, dimension))
            ticks = (times * (TICKS_PER_UNIT / time_scale(side, dimension))).astype(np.int64)
            parts.append(tally(np.column_stack(np.broadcast_arrays(dimension, side, ticks, apart))))
    return merge(parts)


def estimate(side: int, dimension: int, rows: Integers) -> Moments:
    """Return the moments of θ′ = t/t_hit from rows of ticks, separation and count.

    The variance is that of the runs' conditional means, plus the mean of their conditional
    variances.
    """
    ticks, apart, counts = rows.T
    scale, (wait, spread) = time_scale(side, dimension), meeting_moments(side, dimension)
    means = (ticks + 0.5) / TICKS_PER_UNIT + wait[apart] / scale
    variances = spread[apart] / scale**2
    between, within = moments(means, counts), moments(variances, counts)
    error = moments((means - between.mean) ** 2 + variances, counts).mean_error
    return Moments(between.mean, between.mean_error, between.variance + within.mean, error)


def ring_errors(side: int, found: Moments) -> float:
    """Return how many standard errors lie between a ring's estimated and exact variance."""
    return abs(found.variance - ring_variance(side)) / found.variance_error
