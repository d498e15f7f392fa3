"""The spectral sum for the covariance, against routes that never diagonalise."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coalescence import covariance


def step(weights, chances, updates):
    for _ in range(updates):
        moved = weights * chances
        weights = weights - moved + np.roll(moved, -1)
    return weights


def stepped_covariance(sites, earlier, later, initial, number):
    """Weight the law at one time by the deviation from its mean, and carry that to the other."""
    particles = np.arange(initial + 1)
    chances = np.array([number(int(s * (s - 1))) / sites**2 for s in particles])
    law = step((particles == initial).astype(chances.dtype), chances, earlier)
    weights = step(law * (particles - law @ particles), chances, later - earlier)
    return weights @ (particles - step(law, chances, later - earlier) @ particles)


@given(
    st.integers(1, 9), st.integers(0, 8) | st.just(10**9 - 9), st.integers(0, 9), st.integers(0, 9)
)
def test_exact_fractions(initial, empty, earlier, lag):
    sites, later = initial + empty, earlier + lag
    expected = float(stepped_covariance(sites, earlier, later, initial, Fraction))
    assert covariance(sites, earlier, later, initial) == pytest.approx(expected, rel=1e-15, abs=0)
    assert covariance(sites, later, earlier, initial) == pytest.approx(expected, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    "case", [(1024, 1, 5000, 1024), (2000, 500, 500, 2000), (900, 4000, 9000, 300)]
)
def test_the_truncated_sum_matches_the_recurrence(case):
    assert covariance(*case) == pytest.approx(stepped_covariance(*case, float), rel=1e-10, abs=0)


def test_an_independently_computed_value():
    assert covariance(1024, 1024, 3072) / 1024 == pytest.approx(0.020844677063657, rel=1e-11)


def test_one_update_is_a_coin_toss():
    sites = 10**6
    assert covariance(sites, 1, 1) == pytest.approx((sites - 1) / sites**2, rel=1e-15, abs=0)


@pytest.mark.parametrize(("earlier", "later"), [(1, 10**19), (10**18, 10**18), (2**64, 3 * 10**20)])
def test_two_particles_at_counts_beyond_64_bits(earlier, later):
    # Both are left at the later time only if both were at the earlier one.
    decay = math.log1p(-2 / 10**18)
    expected = -math.expm1(earlier * decay) * math.exp(later * decay)
    assert covariance(10**9, earlier, later, 2) == pytest.approx(expected, rel=1e-12, abs=0)


def test_the_last_pair_sets_the_late_variance():
    sites, updates = 10**5, 10**12
    pair = 3 * (sites - 1) / (sites + 1) * math.exp(updates * math.log1p(-2 / sites**2))
    assert covariance(sites, updates, updates) == pytest.approx(pair, rel=1e-12, abs=0)
    assert covariance(sites, 1, 10**1000) == 0


def test_whole_floats_and_narrow_integers_are_accepted():
    assert covariance(np.int8(100), 1e2, np.uint8(200)) == covariance(100, 100, 200)


def test_arguments_broadcast():
    expected = [[stepped_covariance(9, k, 7, m, float) for k in (0, 2, 7)] for m in (4, 9)]
    np.testing.assert_allclose(covariance(9, [0, 2, 7], 7, [[4], [9]]), expected, 1e-12, 1e-15)
    assert type(covariance(np.array(9), 2, 7)) is float


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((10**9 + 1, 1, 2), "sites.*1000000000"),
        ((10, -1, 2), "earlier"),
        ((10, 1, 2.5), "later"),
        ((10, 1, 2, 11), "initial"),
        ((10, [1, 2], [1, 2, 3]), "earlier.*later.*broadcast"),
    ],
)
def test_bad_arguments_are_refused_by_name(arguments, message):
    with pytest.raises(ValueError, match=message):
        covariance(*arguments)
