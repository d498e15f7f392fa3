"""A law on the whole numbers: from single values to arrays of any size."""

import math
from abc import abstractmethod
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coalescence._laws.interpolation import Curve, evaluate
from coalescence._laws.law import Law, Seed, Size, Values
from coalescence._laws.points import real_array, whole_points
from coalescence._laws.quantiles import bracket, quantiles
from coalescence._laws.routes import FEW_POINTS

# exp(−750) is zero in float64, and the recurrence loses digits to underflow below exp(−690).
_UNDERFLOW = 750.0
_FULL_ACCURACY = 690.0


class DiscreteLaw(Law):
    """A subclass gives single values inside the support, and a table where that is cheaper."""

    @abstractmethod
    def support(self) -> tuple[int, float]:
        """Return the least and the greatest possible value."""

    def pmf(self, x: ArrayLike) -> Values:
        """Return P(X = x)."""
        return np.exp(self._log_masses(x, may_underflow=True))[()]

    def logpmf(self, x: ArrayLike) -> Values:
        """Return ln P(X = x), also where the probability is too small for a float."""
        return self._log_masses(x, may_underflow=False)[()]

    def rvs(self, size: Size = None, random_state: Seed = None) -> Values:
        """Draw 64-bit integers by inverting the distribution function at uniform 53-bit numbers.

        ``random_state`` is a seed or a NumPy generator. NumPy's global state is never used.
        Raises OverflowError unless the mean plus 40 standard deviations is below 2⁶³.
        """
        # The tail is at worst exponential, and no level is closer to 1 than exp(−37).
        reach = self.mean() + 40 * self.std()
        if reach >= 2**63:
            raise OverflowError(
                f"rvs returns 64-bit integers, below {2**63:.3g}, but {self!r} reaches "
                f"{reach:.3g}; for floats, pass uniform numbers to ppf"
            )
        return super().rvs(size, random_state).astype(np.int64)

    @abstractmethod
    def _log_mass(self, point: int) -> float:
        """Return ln P(X = point) for a point of a support that has more than one."""

    @abstractmethod
    def _log_odds(self, point: int) -> float:
        """Return the log-odds at a point of the support other than the greatest."""

    @abstractmethod
    def _table(self, points: int, last: int) -> NDArray[np.float64] | None:
        """Return P(X = 0), P(X = 1), ... to ``last`` or beyond, if that is the cheaper route."""

    def _log_masses(self, x: ArrayLike, may_underflow: bool) -> NDArray[np.float64]:
        array = real_array("x", x)
        points = whole_points(array.ravel())
        low, high = self.support()
        inside = points.is_whole & (points.floors >= low) & (points.floors <= high)
        values = np.where(points.is_nan, np.nan, -np.inf)
        if low == high:
            values[inside] = 0.0
        else:
            masses = self._inside(points.floors[inside], odds=False, may_underflow=may_underflow)
            values[inside] = np.minimum(masses, 0.0)
        return values.reshape(array.shape)

    def _odds(self, x: ArrayLike, may_underflow: bool) -> NDArray[np.float64]:
        array = real_array("x", x)
        points = whole_points(array.ravel())
        low, high = self.support()
        inside = (points.floors >= low) & (points.floors < high)
        values = np.where(points.is_plus_infinity | (points.floors >= high), np.inf, -np.inf)
        values[points.is_nan] = np.nan
        values[inside] = self._inside(points.floors[inside], odds=True, may_underflow=may_underflow)
        return values.reshape(array.shape)

    def _inside(self, points: NDArray[Any], odds: bool, may_underflow: bool) -> NDArray[np.float64]:
        """Return log-odds or log-masses at points inside the support, by the cheapest route."""
        if points.size == 0:
            return np.empty(0)
        distinct, places = np.unique(points, return_inverse=True)
        values = np.full(distinct.size, -np.inf)
        pending = np.ones(distinct.size, dtype=np.bool_)
        table = self._table(distinct.size, int(distinct[-1]))
        if table is not None:
            with np.errstate(divide="ignore"):
                logs = self._tabulated_odds(table) if odds else np.log(table)
            values = logs[distinct.astype(np.int64)]
            pending = np.abs(values) > (np.inf if may_underflow else _FULL_ACCURACY)
        elif may_underflow and distinct.size > FEW_POINTS:
            low, high = self._visible_range()
            pending = (distinct > low) & (distinct <= high)
            if odds:
                values[distinct > high] = np.inf
        curve = cache(self._log_odds if odds else self._log_mass)
        values[pending] = evaluate(curve, distinct[pending])
        return values[places]

    def _tabulated_odds(self, table: NDArray[np.float64]) -> NDArray[np.float64]:
        """Sum each tail from its own end, so that nothing cancels."""
        beyond = self.sf(table.size - 1)
        above = np.cumsum(np.append(beyond, table[:0:-1]))[::-1]
        return np.asarray(np.log(np.cumsum(table)) - np.log(above))

    def _visible_range(self) -> tuple[int, int]:
        """Return two points beyond which both the masses and the tails underflow."""
        # A Gaussian underflows at 39 standard deviations.
        step = 45 * self.std()
        lowest = self.support()[0]
        return bracket(self._odds_curve(), self.mean(), step, lowest, -_UNDERFLOW, _UNDERFLOW)

    def _odds_curve(self) -> Curve:
        """Return the log-odds as a function of any whole number, which remembers its values."""
        low, high = self.support()

        @cache
        def curve(point: int) -> float:
            if low <= point < high:
                return self._log_odds(point)
            return -math.inf if point < low else math.inf

        return curve

    def _quantiles(self, levels: NDArray[np.float64]) -> NDArray[np.float64]:
        return quantiles(self._odds_curve(), levels, self.mean(), self.std(), self.support()[0])

    def _zeroth_quantile(self) -> float:
        return self.support()[0] - 1
