"""The same reaction on a periodic lattice, where particles hop only to nearest neighbours."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coalescence._arguments import whole
from coalescence._jit import kernel
from coalescence._simulation import draws

# Positions are held in 32 bits.
MAX_SITES = 2**32 - 1


def survivors(
    rng: np.random.Generator, side: int, dimension: int, times: ArrayLike
) -> NDArray[np.int64]:
    """Return the particles left at each of the ascending ``times``, starting from a full lattice.

    Time is continuous. Each particle hops at total rate 1, so with n of them the next hop comes
    after an exponential wait of mean 1/n. Empty sites cost nothing.
    """
    side, dimension = whole("side", side, 1), whole("dimension", dimension, 1, 32)
    whole("side**dimension", side**dimension, 1, MAX_SITES)
    stops = np.array(times, dtype=np.float64)
    if stops.ndim != 1 or not np.isfinite(stops).all() or (np.diff(stops, prepend=0) < 0).any():
        raise ValueError(f"times must be finite, ascending and at least 0, not {times!r}")
    strides = (side ** np.arange(dimension + 1)).astype(np.uint32)
    positions = np.arange(side**dimension, dtype=np.uint32)
    occupied = np.ones(side**dimension, dtype=np.bool_)
    counts = np.empty(len(stops), dtype=np.int64)
    return _run(draws.start(rng), positions, occupied, strides, stops, counts)


@kernel
def _neighbour(site: int, stride: int, period: int, forward: bool) -> int:
    """Step along the axis that moves a site's index by ``stride`` and wraps at ``period``."""
    offset = site % period
    moved = offset + (stride if forward else period - stride)
    return site - offset + (moved - period if moved >= period else moved)


@kernel
def _run(
    state: draws.State,
    positions: NDArray[np.uint32],
    occupied: NDArray[np.bool_],
    strides: NDArray[np.uint32],
    times: NDArray[np.float64],
    counts: NDArray[np.int64],
) -> NDArray[np.int64]:
    particles, directions = positions.size, 2 * (strides.size - 1)
    word, state = draws.next_word(state)
    next_hop = draws.exponential(word) / particles
    for stop in range(times.size):
        while next_hop < times[stop] and particles > 1:
            word, state = draws.next_word(state)
            mover, direction, fair = draws.pick_two(word, particles, directions)
            if not fair:
                continue
            axis, forward = direction // 2, direction % 2 == 1
            origin = positions[mover]
            destination = _neighbour(origin, strides[axis], strides[axis + 1], forward)
            occupied[origin] = False
            if occupied[destination]:
                particles -= 1
                positions[mover] = positions[particles]
            else:
                occupied[destination] = True
                positions[mover] = destination
            word, state = draws.next_word(state)
            next_hop += draws.exponential(word) / particles
        counts[stop] = particles
    return counts
