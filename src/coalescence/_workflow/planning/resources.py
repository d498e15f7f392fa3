"""The memory and run time that the heavy jobs ask a cluster for.

The unit costs are measurements, rounded up; docs/elsewhere.md gives them with their method.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_START_MEGABYTES, _START_SECONDS = 300, 20  # Python, Numba and compiling
_SLOWER = 3  # allowance for a slower or busier node than the one measured


@dataclass(frozen=True)
class Cost:
    """What a job needs beyond starting up."""

    megabytes: float
    seconds: float


def shard(simulator: str, experiment: str, replicas: int, sites: int, at: list[Any]) -> Cost:
    """Return the cost of one shard of an experiment."""
    if simulator == "events":
        seconds = 5e-9 * sites
    elif experiment == "first_passage":
        seconds = 3.5e-9 * sites**2 / min(at)
    else:
        seconds = 3.5e-9 * (sites + max(max(x) if isinstance(x, tuple) else x for x in at))
    return Cost(replicas * (80 + 50 * len(at)) / 1e6, replicas * seconds)


def torus(dimension: int, sites: int, last_time: float) -> Cost:
    """Return the cost of a run on a periodic lattice, which follows the number of hops."""
    logarithm = math.log(last_time)
    hops = {1: 1.2 * math.sqrt(last_time), 2: 3 + logarithm + logarithm**2 / 6, 3: 2 * logarithm}
    return Cost(12 * sites / 1e6, 2e-7 * sites * hops[dimension])


def last_times(dimension: int, side: int, runs: int) -> Cost:
    """Return the cost of runs down to the last particle. A torus's power is fitted."""
    sites = side**dimension
    seconds = 3e-9 * sites**2 if dimension == 1 else 1e-8 * sites**1.32
    return Cost((100 * runs + 80 * sites) / 1e6, seconds * runs)


def annihilation(sites: int, runs: int) -> Cost:
    """Return the cost of both parities, whose last times add up to N² updates."""
    return Cost(50, 3.5e-9 * sites**2 * runs)


def request(cost: Callable[[Any], Cost]) -> dict[str, Callable[[Any, int], int]]:
    """Return Snakemake resources from the cost of a job's wildcards, doubled at each retry."""

    def memory(wildcards: Any, attempt: int) -> int:
        return math.ceil(1.5 * (_START_MEGABYTES + cost(wildcards).megabytes)) << (attempt - 1)

    def minutes(wildcards: Any, attempt: int) -> int:
        seconds = _SLOWER * (_START_SECONDS + cost(wildcards).seconds)
        return math.ceil(seconds / 60) << (attempt - 1)

    return {"mem_mb": memory, "runtime": minutes}
