"""Laws on a lattice through time, from one pass of the master equation."""

import math

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from laws.plain import assert_logs_agree, exact_history, exact_passage, logarithms, powers_of_ten

from coalescence import FirstPassage, Survivors
from coalescence._laws.routes.history import MOST_UPDATES, History

pytestmark = pytest.mark.filterwarnings("error")

METHODS = "logpmf", "logcdf", "logsf"


@st.composite
def lattices(draw):
    """Return sites and a start: a full lattice, a nearly full one, or a sparse one."""
    sites = draw(st.integers(2, 300) | powers_of_ten(2, 12).map(int))
    few = draw(st.integers(2, min(sites, 300)))
    return sites, draw(st.sampled_from([sites, sites + 2 - few, few]))


@settings(max_examples=30)
@given(lattices(), st.integers(1, 1500), st.floats(0, 1))
@example((10**12, 10**12), 1500, 0.5)
@example((10**12, 300), 1500, 0.5)
@example((2, 2), 1500, 0)
def test_the_history_agrees_with_balls_on_both_sides_of_a_rescaling(lattice, last, fraction):
    sites, initial = lattice
    with np.errstate(all="ignore"):
        history = History(sites, initial, last)
    edge = max(1, last // history.length * history.length - 1)
    for update in sorted({edge, min(edge + 1, last), last}):
        fewest = max(1, initial - update)
        counts = np.array([[fewest, fewest + int(fraction * (initial - fewest)), initial]], float)
        with np.errstate(all="ignore"):
            history.advance(update // history.length)
            masses = history.log_masses(np.array([update]), counts)
            odds = history.log_odds(np.array([update]), counts)
        singly = Survivors(sites, update, initial)
        assert_logs_agree(masses, singly.logpmf(counts))
        assert_logs_agree(odds, singly.logcdf(counts) - singly.logsf(counts))


@pytest.mark.parametrize(("sites", "initial"), [(1, 1), (9, 1), (9, 9), (12, 7)])
def test_whole_curves_are_the_exact_fractions(sites, initial, single_values):
    updates, counts = np.arange(121), np.arange(initial + 1)
    masses = np.array(exact_history(sites, 120, initial))
    at_most = np.cumsum(masses, axis=1)
    law = Survivors(sites, updates[:, None], initial)
    for name, exact in zip(METHODS, (masses, at_most, 1 - at_most), strict=True):
        assert_logs_agree(getattr(law, name)(counts).ravel(), logarithms(exact.flat))

    masses = np.array([exact_passage(sites, target, 120, initial) for target in counts[1:]])
    at_most = np.cumsum(masses, axis=1)
    law = FirstPassage(sites, counts[1:, None], initial)
    for name, exact in zip(METHODS, (masses, at_most, 1 - at_most), strict=True):
        assert_logs_agree(getattr(law, name)(updates).ravel(), logarithms(exact.flat))
    assert not single_values


@pytest.mark.parametrize("name", [*METHODS, "pmf", "cdf"])
@pytest.mark.parametrize("is_grid", [True, False])
@pytest.mark.parametrize("family", [Survivors, FirstPassage])
def test_several_lattices_in_any_order_and_with_any_points(family, is_grid, name):
    rng = np.random.default_rng(1)
    odd_points = [-math.inf, -1, 0, 2.5, 1e30, math.inf, math.nan]
    points = np.array([*odd_points, *rng.integers(1, 45, 25)])
    sites, initial = rng.choice([30, 10**10], 40), rng.choice([12, 30], 40)
    second = rng.integers(1, initial + 1)
    if family is Survivors:
        second[:2] = 0, 10**15
    laws = np.arange(40)[:, None] if is_grid else rng.integers(40, size=(40, points.size))
    found = getattr(family(sites[laws], second[laws], initial[laws]), name)(points)

    laws = np.broadcast_to(laws, found.shape)
    for row, column in zip(np.arange(64) % 40, np.arange(64) % points.size, strict=True):
        law = laws[row, column]
        singly = getattr(family(sites[law], second[law], initial[law]), name)(points[column])
        absolute = 1e-10 if name in METHODS else 0
        np.testing.assert_allclose(found[row, column], singly, rtol=1e-11, atol=absolute)


@pytest.mark.parametrize(
    "sites", [150, *(pytest.param(size, marks=pytest.mark.slow) for size in (3, 4000, 10**9))]
)
def test_both_sides_of_the_last_update_that_is_stepped(sites, single_values):
    initial = min(sites, 100)
    updates = MOST_UPDATES + np.arange(-400, 2)
    counts = np.array([1, 2, initial])
    found = Survivors(sites, updates[:, None], initial).logpmf(counts)
    assert len(single_values) == counts.size
    singly = [Survivors(sites, update, initial).logpmf(counts) for update in updates[-3:]]
    assert_logs_agree(found[-3:], singly)


def test_quantiles_invert_the_levels_of_a_curve():
    counts = np.arange(1, 41)
    law = Survivors(40, np.array([[20], [200], [2000]]))
    for tail, inverse in [(law.cdf, law.ppf), (law.sf, law.isf)]:
        levels = tail(counts)
        is_step = (law.pmf(counts) > 1e-12 * levels) & (levels > 0) & (levels < 1)
        assert np.all((inverse(levels) == counts)[is_step])
