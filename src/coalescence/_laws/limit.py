"""The limit law of the first-passage time at fixed target.

The law of k/N² on N sites differs from its limit by a shift of order 1/N. On 2¹²⁸ sites no float
can tell the two apart, and the series and the contour cost hardly more there. So the limit needs
no routes of its own, except at the very shortest times, where equation 3.35 is exact to rounding.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coalescence._arguments import MAX_SITES, whole
from coalescence._laws import moments, routes
from coalescence._laws.interpolation import Curve, evaluate
from coalescence._laws.law import Law, Values
from coalescence._laws.passage import Passage
from coalescence._laws.points import float_array
from coalescence._laws.quantiles import quantiles

_SITES = 2**128
_UPDATES_PER_TIME = _SITES**2
# Equation 3.35 gives the logarithm with a relative error of order (vθ′)².
_SHORT = 1e-8


@dataclass(frozen=True, init=False)
class FirstPassageLimit(Law):
    """The law of θ′ = k/N² at the first passage to v particles, as N grows (equation 3.24).

    It is that of half the time Kingman's coalescent takes to come down to v lineages.

    The methods are those of a frozen ``scipy.stats`` distribution.

    Parameters
    ----------
    target
        The number of particles v, from 1 to 1e12.

    Examples
    --------
    >>> law = FirstPassageLimit(target=2)
    >>> law.mean()
    0.5
    >>> round(float(law.logpdf(0.00475)), 9)
    -487.2081737
    """

    target: int

    def __init__(self, target: float) -> None:
        vars(self).update(target=whole("target", target, 1, MAX_SITES))

    def support(self) -> tuple[float, float]:
        """Return the ends of the support, 0 and ∞."""
        return 0.0, math.inf

    def mean(self) -> float:
        """Return the mean, 1/v."""
        return 1 / self.target

    def var(self) -> float:
        """Return the variance, Σ 1/[s(s−1)]² over s > v."""
        return moments.limit_variance(self.target)

    def pdf(self, x: ArrayLike) -> Values:
        """Return the density at θ′ = x."""
        return np.exp(self.logpdf(x))

    def logpdf(self, x: ArrayLike) -> Values:
        """Return the logarithm of the density, also where that is too small for a float."""
        return self._at_times(x, self._short_log_density, self._log_density, -math.inf)[()]

    def _odds(self, x: ArrayLike, may_underflow: bool) -> NDArray[np.float64]:
        return self._at_times(x, self._short_log_odds, self._log_odds, math.inf)

    def _at_times(
        self, x: ArrayLike, short: Callable[[float], float], curve: Curve, at_infinity: float
    ) -> NDArray[np.float64]:
        """Evaluate ``short`` at the shortest times, and ``curve`` at the updates of the others."""
        times = float_array("x", x)
        values = np.where(times == math.inf, at_infinity, -np.inf)
        values[np.isnan(times)] = np.nan
        is_short = (times > 0) & (times < _SHORT / self.target)
        values[is_short] = [short(time) for time in times[is_short].tolist()]
        is_long = (times >= _SHORT / self.target) & (times < math.inf)
        distinct, places = np.unique(times[is_long], return_inverse=True)
        ratios = (time.as_integer_ratio() for time in distinct.tolist())
        updates = np.array([top * _UPDATES_PER_TIME // bottom for top, bottom in ratios], object)
        values[is_long] = evaluate(cache(curve), updates)[places]
        return values

    def _log_density(self, updates: int) -> float:
        passage = Passage(_SITES, self.target, updates, _SITES)
        return routes.log_passage(passage) + math.log(_UPDATES_PER_TIME)

    def _log_odds(self, updates: int) -> float:
        return routes.log_odds(Passage(_SITES, self.target, updates, _SITES))

    def _short_log_density(self, time: float) -> float:
        """Return the logarithm of equation 3.35."""
        v = self.target
        constant = v * math.log(4) + math.lgamma(v + 1) + math.lgamma(v)
        power = (2 * v + 1.5) * (math.log(math.pi) - math.log(time))
        return power - constant - math.pi**2 / 4 / time

    def _short_log_odds(self, time: float) -> float:
        """Integrate equation 3.35, whose logarithm rises at the rate (π/2θ′)²."""
        return self._short_log_density(time) + 2 * (math.log(time) - math.log(math.pi / 2))

    def _quantiles(self, levels: NDArray[np.float64]) -> NDArray[np.float64]:
        scale = float(_UPDATES_PER_TIME)
        mean, std = scale * self.mean(), scale * self.std()
        return quantiles(cache(self._log_odds), levels, mean, std, lowest=_SITES) / scale

    def _zeroth_quantile(self) -> float:
        return 0.0
