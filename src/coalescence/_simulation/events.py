"""Event-driven simulation: jump from one merger to the next.

With s particles the wait is geometric, 1 + ⌊E / −ln(1 − p(s))⌋ for a standard exponential E.
"""

from collections.abc import Iterable

import numpy as np

from coalescence._jit import kernel
from coalescence._model import merge_probability
from coalescence._simulation import draws
from coalescence._simulation.stops import Integers, at_targets, at_updates

_merge_probability = kernel(merge_probability)


def survivors(
    rng: np.random.Generator,
    sites: int,
    updates: Iterable[int],
    replicas: int,
    initial: int | None = None,
) -> Integers:
    """Return the particles left after each of the ascending ``updates``, a row a trajectory."""
    _, particles = _run(draws.start_lanes(rng), *at_updates(sites, updates, replicas, initial))
    return particles


def first_passage(
    rng: np.random.Generator,
    sites: int,
    targets: Iterable[int],
    replicas: int,
    initial: int | None = None,
) -> Integers:
    """Return the updates taken to reach each of the ascending ``targets``, a row a trajectory."""
    clocks, _ = _run(draws.start_lanes(rng), *at_targets(sites, targets, replicas, initial))
    return clocks[:, ::-1]


@kernel
def _wait_scale(chance: float) -> float:
    """Return −1/ln(1 − p), even for p near the rounding error of 1."""
    # p/−ln(1 − p) varies slowly, so it can be taken at a nearby p for which 1 − p is exact.
    miss = min(1 - chance, 1 - 2.0**-53)
    return (miss - 1) / (draws.log(miss) * chance)


@kernel
def _fill_scales(scales: draws.Floats, size: int, top: int, sites: int) -> None:
    """Put in the scales of the waits with ``top``, ``top`` − 1, … particles."""
    for i in range(size):
        # The count fits in 32 bits, from which AVX2 can convert a vector.
        scales[i] = _merge_probability(float(np.int32(top - i)), sites)
    for i in range(size):
        scales[i] = _wait_scale(scales[i])


@kernel
def _advance(waits: Integers, clock: int, deadline: int, merged: int, end: int) -> tuple[int, int]:
    """Take the waits from ``merged`` up to ``end`` that finish by the deadline."""
    # Usually all of them do, and a plain sum vectorises. Unsigned indices need no wrapping.
    finish = clock
    for i in range(np.uint64(merged), np.uint64(end)):
        finish += waits[i]
    if finish <= deadline:
        return finish, end
    while clock + waits[merged] <= deadline:
        clock += waits[merged]
        merged += 1
    return clock, merged


@kernel
def _run(
    lanes: draws.Words,
    sites: int,
    initial: int,
    replicas: int,
    deadlines: Integers,
    floors: Integers,
) -> tuple[Integers, Integers]:
    """Return the update count and the particles of each replica at each stop.

    The count is that of the last merger, and so may be less than the stop's deadline.
    """
    stops = floors.size
    clocks = np.zeros((replicas, stops), np.int64)
    counts = np.empty((replicas, stops), np.int64)
    # Waits are drawn a block at a time, one to a lane. All replicas cross a block together and
    # share its scales, so memory does not grow with N.
    last_merger, next_stop = np.zeros(replicas, np.int64), np.zeros(replicas, np.int64)
    scales, waits = np.empty(draws.LANES), np.empty(draws.LANES, np.int64)
    exponentials, scratch = np.empty(draws.LANES), np.empty(draws.LANES)
    top, running = initial, replicas if stops else 0
    while running:
        size = min(draws.LANES, top - floors[-1])
        _fill_scales(scales, size, top, sites)
        for replica in range(replicas):
            clock, stop, merged = last_merger[replica], next_stop[replica], 0
            if stop == stops:
                continue
            draws.fill_exponentials(lanes, size, exponentials, scratch)
            for i in range(size):
                waits[i] = 1 + draws.whole_part(exponentials[i] * scales[i])
            while stop < stops:
                deadline, end = deadlines[stop], min(size, top - floors[stop])
                clock, merged = _advance(waits, clock, deadline, merged, end)
                if merged == size and top - merged > floors[stop]:
                    break
                clocks[replica, stop], counts[replica, stop] = clock, top - merged
                stop += 1
            last_merger[replica], next_stop[replica] = clock, stop
            running -= stop == stops
        top -= size
    return clocks, counts
