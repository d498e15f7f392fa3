"""Where tables sample a curve."""

import numpy as np
from numpy.typing import NDArray


def staggered(
    low: float, high: float, count: int, turn: int = 0, turns: int = 1
) -> NDArray[np.int64]:
    """Return up to ``count`` distinct integers spread over [low, high].

    The grids of different ``turn`` interleave, so that their markers do not hide each other.
    """
    fractions = (np.arange(count) + (turn + 0.5) / turns) / count
    return np.unique(np.rint(low + (high - low) * fractions).astype(np.int64))


def update_pairs(
    sites: int, earlier_times: list[float], ratios: list[float]
) -> list[tuple[int, int]]:
    """Return the two update counts nearest to each earlier time and each multiple of it."""
    return [(round(t * sites), round(t * r * sites)) for t in earlier_times for r in ratios]


def decay_times(last_time: float) -> list[float]:
    """Return times evenly spaced on a logarithmic axis, cut to digits that any processor shares."""
    return [*(float(f"{t:.3g}") for t in np.geomspace(0.1, last_time, 29)[:-1]), last_time]
