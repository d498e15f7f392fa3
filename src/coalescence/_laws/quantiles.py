"""The inverse of a distribution function on the whole numbers, given its log-odds."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from coalescence._laws.interpolation import NARROWEST, Curve, fit

Floats = NDArray[np.float64]

# For so few levels, bisection takes no more evaluations than a polynomial would.
_FEW_LEVELS = 2
# A level this close to a value of the distribution function, in log-odds, is taken to be that
# value as another route rounded it. So ppf(cdf(x)) is x.
_TIE = 1e-11


def log_probability(log_odds: Floats) -> Floats:
    """Return ln P from ln[P / (1 − P)], to full relative accuracy at both ends."""
    with np.errstate(invalid="ignore"):
        return np.asarray(0.0 - np.logaddexp(0.0, -log_odds))


def bracket(
    log_odds: Curve, centre: float, step: float, lowest: int, least: float, most: float
) -> tuple[int, int]:
    """Return a point where ``log_odds`` is below ``least`` and one where it is above ``most``.

    ``log_odds`` is −∞ below ``lowest``. The search goes outwards from ``centre``.
    """
    low, high = math.floor(centre), math.ceil(centre)
    down = up = max(1, math.ceil(step))
    while log_odds(low) >= least:
        # Approach the end of the support by halves: a polynomial fits badly there.
        low = max(low - down, (low + lowest - 1) // 2)
        down *= 2
    while log_odds(high) <= most:
        high += up
        up *= 2
    return low, high


def quantiles(log_odds: Curve, levels: Floats, mean: float, std: float, lowest: int) -> Floats:
    """Return the first whole float at which the distribution function reaches each level.

    The levels lie strictly between 0 and 1. ``log_odds`` should remember its values.
    """
    if levels.size == 0:
        return np.empty(0)
    ordered, places = np.unique(levels, return_inverse=True)
    least, most = _to_odds(ordered[[0, -1]])
    # The margin covers the rounding of levels close to 0 or 1.
    low, high = bracket(log_odds, mean, std, lowest, least - 1, most + 1)
    return _search(log_odds, ordered, float(low), float(high))[places]


def _to_odds(levels: Floats) -> Floats:
    return np.asarray(np.log(levels) - np.log1p(-levels))


def _reaches(log_odds: Floats, levels: Floats) -> NDArray[np.bool_]:
    """Compare as ``cdf`` would, rounding included."""
    return np.exp(log_probability(log_odds)) >= levels


def _search(log_odds: Curve, levels: Floats, low: float, high: float) -> Floats:
    """Find rising ``levels`` that are reached after ``low``, and by ``high``."""

    def directly(points: Floats) -> Floats:
        distinct, places = np.unique(points, return_inverse=True)
        return np.array([log_odds(int(point)) for point in distinct], dtype=np.float64)[places]

    if levels.size <= _FEW_LEVELS or high - low < NARROWEST * max(1.0, math.ulp(high)):
        return _bisect(directly, levels, low, high)
    polynomial = fit(log_odds, int(low), int(high))
    if polynomial is not None:
        return _bisect(lambda x: polynomial((x - low) / (high - low)), levels, low, high)
    middle = (low + high) // 2
    below = _reaches(directly(np.array([middle])), levels)
    lower = _search(log_odds, levels[below], low, middle)
    return np.concatenate([lower, _search(log_odds, levels[~below], middle, high)])


def _bisect(
    log_odds: Callable[[Floats], Floats], levels: Floats, low: float, high: float
) -> Floats:
    # A grid that all the levels share saves the first halvings of each.
    grid = np.unique(np.floor(np.linspace(low, high, 2 + levels.size // 4)))
    heights = np.maximum.accumulate(np.exp(log_probability(log_odds(grid[1:-1]))))
    cells = np.searchsorted(heights, levels)
    lows, highs = grid[cells], grid[cells + 1]
    while True:
        middles = np.floor((lows + highs) / 2)
        if np.all((middles == lows) | (middles == highs)):
            break
        reached = _reaches(log_odds(middles), levels)
        lows, highs = np.where(reached, lows, middles), np.where(reached, middles, highs)
    before = log_odds(lows)
    # Where the steps are as small as a tie, the strict answer stands.
    tie = np.minimum(_TIE, 1e-3 * (log_odds(highs) - before))
    return np.where(_to_odds(levels) - before <= tie, lows, highs)
