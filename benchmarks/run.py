"""Time the library beside its peers on one core, check the answers, and print a Markdown table.

Exits with status 1 if two answers disagree or a target is missed.
"""

import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
import workloads
from workloads import Work

# A call is repeated for this many seconds of processor time, and at least this many times.
SECONDS, REPEATS = 2.0, 3
MOST_MEGABYTES = 500


class Comparison(NamedTuple):
    work: str
    beside: str
    ours: Callable[[], Work]
    theirs: Callable[[], Work]
    most_cost: float  # the target for our time over theirs
    tolerance: float  # on the relative difference between the answers


class Measurement(NamedTuple):
    answer: Any
    seconds: float
    megabytes: float


COMPARISONS = [
    Comparison(
        "All of S(·, k), N = k = 65,536",
        "SciPy sparse matrix",
        workloads.whole_law,
        workloads.whole_law_sparse,
        most_cost=1 / 80,
        tolerance=1e-10,
    ),
    Comparison(
        "One T(N/2, k), N = k = 16,384",
        "phasic `pdf_discrete`",
        workloads.one_value,
        workloads.one_value_phasic,
        most_cost=1 / 100,
        tolerance=1e-10,
    ),
    Comparison(
        "The same, N = k = 1e12",
        "Ours at 16,384",
        partial(workloads.peak_height, 10**12),
        partial(workloads.peak_height, workloads.ONE_VALUE_SITES),
        most_cost=3,
        tolerance=1e-3,
    ),
    *(
        Comparison(
            f"100,000 values of `{law}`, N = 1e9",
            "One value",
            partial(workloads.neighbours, law, 100_000),
            partial(workloads.neighbours, law, 1),
            most_cost=500,
            tolerance=1e-10,
        )
        for law in ("Survivors", "FirstPassage")
    ),
    Comparison(
        "A new process that prints 100 values of `Survivors(900, 900)`",
        "One that imports NumPy",
        workloads.new_process,
        workloads.new_process_numpy,
        most_cost=4,
        tolerance=1e-8,
    ),
    Comparison(
        "`FirstPassageLimit(5).logsf` at 1,000 times from 1e-9 to 30",
        "One value",
        workloads.many_times,
        workloads.one_time,
        most_cost=600,
        tolerance=1e-10,
    ),
    Comparison(
        "The tree height's cdf at two times, n = 1000",
        "PhaseGen",
        workloads.tree_height,
        workloads.tree_height_phasegen,
        most_cost=1 / 1000,
        tolerance=1e-8,
    ),
    *(
        Comparison("One event", name, workloads.events, peer, most_cost=1 / 4, tolerance=0.01)
        for name, peer in [
            ("rebop", workloads.events_rebop),
            ("NumPy `geometric`", workloads.events_geometric),
        ]
    ),
    Comparison(
        "One lattice update",
        "One NumPy uniform",
        workloads.lattice,
        workloads.uniform_numbers,
        most_cost=1.5,
        tolerance=0.015,
    ),
]


def processor_time() -> float:
    """Return the seconds used by this process and by those that it has waited for."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def measure(prepare: Callable[[], Work]) -> Measurement:
    """Return the least processor time of one operation, which leaves out any compiling."""
    work = prepare()
    times: list[float] = []
    while len(times) < REPEATS or sum(times[1:]) < SECONDS:
        start = processor_time()
        answer = work.call()
        times.append(processor_time() - start)
    processes = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    peak = max(resource.getrusage(who).ru_maxrss for who in processes)
    # Linux counts kibibytes, and macOS bytes.
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
    return Measurement(answer, min(times) / work.operations, megabytes)


@cache
def measure_alone(prepare: Callable[[], Work]) -> Measurement:
    """Measure in a new process, so that the peak memory is that of this work only."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, prepare).result()


def verdict(comparison: Comparison, ours: Measurement, theirs: Measurement) -> str:
    # Below 1e-280 the sparse matrix has lost digits to underflow.
    if not np.allclose(ours.answer, theirs.answer, rtol=comparison.tolerance, atol=1e-280):
        return "answers differ"
    if ours.megabytes > MOST_MEGABYTES:
        return "too much memory"
    return "met" if ours.seconds <= comparison.most_cost * theirs.seconds else "missed"


def as_time(seconds: float) -> str:
    units = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)]
    unit, size = next((pair for pair in units if seconds >= pair[1]), ("ns", 1e-9))
    return f"{seconds / size:.3g} {unit}"


def as_ratio(cost: float) -> str:
    factor = float(f"{max(cost, 1 / cost):.3g}")
    return f"{factor:g}× faster" if cost < 1 else f"{factor:g}× the cost"


def main() -> int:
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"):
        os.environ[name] = "1"
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print("| Work | Beside | Ours | Theirs | Ratio | Target | Peak MB, ours / theirs | Result |")
    print("|---|---|---|---|---|---|---|---|")
    verdicts = []
    for comparison in COMPARISONS:
        ours, theirs = measure_alone(comparison.ours), measure_alone(comparison.theirs)
        verdicts.append(verdict(comparison, ours, theirs))
        cells = [
            comparison.work,
            comparison.beside,
            as_time(ours.seconds),
            as_time(theirs.seconds),
            as_ratio(ours.seconds / theirs.seconds),
            as_ratio(comparison.most_cost),
            f"{ours.megabytes:.0f} / {theirs.megabytes:.0f}",
            verdicts[-1],
        ]
        print(f"| {' | '.join(cells)} |", flush=True)
    return 0 if set(verdicts) == {"met"} else 1


if __name__ == "__main__":
    sys.exit(main())
