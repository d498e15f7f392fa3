"""The last time on a periodic lattice: the simulator, the ring's exact law and its limit."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats
from simulation.test_torus import configurations, particles

from coalescence._simulation.last_time import last_times
from coalescence._simulation.statistics import allowed_gap, largest_gap
from coalescence._simulation.streams import stream
from coalescence._theory.last_time import interface_law, ring_cdf, time_scale

TIMES = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0]


def finished(side, dimension):
    return [law[particles(law) == 1].sum() for law in configurations(side, dimension, TIMES)]


@pytest.mark.parametrize("side", [2, 3, 4, 7, 8])
def test_the_ring_s_law_solves_the_master_equation_of_whole_configurations(side):
    assert ring_cdf(side, TIMES) == pytest.approx(finished(side, 1), abs=1e-9)


@pytest.mark.parametrize(("side", "dimension"), [(7, 1), (3, 2), (2, 3)])
def test_the_simulator_follows_that_master_equation(side, dimension):
    sample = last_times(stream(1, side, dimension), side, dimension, 200_000)
    found = [np.mean(sample <= time) for time in TIMES]
    assert found == pytest.approx(finished(side, dimension), abs=allowed_gap(sample.size, 1e-4))


def test_the_gate_passes_the_ring_and_stops_a_clock_that_is_a_tenth_off():
    sample = np.sort(last_times(stream(2), 64, 1, 10_000))
    right, wrong = (ring_cdf(64, speed * sample) for speed in (1, 1.1))
    ones, allowed = np.ones(sample.size), allowed_gap(sample.size, 1e-5)
    assert largest_gap(ones, right, right) < allowed < largest_gap(ones, wrong, wrong)
    peer = stats.kstest(sample, lambda t: ring_cdf(64, t)).statistic
    assert largest_gap(ones, right, right) == pytest.approx(peer)
    assert stats.kstwo(sample.size).sf(allowed) < 1e-5


@given(st.integers(2, 40), st.floats(0.1, 10))
def test_the_ring_s_time_is_a_sum_of_independent_exponential_waits(side, z):
    z /= side**2
    rates = 2 - 2 * np.cos(np.pi * np.arange(1, side) / side)
    transform = integrate.quad(lambda u: math.exp(-u) * ring_cdf(side, u / z), 0, 40)[0]
    assert transform == pytest.approx(np.prod(rates / (rates + z)), rel=1e-6)


@pytest.mark.parametrize(("side", "dimension"), [(9, 1), (4, 2), (3, 3)])
def test_the_time_scale_is_the_mean_time_a_walk_takes_to_reach_a_given_site(side, dimension):
    grid = np.arange(side**dimension).reshape((side,) * dimension)
    walk = -np.eye(grid.size)
    for axis in range(dimension):
        for way in (1, -1):
            walk[grid.ravel(), np.roll(grid, way, axis).ravel()] += 0.5 / dimension
    hitting = np.linalg.solve(-walk[1:, 1:], np.ones(grid.size - 1))
    assert time_scale(side, dimension) == pytest.approx(hitting.sum() / grid.size)


@given(st.floats(0.1, 20))
def test_the_interface_law_is_equation_4_2_and_the_limit_of_the_ring(u):
    terms = ((-1) ** (n + 1) * n**2 * math.exp(-((n * math.pi) ** 2) * u / 6) for n in range(1, 40))
    density, cdf = interface_law(u)
    assert density == pytest.approx(math.pi**2 / 3 * math.fsum(terms), abs=1e-13)
    assert cdf == pytest.approx(ring_cdf(500, u * time_scale(500, 1)), abs=2 / 500**2)
