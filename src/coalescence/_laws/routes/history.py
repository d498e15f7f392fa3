"""The master equation 2.2 over every state that can be reached, read off as it goes.

    S(s, k) = [1 − p(s)] S(s, k−1) + p(s+1) S(s+1, k−1)

Each state keeps its own power of 2 apart, so nothing underflows, and the logarithms hold in the
farthest tails. No probability is subtracted: an update adds at most four roundings to the
relative error.
"""

import math

import numpy as np

from coalescence._laws.routes.axes import Floats
from coalescence._laws.routes.groups import Places, numbered
from coalescence._laws.routes.tails import log_odds
from coalescence._model import merge_probability

# Up to here the roundings stay within half the error that the library allows itself.
MOST_UPDATES = 10**5
# Between two rescalings a fraction may grow or shrink by at most this power of 2.
_DRIFT = 600
# A stretch holds about this many entries, so as to stay in the cache. But it is never so short
# that rescaling would cost more than stepping.
_ENTRIES, _SHORTEST = 2**16, 15


class History:
    """S(s, k) for k up to ``last``, held for one stretch of updates at a time.

    The stretch numbered n starts at the update n × ``length``.
    """

    def __init__(self, sites: int, initial: int, last: int) -> None:
        self._fewest = max(1, initial - last)
        particles = np.arange(self._fewest, initial + 1, dtype=np.float64)
        self._merge = merge_probability(particles[1:], sites)
        self._stay = _stay(particles, sites)
        # An update multiplies a probability by at least 1 − p(s) ≥ 1/N, and by at most k + 1.
        safe_length = int(_DRIFT / math.log2(max(sites, last + 2)))
        self.length = min(safe_length, last + 1, max(_SHORTEST, _ENTRIES // particles.size))

        # A row for each update of the stretch, and one more for the first update of the next.
        self._fractions = np.zeros((self.length + 1, particles.size))
        self._fractions[-1, -1] = 1.0
        self._stretch = -1
        # A state is first reached by a merger at every update. Until then it has that power.
        first_reached = np.cumsum(np.log2(self._merge[::-1]))[::-1]
        self._powers = np.append(np.round(first_reached), 0.0)
        # Making these views once takes a third off the cost of a step on a small lattice.
        before, after = self._fractions[:-1], self._fractions[1:]
        self._steps = list(zip(before, before[:, 1:], after, after[:, :-1], strict=True))

    def advance(self, stretch: int) -> None:
        """Go on to a later stretch."""
        for _ in range(stretch - self._stretch):
            self._fractions[0], carried = np.frexp(self._fractions[-1])
            self._powers += carried
            # What underflows here stays negligible, since S(s+1, k)/S(s, k) falls as k grows.
            shifts = self._powers[1:] - self._powers[:-1]
            coupling = np.ldexp(self._merge, shifts.astype(np.int32))
            for before, before_above, after, after_below in self._steps:
                np.multiply(before, self._stay, after)
                after_below += coupling * before_above
        self._stretch = stretch

    def log_masses(self, updates: Places, counts: Floats) -> Floats:
        """Return ln S(s, k), with a row for each of some updates in this stretch.

        ``counts`` are any real numbers, in one row for all the updates or in a row for each.
        """
        rows = updates[:, None] - self._stretch * self.length
        above = counts - self._fewest
        is_held = (above >= 0) & (above < self._powers.size) & (counts == np.floor(counts))
        columns = np.where(is_held, above, 0).astype(np.intp)
        scales = np.where(is_held, self._powers[columns] * math.log(2), -np.inf)
        scales[np.isnan(counts)] = np.nan
        fractions = self._fractions.take(rows * self._powers.size + columns)
        return np.asarray(np.log(fractions) + scales)

    def log_odds(self, updates: Places, counts: Floats) -> Floats:
        """Return the log-odds of at most ``counts`` particles, which are whole, in the same way."""
        rows, numbers = numbered(updates - self._stretch * self.length)
        logs = np.log(self._fractions[rows]) + self._powers * math.log(2)
        # A column at each end stands for all the counts beyond the states that are held.
        odds = np.empty((rows.size, self._powers.size + 1))
        odds[:, 0], odds[:, 1:-1], odds[:, -1] = -np.inf, log_odds(logs), np.inf
        columns = np.fmin(np.fmax(counts - self._fewest + 1, 0), self._powers.size).astype(np.intp)
        return np.where(np.isnan(counts), np.nan, odds[numbers[:, None], columns])


def _stay(particles: Floats, sites: int) -> Floats:
    """Return 1 − p(s), in a form that does not cancel where p is close to 1."""
    square = sites**2
    if square < 2**53:
        return np.asarray((square - merge_probability(particles, 1)) / square)
    # Python divides integers of any length with one rounding.
    return np.array([(square - s * (s - 1)) / square for s in map(int, particles)])
