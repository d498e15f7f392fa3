"""The update rule itself, on an array of sites. It never uses the rate, so it can vouch for it."""

from collections.abc import Iterable

import numpy as np

from coalescence._jit import kernel
from coalescence._simulation import draws
from coalescence._simulation.stops import Integers, at_targets, at_updates


def survivors(
    rng: np.random.Generator,
    sites: int,
    updates: Iterable[int],
    replicas: int,
    initial: int | None = None,
) -> Integers:
    """Return the particles left after each of the ascending ``updates``, a row a trajectory."""
    _, particles = _run(draws.start(rng), *at_updates(sites, updates, replicas, initial))
    return particles


def first_passage(
    rng: np.random.Generator,
    sites: int,
    targets: Iterable[int],
    replicas: int,
    initial: int | None = None,
) -> Integers:
    """Return the updates taken to reach each of the ascending ``targets``, a row a trajectory."""
    clocks, _ = _run(draws.start(rng), *at_targets(sites, targets, replicas, initial))
    return clocks[:, ::-1]


@kernel
def _run(
    state: draws.State,
    sites: int,
    initial: int,
    replicas: int,
    deadlines: Integers,
    floors: Integers,
) -> tuple[Integers, Integers]:
    """Return the update count and the particles of each replica at each stop."""
    clocks = np.empty((replicas, floors.size), np.int64)
    counts = np.empty((replicas, floors.size), np.int64)
    occupied = np.empty(sites, np.uint8)
    for replica in range(replicas):
        for site in range(sites):
            occupied[site] = site < initial
        clock, particles = 0, initial
        for stop in range(floors.size):
            deadline, floor = deadlines[stop], floors[stop]
            while clock < deadline and particles > floor:
                word, state = draws.next_word(state)
                origin, destination, fair = draws.pick_two(word, sites, sites)
                if fair:
                    # Lifting the particle first makes a jump to its own site harmless. Occupancy
                    # is unpredictable, so arithmetic on it is much faster than a branch.
                    lifted = occupied[origin]
                    occupied[origin] = 0
                    resident = occupied[destination]
                    occupied[destination] = lifted | resident
                    particles -= np.int64(lifted & resident)  # type: ignore[assignment]
                    clock += 1
            clocks[replica, stop], counts[replica, stop] = clock, particles
    return clocks, counts
