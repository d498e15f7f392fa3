"""Both simulators of the complete graph, against its exact laws."""

import os
import subprocess
import sys
from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy import stats

from coalescence import FirstPassage, Survivors, covariance
from coalescence._simulation import events, lattice
from coalescence._simulation.agreement import compare
from coalescence._simulation.counts import tally
from coalescence._simulation.statistics import sample_covariance
from coalescence._simulation.stops import MAX_SITES
from coalescence._simulation.streams import stream

both = pytest.mark.parametrize("simulator", [lattice, events], ids=["lattice", "events"])


def assert_follows(laws, sample):
    rows = [
        row
        for law, column in zip(laws, sample.T, strict=True)
        for row in compare(law, *tally(column[:, np.newaxis]).T, bins=16)
    ]
    assert min(row.p_value for row in rows) * len(rows) > 1e-4


@both
@pytest.mark.parametrize(
    ("sites", "initial", "updates", "replicas"),
    [
        (1, None, [0, 5], 10),
        (2, None, [0, 1, 2, 7], 50_000),
        (32, None, [1, 8, 32, 500], 50_000),
        (100, 7, [0, 100, 1000], 20_000),
        (1000, None, [340, 345, 1000, 4000], 10_000),
    ],
)
def test_survivors_follow_the_exact_law(simulator, sites, initial, updates, replicas):
    sample = simulator.survivors(stream(1, sites), sites, updates, replicas, initial)
    assert_follows([Survivors(sites, k, initial) for k in updates], sample)


# From 600 particles, 344 and 88 fall on the edges of the event-driven simulator's blocks.
@both
@pytest.mark.parametrize(
    ("sites", "initial", "targets", "replicas"),
    [
        (2, None, [1, 2], 50_000),
        (32, None, [1, 2, 4, 16, 31], 50_000),
        (50, 5, [2, 4, 5], 20_000),
        (600, None, [88, 343, 344, 345], 10_000),
    ],
)
def test_first_passages_follow_the_exact_law(simulator, sites, initial, targets, replicas):
    sample = simulator.first_passage(stream(2, sites), sites, targets, replicas, initial)
    assert_follows([FirstPassage(sites, v, initial) for v in targets], sample)


@both
def test_trajectories_match_an_enumeration_of_every_pick(simulator):
    exact = Counter()
    for picks in product(product(range(3), repeat=2), repeat=4):
        occupied, path = {0, 1, 2}, []
        for origin, destination in picks:
            if origin in occupied:
                occupied = occupied - {origin} | {destination}
            path.append(len(occupied))
        exact[tuple(path)] += 1 / 9**4
    seen = tally(simulator.survivors(stream(3), 3, [1, 2, 3, 4], 100_000))
    assert [tuple(row) for row in seen[:, :-1]] == sorted(exact)
    expected = [100_000 * exact[path] for path in sorted(exact)]
    assert stats.chisquare(seen[:, -1], expected).pvalue > 1e-4


@both
def test_a_row_is_one_trajectory(simulator):
    pairs = tally(simulator.survivors(stream(4), 300, [300, 1200], 30_000))
    estimate, error = sample_covariance(*pairs.T)
    assert abs(estimate - covariance(300, 300, 1200)) < 4 * error < estimate / 5


@both
def test_both_measurements_see_the_same_trajectory(simulator):
    passages = simulator.first_passage(stream(5), 600, range(1, 601), 1)[0]
    updates = np.unique([passages, passages + 1, np.maximum(passages - 1, 0)])
    particles = simulator.survivors(stream(5), 600, updates, 1)[0]
    assert particles.tolist() == [1 + np.sum(passages > k) for k in updates]


@both
def test_absorbed_and_empty_requests_return_at_once(simulator):
    assert simulator.survivors(stream(6), 20, [2**63 - 1], 3).tolist() == [[1]] * 3
    assert simulator.survivors(stream(6), 20, [], 3).shape == (3, 0)
    assert simulator.first_passage(stream(6), 20, [1, 2], 0).shape == (0, 2)


@both
def test_a_generator_moves_on_between_calls(simulator):
    rng = stream(7)
    first, second = (simulator.first_passage(rng, 20, [1], 10) for _ in range(2))
    assert not np.array_equal(first, second)


def test_the_longest_waits_keep_their_law():
    # Here p is below the rounding error of 1, and the waits come nearest to overflow.
    waits = events.first_passage(stream(8), MAX_SITES, [1], 50_000, initial=2)[:, 0]
    assert stats.kstest(waits * (2 / MAX_SITES**2), "expon").pvalue > 1e-4


@both
@pytest.mark.parametrize(
    ("measurement", "arguments", "name"),
    [
        ("survivors", (10**9, [1], 1), "sites"),
        ("survivors", (10, [2**63], 1), "updates"),
        ("survivors", (10, [-1], 1), "updates"),
        ("survivors", (10, [3, 2], 1), "updates"),
        ("survivors", (10, [1], -1), "replicas"),
        ("survivors", (10, [1], 1, 11), "initial"),
        ("first_passage", (10, [0], 1), "targets"),
        ("first_passage", (10, [2, 2], 1), "targets"),
        ("first_passage", (10, [6], 1, 5), "targets"),
    ],
)
def test_bad_requests_are_refused_by_name(simulator, measurement, arguments, name):
    with pytest.raises(ValueError, match=name):
        getattr(simulator, measurement)(stream(9), *arguments)


def test_a_seed_gives_the_events_that_it_gave_at_commit_989eeab():
    passages = events.first_passage(stream(5), MAX_SITES, [1, 600], 2, initial=1000)
    assert passages.tolist() == [
        [162997757376090932, 112403139067298],
        [95196890123687798, 118718252168769],
    ]
    counts = events.survivors(stream(5), 5000, [100, 5000, 10**5], 2)
    assert counts.tolist() == [[4901, 2480, 254], [4906, 2523, 244]]


@pytest.mark.slow
def test_another_processor_gives_the_same_integers():
    # Waits near 1e16 show the last bit of every logarithm.
    program = """
from coalescence._simulation import events, lattice, torus
from coalescence._simulation.streams import stream
print(events.first_passage(stream(1), 10**8, [1, 500], 1000, 1000).tolist())
print(lattice.survivors(stream(1), 1000, [3000], 1000).tolist())
print(torus.survivors(stream(1), 100, 2, [1, 10, 100]).tolist())
"""
    native, generic = (
        subprocess.check_output([sys.executable, "-c", program], env=os.environ | change)
        for change in ({}, {"NUMBA_CPU_NAME": "generic"})
    )
    assert native == generic
