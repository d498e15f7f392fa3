"""Equal values found, and the places that share them, in memory that stays bounded."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Places = NDArray[np.signedinteger[Any]]

# Arrays are worked through in pieces of this many elements, which stay in the processor's cache.
PIECE = 2**14


def numbered(array: NDArray[Any]) -> tuple[NDArray[Any], Places]:
    """Return the distinct values in order, and the number of each element among them."""
    elements = array.reshape(-1)
    if is_rising(elements):
        values, numbers = elements, np.arange(elements.size, dtype=narrow(elements.size))
    elif elements.dtype.kind == "i" and elements.min() >= 0 and elements.max() < 2 * elements.size:
        values, numbers = _numbered_by_marking(elements)
    else:
        values, numbers = _numbered_by_sorting(elements)
    return values, numbers.reshape(array.shape)


def paired(first: Places, firsts: int, second: Places, seconds: int) -> tuple[Places, ...]:
    """Find the distinct pairs of two arrays of numbers that broadcast, sorted by the first.

    The arrays hold every number below ``firsts`` and below ``seconds``. Return the first and the
    second number of each pair, and each element's number among the pairs.
    """
    codes = np.asarray(first.astype(narrow(max(firsts, 1) * seconds)) * seconds + second)
    is_grid = codes.size == first.size * second.size
    if is_grid or firsts == 1 or seconds == 1:  # Then every pair occurs.
        of_first = np.repeat(np.arange(firsts, dtype=first.dtype), seconds)
        of_second = np.tile(np.arange(seconds, dtype=second.dtype), firsts)
        return of_first, of_second, codes
    pairs, numbers = numbered(codes)
    del codes
    return (pairs // seconds).astype(first.dtype), (pairs % seconds).astype(second.dtype), numbers


def distinct(*arrays: Any) -> tuple[list[NDArray[Any]], Places]:
    """Find the distinct combinations of arrays that broadcast, sorted by the first, and so on.

    Return a column of them for each array, and each element's number among the combinations.
    """
    first, owners = numbered(np.asarray(arrays[0]))
    columns = [first]
    for array in arrays[1:]:
        values, numbers = numbered(np.asarray(array))
        earlier, latest, owners = paired(owners, columns[0].size, numbers, values.size)
        columns = [*(column[earlier] for column in columns), values[latest]]
    return columns, owners


def groups(keys: Places, least: int = 1) -> Iterator[tuple[int, Places]]:
    """Yield each key of a flat array, in order, with its places in order.

    Negative keys are left out, and so are those that occur fewer than ``least`` times.
    """
    is_kept = keys >= 0
    places = np.flatnonzero(is_kept).astype(narrow(keys.size))
    keys = keys[is_kept]
    if (keys[1:] < keys[:-1]).any():
        order = np.argsort(keys, kind="stable")
        places, keys = places[order], keys[order]
        del order
    edges = run_edges(keys)
    for run in np.flatnonzero(edges[1:] - edges[:-1] >= least).tolist():
        start, stop = edges[run : run + 2].tolist()
        yield int(keys[start]), places[start:stop]


def is_rising(array: NDArray[Any]) -> bool:
    """Whether each element of a flat array is greater than the one before."""
    return bool((array[1:] > array[:-1]).all())


def run_edges(array: NDArray[Any]) -> Places:
    """Return the place at which each run of equal elements starts, and then the array's size."""
    is_edge = np.ones(array.size + 1, dtype=np.bool_)
    is_edge[1:-1] = array[1:] != array[:-1]
    return np.flatnonzero(is_edge).astype(narrow(array.size))


def look_up(table: NDArray[Any], numbers: Places) -> NDArray[Any]:
    """Return ``table[numbers]``, which for numbers of a short type is quicker in pieces."""
    if numbers.size <= PIECE:
        return np.asarray(table.take(numbers))
    found = np.empty(numbers.size, dtype=table.dtype)
    for part, piece in zip(pieces(found), pieces(numbers.reshape(-1)), strict=True):
        part[:] = table.take(piece)
    return found.reshape(numbers.shape)


def slices(size: int, length: int = PIECE) -> Iterator[slice]:
    """Yield slices of at most ``length`` elements that cover an array of ``size``."""
    return (slice(start, start + length) for start in range(0, size, length))


def pieces(array: NDArray[Any], length: int = PIECE) -> Iterator[NDArray[Any]]:
    """Yield a flat array in views of at most ``length`` elements."""
    return (array[part] for part in slices(array.size, length))


def flat(array: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    """Return an array broadcast to a shape and flattened, as a view where that can be."""
    return np.broadcast_to(array, shape).reshape(-1)


def narrow(most: int) -> np.dtype[Any]:
    """Return the least signed type that holds ``most``. NumPy sorts short types in linear time."""
    return np.min_scalar_type(-1 - most)


def _numbered_by_marking(elements: Places) -> tuple[Places, Places]:
    """Number small whole numbers in linear time."""
    occurs = np.zeros(int(elements.max()) + 1, dtype=np.bool_)
    occurs[elements] = True
    values = np.flatnonzero(occurs).astype(elements.dtype)
    numbers = np.empty(occurs.size, dtype=narrow(values.size))
    numbers[values] = np.arange(values.size, dtype=numbers.dtype)
    return values, look_up(numbers, elements)


def _numbered_by_sorting(elements: NDArray[Any]) -> tuple[NDArray[Any], Places]:
    """Do as ``np.unique`` does, in half the memory."""
    order = np.argsort(elements).astype(narrow(elements.size))
    ordered = look_up(elements, order)
    is_new = np.ones(elements.size, dtype=np.bool_)
    is_new[1:] = ordered[1:] != ordered[:-1]
    values = ordered[is_new]
    del ordered
    numbers = np.empty(elements.size, dtype=narrow(values.size))
    numbers[order] = np.cumsum(is_new, dtype=numbers.dtype) - 1
    return values, numbers
