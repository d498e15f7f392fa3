"""The law of the number of updates until a given number of particles is left."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from coalescence._arguments import sites_and_initial, whole
from coalescence._laws import moments, recurrence, routes
from coalescence._laws.discrete import DiscreteLaw
from coalescence._laws.passage import Passage


@dataclass(frozen=True, init=False)
class FirstPassage(DiscreteLaw):
    """The law T(v, k) of the update k at which v particles are first left (equation 3.15).

    The methods are those of a frozen ``scipy.stats`` distribution.

    Parameters
    ----------
    sites
        The number of sites N, from 1 to 1e12.
    target
        The number of particles v, from 1 to ``initial``, the passage to which takes no update.
    initial
        The number of particles at the start, from 1 to N. The default is N.

    Examples
    --------
    >>> law = FirstPassage(sites=4, target=3)
    >>> law.pmf([0, 1, 2]).round(12).tolist()
    [0.0, 0.75, 0.1875]
    >>> FirstPassage(1000, target=500).mean()
    1000.0
    """

    sites: int
    target: int
    initial: int

    def __init__(self, sites: float, target: float, initial: float | None = None) -> None:
        size, start = sites_and_initial(sites, initial)
        vars(self).update(sites=size, target=whole("target", target, 1, start), initial=start)

    def support(self) -> tuple[int, float]:
        """Return the least and the greatest possible number of updates."""
        mergers = self.initial - self.target
        return mergers, math.inf if mergers else 0

    def mean(self) -> float:
        """Return the mean, N²(1/v − 1/m) for a start from m particles."""
        return self.sites**2 * (self.initial - self.target) / (self.target * self.initial)

    def var(self) -> float:
        """Return the variance (equation 3.11, times N²)."""
        return moments.passage_variance(self.sites, self.target, self.initial)

    def _log_mass(self, point: int) -> float:
        return routes.log_passage(Passage(self.sites, self.target, point, self.initial))

    def _log_odds(self, point: int) -> float:
        return routes.log_odds(Passage(self.sites, self.target, point, self.initial))

    def _table(self, points: int, last: int) -> NDArray[np.float64] | None:
        if not routes.recurrence_is_cheaper(points, last, self.initial):
            return None
        return recurrence.passage_probabilities(self.sites, self.target, last, self.initial)
