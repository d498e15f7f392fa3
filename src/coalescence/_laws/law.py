"""What the three laws share: the methods of a frozen ``scipy.stats`` distribution."""

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coalescence._arguments import whole
from coalescence._laws.points import float_array
from coalescence._laws.quantiles import log_probability

# A NumPy scalar for a scalar argument, and otherwise an array of the argument's shape.
Values = Any
Size = int | tuple[int, ...] | None
Seed = int | np.random.SeedSequence | np.random.Generator | np.random.RandomState | None


class Law(ABC):
    """A law given by its log-odds ln[P(X ≤ x) / P(X > x)], which holds the digits of both tails."""

    @abstractmethod
    def mean(self) -> float:
        """Return the mean."""

    @abstractmethod
    def var(self) -> float:
        """Return the variance."""

    @abstractmethod
    def support(self) -> tuple[float, float]:
        """Return the least and the greatest possible value."""

    def std(self) -> float:
        """Return the standard deviation."""
        return math.sqrt(self.var())

    def cdf(self, x: ArrayLike) -> Values:
        """Return P(X ≤ x)."""
        return np.exp(log_probability(self._odds(x, may_underflow=True)))[()]

    def sf(self, x: ArrayLike) -> Values:
        """Return P(X > x)."""
        return np.exp(log_probability(-self._odds(x, may_underflow=True)))[()]

    def logcdf(self, x: ArrayLike) -> Values:
        """Return ln P(X ≤ x), also where the probability is too small for a float."""
        return log_probability(self._odds(x, may_underflow=False))[()]

    def logsf(self, x: ArrayLike) -> Values:
        """Return ln P(X > x), also where the probability is too small for a float."""
        return log_probability(-self._odds(x, may_underflow=False))[()]

    def ppf(self, q: ArrayLike) -> Values:
        """Return the least x with P(X ≤ x) ≥ q, as a float; NaN unless 0 ≤ q ≤ 1.

        As in SciPy, ``ppf(0)`` of a discrete law is one less than its least value.
        """
        levels = float_array("q", q)
        points = np.full(levels.shape, np.nan)
        points[levels == 0] = self._zeroth_quantile()
        points[levels == 1] = self.support()[1]
        inside = (levels > 0) & (levels < 1)
        points[inside] = self._quantiles(levels[inside])
        return points[()]

    def rvs(self, size: Size = None, random_state: Seed = None) -> Values:
        """Draw values by inverting the distribution function at uniform 53-bit numbers.

        ``random_state`` is a seed or a NumPy generator. NumPy's global state is never used.
        """
        lengths = () if size is None else size if isinstance(size, tuple | list) else (size,)
        shape = tuple(whole("size", length, 0) for length in lengths)
        is_legacy = isinstance(random_state, np.random.RandomState)
        generator: Any = random_state if is_legacy else np.random.default_rng(random_state)
        levels = generator.random(math.prod(shape))
        return self._quantiles(np.maximum(levels, 2.0**-54)).reshape(shape)[()]

    @abstractmethod
    def _odds(self, x: ArrayLike, may_underflow: bool) -> NDArray[np.float64]:
        """Return the log-odds. If ``may_underflow``, those beyond ±750 may come out infinite."""

    @abstractmethod
    def _quantiles(self, levels: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return the quantiles of a flat array of levels strictly between 0 and 1."""

    @abstractmethod
    def _zeroth_quantile(self) -> float:
        """Return ``ppf(0)``."""
