"""The update rule itself, on an array of sites. It never uses the rate, so it can vouch for it."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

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
    _, particles = _run(draws.start_lanes(rng), *at_updates(sites, updates, replicas, initial), 0)
    return particles


def first_passage(
    rng: np.random.Generator,
    sites: int,
    targets: Iterable[int],
    replicas: int,
    initial: int | None = None,
) -> Integers:
    """Return the updates taken to reach each of the ascending ``targets``, a row a trajectory."""
    clocks, _ = _run(draws.start_lanes(rng), *at_targets(sites, targets, replicas, initial), 0)
    return clocks[:, ::-1]


def annihilation(
    rng: np.random.Generator, sites: int, updates: Iterable[int], replicas: int
) -> Integers:
    """As ``survivors``, from a full lattice, but two particles that meet both vanish."""
    _, particles = _run(draws.start_lanes(rng), *at_updates(sites, updates, replicas, None), 1)
    return particles


@kernel
def _run(
    lanes: draws.Words,
    sites: int,
    initial: int,
    replicas: int,
    deadlines: Integers,
    floors: Integers,
    annihilates: int,
) -> tuple[Integers, Integers]:
    """Return the update count and the particles of each replica at each stop."""
    clocks = np.empty((replicas, floors.size), np.int64)
    counts = np.empty((replicas, floors.size), np.int64)
    occupied = np.empty(sites, np.uint8)
    origins, destinations = np.empty(draws.LANES, np.uint32), np.empty(draws.LANES, np.uint32)
    fair, used = np.empty(draws.LANES, np.bool_), draws.LANES
    for replica in range(replicas):
        occupied[:initial] = 1
        occupied[initial:] = 0
        clock, particles = 0, initial
        for stop in range(floors.size):
            deadline, floor = deadlines[stop], floors[stop]
            while clock < deadline and particles > floor:
                if used == draws.LANES:
                    # Sites are picked ahead, many at a time, in a loop that vectorises.
                    for i in range(draws.LANES):
                        word = draws.next_in_lane(lanes, i)
                        origins[i], destinations[i], fair[i] = draws.pick_two(word, sites, sites)
                    used = 0
                pick = np.uint64(used)
                used += 1
                if fair[pick]:
                    particles -= _update(occupied, origins[pick], destinations[pick], annihilates)
                    clock += 1
            clocks[replica, stop], counts[replica, stop] = clock, particles
    return clocks, counts


@kernel
def _update(occupied: NDArray[np.uint8], origin: int, destination: int, annihilates: int) -> int:
    """Move the particle at ``origin``, if there is one, and return how many are lost."""
    # Lifting the particle first makes a jump to its own site harmless. Occupancy is
    # unpredictable, so arithmetic on it is much faster than a branch.
    lifted = occupied[origin]
    occupied[origin] = 0
    resident = occupied[destination]
    met = lifted & resident
    occupied[destination] = (lifted | resident) ^ (met & annihilates)
    return int(met + (met & annihilates))
