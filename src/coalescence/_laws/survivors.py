"""The law of the number of particles after a given number of updates."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from coalescence._arguments import sites_and_initial, whole
from coalescence._laws import moments, recurrence, routes
from coalescence._laws.discrete import DiscreteLaw
from coalescence._laws.passage import Passage


@dataclass(frozen=True, init=False)
class Survivors(DiscreteLaw):
    """The law S(s, k) of the number s of particles left after k updates (equation 2.11).

    The methods are those of a frozen ``scipy.stats`` distribution.

    Parameters
    ----------
    sites
        The number of sites N, from 1 to 1e12.
    updates
        The number of updates k, from 0 up, with no limit. The time is k/N.
    initial
        The number of particles at the start, from 1 to N. The default is N.

    Examples
    --------
    >>> law = Survivors(sites=4, updates=2)
    >>> law.pmf([2, 3, 4]).round(12).tolist()
    [0.28125, 0.65625, 0.0625]
    >>> round(Survivors(10**12, 10**12).mean(), 2)
    500000000000.17
    """

    sites: int
    updates: int
    initial: int

    def __init__(self, sites: float, updates: float, initial: float | None = None) -> None:
        size, start = sites_and_initial(sites, initial)
        vars(self).update(sites=size, updates=whole("updates", updates, 0), initial=start)

    def support(self) -> tuple[int, int]:
        """Return the least and the greatest possible number of particles."""
        return max(1, self.initial - self.updates), self.initial

    def mean(self) -> float:
        """Return the mean (equation 2.13)."""
        return moments.survivor_mean(self.sites, self.updates, self.initial)

    def var(self) -> float:
        """Return the variance (equations 2.13 and 2.14)."""
        return moments.survivor_variance(self.sites, self.updates, self.initial)

    def _log_mass(self, point: int) -> float:
        if point == 1:
            return float(self.logcdf(1))
        return routes.log_survivors(self.sites, self.updates, point, self.initial)

    def _log_odds(self, point: int) -> float:
        # At most s particles are left exactly when the passage to s has happened.
        return routes.log_odds(Passage(self.sites, point, self.updates, self.initial))

    def _table(self, points: int, last: int) -> NDArray[np.float64] | None:
        if not routes.recurrence_is_cheaper(points, self.updates, self.initial):
            return None
        return recurrence.survivor_probabilities(self.sites, self.updates, self.initial)
