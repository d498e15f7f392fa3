"""Many values of a smooth function of a whole number, from few evaluations.

Log-probabilities and log-odds are analytic in s and in k, so a polynomial through a few dozen
values gives the millions between them. Near the ends of the support it does not; its coefficients
then fail to decay, and the stretch is halved.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import NDArray

from coalescence._laws.routes import FEW_POINTS

Curve = Callable[[int], float]
Polynomial = Callable[[NDArray[np.float64]], NDArray[np.float64]]

# Chebyshev nodes of one degree are among those of the next.
_DEGREES = (16, 32)
# The nodes of the first degree stay apart when they are rounded to whole numbers.
NARROWEST = 104
# A hundredth and a tenth of the errors that the library allows itself.
_ABSOLUTE_ERROR = 1e-12
_RELATIVE_ERROR = 1e-14
# Doubling the degree squares the error, roughly, so it cannot save a fit this many times too poor.
_HOPELESS = 1e7


def evaluate(curve: Curve, points: NDArray[Any]) -> NDArray[np.float64]:
    """Return ``curve``, which should remember its values, at distinct whole points in order."""
    if points.size <= FEW_POINTS:
        return np.array([curve(int(point)) for point in points], dtype=np.float64)
    low, high = int(points[0]), int(points[-1])
    # Our logarithms overflow at one end only, so all that lies between two overflows is one too.
    if math.isinf(curve(low)) and curve(low) == curve(high):
        return np.full(points.size, curve(low))
    polynomial = fit(curve, low, high)
    if polynomial is None:
        return np.concatenate([evaluate(curve, half) for half in np.array_split(points, 2)])
    return polynomial(((points - low) / (high - low)).astype(np.float64))


def fit(curve: Curve, low: int, high: int) -> Polynomial | None:
    """Return ``curve`` as a polynomial in (x − low) / (high − low), if one is accurate enough."""
    width = high - low
    for degree in _DEGREES:
        offsets = _chebyshev_nodes(width, degree)
        if len(set(offsets)) <= degree:
            return None
        values = np.array([curve(low + offset) for offset in offsets])
        largest = np.abs(values).max()
        smallest = np.abs(values).min() if values.min() > 0 or values.max() < 0 else 0.0
        tolerance = _ABSOLUTE_ERROR + _RELATIVE_ERROR * smallest
        # The rounding of the largest value spreads to all the others.
        if math.isinf(largest) or 2 * math.ulp(largest) > tolerance:
            return None
        polynomial, error = _through([offset / width for offset in offsets], values)
        if error <= tolerance:
            return polynomial
        if error > _HOPELESS * tolerance:
            return None
    return None


def _through(nodes: list[float], values: NDArray[np.float64]) -> tuple[Polynomial, float]:
    """Return the polynomial through the values, and the size of its last coefficients."""
    # Only the variation is fitted, in units that keep the largest floats from overflowing.
    middle, unit = values[len(nodes) // 2], max(1.0, np.abs(values).max())
    variation = Chebyshev.fit(nodes, (values - middle) / unit, len(nodes) - 1, domain=(0, 1))
    return lambda x: middle + unit * variation(x), unit * np.abs(variation.coef[-3:]).max()


def _chebyshev_nodes(width: int, degree: int) -> list[int]:
    """Return the whole numbers nearest to the nodes on 0..width, which may exceed any float."""
    unit = 2**30
    ticks = (round(unit * math.sin(math.pi * i / (2 * degree)) ** 2) for i in range(degree + 1))
    return [(tick * width + unit // 2) // unit for tick in ticks]
