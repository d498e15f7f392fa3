"""The values that one call asks for, with equal parameters and equal points merged."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from coalescence._laws.points import float_array
from coalescence._laws.routes.axes import Floats
from coalescence._laws.routes.groups import (
    Places,
    is_rising,
    look_up,
    narrow,
    numbered,
    paired,
    pieces,
    run_edges,
    slices,
)
from coalescence._laws.variable import Variable


class Variables(NamedTuple):
    """The distinct sets of a law's parameters, numbered in order."""

    make: Callable[..., Variable]
    columns: dict[str, NDArray[Any]]  # by the name of the parameter
    owners: Places  # the number of each set, in the shape of the parameters

    @property
    def size(self) -> int:
        return next(iter(self.columns.values())).size

    def numbered(self, owner: int) -> Variable:
        return self.make(*(column.item(owner) for column in self.columns.values()))

    def floats(self, name: str) -> Floats:
        """Return a parameter of each set. One that was left out, as None, is infinite."""
        if name not in self.columns:
            return np.broadcast_to(np.inf, self.size)
        return as_floats(self.columns[name])


class Column(NamedTuple):
    """A float for each place in a batch: a list of entries, and the number of each place's."""

    entries: Floats
    numbers: Places

    def at(self, places: Places | slice) -> Floats:
        index = self.numbers[places] if isinstance(places, slice) else self.numbers.take(places)
        return self.entries.take(index)

    def total(self, places: Places) -> float:
        return float(sum(self.at(part).sum() for part in pieces(places)))

    def extremes(self, places: Places) -> tuple[float, float]:
        """Return the least and the greatest entry at some places."""
        least, most = math.inf, -math.inf
        for entries in map(self.at, pieces(places)):
            least, most = min(least, entries.min()), max(most, entries.max())
        return least, most

    def keys(self) -> tuple[Floats, Places]:
        """Return the distinct entries in order, and the number of each place among them."""
        entries, numbers = numbered(self.entries)
        return entries, look_up(numbers, self.numbers)


class Batch:
    """The distinct pairs of a set of parameters and a point, sorted by the set and then the point.

    Each pair has a place in ``values``, which holds NaN until some route has filled it in.
    """

    def __init__(self, laws: Variables, points: NDArray[Any]) -> None:
        self.laws = laws
        self.points, numbers = _numbered_points(points)
        pairs = paired(laws.owners, laws.size, numbers, self.points.size)
        self.law_numbers, self.point_numbers, self._places = pairs
        self.values = np.full(self.law_numbers.size, np.nan)

    @property
    def is_grid(self) -> bool:
        """Whether every law is asked for every point."""
        return self.values.size == self.laws.size * self.points.size

    def by_law(self, entries: Floats) -> Column:
        """Make a column from a number for each distinct set of parameters."""
        return Column(np.ascontiguousarray(entries), self.law_numbers)

    def by_point(self, entries: Floats) -> Column:
        """Make a column from a number for each distinct point."""
        return Column(entries, self.point_numbers)

    def add(self, column: Column) -> None:
        """Add a column to the values. Those that are not filled in stay NaN."""
        for part in slices(self.values.size):
            self.values[part] += column.at(part)

    def unfilled(self) -> Iterator[tuple[Variable, Places]]:
        """Yield each law that still lacks values, with their places in the order of the points."""
        places = np.flatnonzero(np.isnan(self.values))
        owners = self.law_numbers[places]
        for start, stop in pairwise(run_edges(owners)):
            yield self.laws.numbered(int(owners[start])), places[start:stop]

    def points_at(self, places: Places) -> NDArray[Any]:
        """Return points as the caller gave them, so that a large integer keeps its digits."""
        return self.points[self.point_numbers[places]]

    def result(self) -> Floats:
        """Return the values in the shape and the order in which they were asked for."""
        if is_rising(self._places.reshape(-1)):  # Then nothing was merged or moved.
            return self.values.reshape(self._places.shape)
        return look_up(self.values, self._places)


def as_floats(array: NDArray[Any]) -> Floats:
    """Return real numbers as float64, without a copy if they are already."""
    return array if array.dtype == np.float64 else float_array("x", array)


def _numbered_points(points: NDArray[Any]) -> tuple[NDArray[Any], Places]:
    if points.dtype.kind != "O":
        return numbered(points)
    # Python objects may be of mixed types, which do not all compare exactly. They stay apart.
    numbers = np.arange(points.size, dtype=narrow(points.size))
    return points.reshape(-1), numbers.reshape(points.shape)
