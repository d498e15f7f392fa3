"""The law of the count from every smaller sample, given that from the largest.

With the rates r(n) = n(n−1), the forward and the backward equation together say that

    r(m) P(j | m−1) = [r(m) − r(j)] P(j | m) + r(j+1) P(j+1 | m).

Nothing cancels, so a step adds at most four roundings to the relative error.
"""

import math

import numpy as np

from coalescence._laws.routes.axes import Floats
from coalescence._model import merge_probability

# Between these times the ratio of neighbouring masses is a float, and so are their exponents,
# exactly.
EARLIEST, LATEST = 1e-280, 1e3
# Up to this sample the steps stay within half the error that the library allows itself.
LARGEST = 10**5
# Between two rescalings a fraction may grow or shrink by at most this power of 2.
_DRIFT = 600


class Rows:
    """P(j | m) for j = 1, ..., m at several times, as fractions and powers of 2, while m falls."""

    def __init__(self, times: Floats, log_masses: Floats) -> None:
        """Start from the log-masses of the largest sample, by time and j − 1."""
        self._sample = log_masses.shape[1]
        self._rates = merge_probability(np.arange(1.0, self._sample + 1), 1)
        # A step multiplies a probability by at least 2/m, and by at most 4 or 4/t.
        most_change = max(self._sample, 4, 4 / times.min())
        self._steps_per_scaling = max(1, int(_DRIFT / math.log2(most_change)))
        self._powers = np.round(log_masses / math.log(2))
        self._fractions = np.exp(log_masses - self._powers * math.log(2))
        self._rescale()

    def logs(self, high: int, low: int) -> Floats:
        """Step down to the sample ``low``. Return log-masses by ``high`` − m, time and j − 1."""
        shape = high - low + 1, len(self._fractions), high
        fractions = np.ones(shape)
        powers = np.full(shape, -np.inf)
        for sample in range(high, low - 1, -1):
            while self._sample > sample:
                self._drop_one()
            fractions[high - sample, :, :sample] = self._fractions
            powers[high - sample, :, :sample] = self._powers[:, :sample]
        return np.asarray(np.log(fractions) + powers * math.log(2))

    def _drop_one(self) -> None:
        smaller = self._sample - 1
        rate = self._rates[smaller]
        mixed = (rate - self._rates[:smaller]) * self._fractions[:, :-1]
        mixed += self._coupling[:, :smaller] * self._fractions[:, 1:]
        mixed /= rate
        self._fractions, self._sample = mixed, smaller
        if smaller == self._next_rescaling:
            self._rescale()

    def _rescale(self) -> None:
        """Move the powers of 2 out of the fractions, and into the rates r(j+1) that couple them."""
        self._fractions, carried = np.frexp(self._fractions)
        self._powers = self._powers[:, : self._sample] + carried
        # What underflows here stays negligible, since P(j+1 | m)/P(j | m) falls with m.
        shifts = self._powers[:, 1:] - self._powers[:, :-1]
        self._coupling = self._rates[1 : self._sample] * np.exp2(shifts)
        self._next_rescaling = self._sample - self._steps_per_scaling
