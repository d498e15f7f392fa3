"""The quantiles of ``FirstPassageLimit`` on whole arrays, by Newton's method in floats."""

from functools import partial
from typing import Any

import numpy as np

from coalescence._laws.batch import Variables
from coalescence._laws.routes import inversion, tavare
from coalescence._laws.routes.axes import Floats
from coalescence._laws.routes.groups import Places, flat, groups, pieces, slices

# From this many levels on, a law has more of them than its polynomials have nodes.
_MANY_LEVELS = 2**12


def times_at(
    levels: Floats, sign: int, laws: Variables, owners: Places, precise: inversion.Precise
) -> Floats:
    """Return the times at which the cdf (``sign`` 1) or the sf (−1) reaches levels, or NaN.

    ``levels`` is flat, and ``owners`` holds the number of each level's law.
    """
    targets, starts = laws.floats("target"), laws.floats("initial")
    is_served = (targets < starts) & (targets < tavare.MOST_PARTICLES)

    def solve(owner: Any, odds: Floats) -> Floats:
        each = flat(owner, odds.shape)
        return inversion.solve(odds, targets[each], starts[each], precise)

    # Each level is turned into its log-odds, and then into its time, in place.
    values = np.empty(levels.size)
    for part in slices(levels.size):
        values[part] = inversion.to_odds(levels[part], sign)
    values[~is_served[owners]] = np.nan
    is_open = ~np.isnan(values)

    for owner, places in groups(np.where(is_open, owners, -1), _MANY_LEVELS):
        polynomials = inversion.fit(values[places], partial(solve, owner))
        for piece in pieces(places):
            values[piece] = polynomials(values[piece])
        is_open[places] = False

    for piece in pieces(np.flatnonzero(is_open)):
        values[piece] = solve(owners[piece], values[piece])
    return values
