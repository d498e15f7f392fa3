"""The limit laws' routes in floating point, against Tavaré's sum in ball arithmetic."""

import math
import os
import subprocess
import sys
import tracemalloc
from bisect import bisect_left

import numpy as np
import pytest
from flint import arb
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from laws import tavare as balls
from laws.plain import assert_logs_agree, powers_of_ten

from coalescence import FirstPassage, FirstPassageLimit, Survivors, SurvivorsLimit
from coalescence._laws.routes import long_integers, samples, tavare
from coalescence._laws.shortcuts import tables

pytestmark = pytest.mark.filterwarnings("error")


@st.composite
def counts_and_samples(draw, most):
    count = int(draw(powers_of_ten(0, math.log10(most))))
    more = draw(st.none() | st.integers(1, 70) | powers_of_ten(2, 11).map(int))
    return count, more and count + more


def exact_mass(time, count, initial):
    return balls.precisely(lambda: [balls.mass(time, count, initial).log() - 1])[0] + 1


def exact_odds(time, count, initial):
    """Sum the masses on the side where there are few that count."""

    def compute():
        if count <= 40:
            at_most = sum(balls.mass(time, j, initial) for j in range(1, count + 1))
            return [(at_most / (1 - at_most)).log() - 0.125]
        more = arb(0)
        for j in range(count + 1, (initial or 10**9) + 1):
            more += (mass := balls.mass(time, j, initial))
            if not mass > more * 1e-25:
                break
        return [((1 - more) / more).log() - 0.125]

    return balls.precisely(compute)[0] + 0.125


def in_floats(series, time, count, initial):
    with np.errstate(all="ignore"):
        arrays = (np.array([value], dtype=float) for value in (time, count, initial or math.inf))
        return [array.item() for array in series(*arrays)]


def switch(series, count, initial, bound=tavare.TOLERANCE):
    """Return two neighbouring times, of which only the later one is within the bound."""
    times = np.geomspace(1e-30, 10, 20_000).tolist()
    place = bisect_left(times, True, key=lambda t: in_floats(series, t, count, initial)[1] <= bound)
    assume(0 < place < len(times))
    return times[place - 1 : place + 1]


@settings(max_examples=60)
@given(counts_and_samples(1999), st.sampled_from([1e-11, 1e-9, 1e-6]), powers_of_ten(0, 0.5))
@example((1999, None), 1e-11, 1)
def test_the_bound_on_the_series_holds(case, bound, later):
    for series, exact in [(tavare.log_mass, exact_mass), (tavare.log_odds, exact_odds)]:
        time = switch(series, *case, bound)[1] * later
        value, error = in_floats(series, time, *case)
        assert abs(value - exact(time, *case)) <= error + 4 * math.ulp(value)


@settings(max_examples=30)
@given(counts_and_samples(40))
def test_both_sides_of_the_switch_from_floats_to_balls(case):
    count, initial = case
    times = [*switch(tavare.log_odds, *case), *switch(tavare.log_mass, count + 1, initial), 3.0]
    expected = np.transpose([balls.logarithms(time, count, initial) for time in times])
    law, passage = SurvivorsLimit(times, initial), FirstPassageLimit(count, initial)
    assert_logs_agree([law.logpmf(count), law.logcdf(count), law.logsf(count)], expected)
    assert_logs_agree([passage.logcdf(times), passage.logsf(times)], expected[1:])
    leaving = [exact_mass(time, count + 1, initial) for time in times]
    assert_logs_agree(passage.logpdf(times) - math.log(count * (count + 1)), leaving)


@pytest.mark.parametrize(("count", "initial"), [(30, None), (300, 500), (5, 10**12), (2000, 2100)])
def test_a_sum_that_is_given_up_is_never_accepted(count, initial):
    times = np.geomspace(1e-4, 0.1, 12) * (1 / count - 1 / (initial or math.inf))
    assert all(in_floats(tavare.log_mass, time, count, initial)[1] > 1 for time in times)


@settings(max_examples=40)
@given(powers_of_ten(-5, 0) | powers_of_ten(-30, 3), st.integers(2, 150), st.randoms())
@example(1e-280, 12, None)
@example(0.9e-280, 8, None)
@example(1e3, 150, None)
@example(1e300, 150, None)
def test_whole_matrices(time, largest, random):
    counts = np.arange(1, largest + 1)
    law = SurvivorsLimit(time, counts[:, None])
    found = np.array([law.logpmf(counts), law.logcdf(counts), law.logsf(counts)])
    assert np.all([-np.inf, 0, -np.inf] == found[:, counts > counts[:, None]].T)
    assert_logs_agree(np.diag(found[0]), -counts * (counts - 1.0) * time)
    assume(time <= 1)  # Later, the upper tail would take the balls millions of bits.
    for initial in (2, largest, random.randint(2, largest) if random else 7):
        count = random.randint(1, min(initial - 1, 25)) if random else 1
        assert_logs_agree(found[:, initial - 1, count - 1], balls.logarithms(time, count, initial))


@settings(max_examples=12)
@given(powers_of_ten(-3.5, 3), st.integers(2, 400))
@example(0.02, tavare.MOST_PARTICLES + 3)
def test_the_largest_sample_where_its_routes_meet_and_all_the_way_down(time, largest):
    counts = np.arange(1.0, largest + 1)
    with np.errstate(all="ignore"):
        errors = tavare.log_mass(np.full(largest, time), counts, np.full(largest, largest * 1.0))[1]
        times = np.array([time])
        rows = samples.Rows(times, tables._largest_sample(times, largest))
    edges = np.flatnonzero(np.diff(errors <= tavare.TOLERANCE)) + 1
    for initial in (largest, largest // 2 + 1, 2):
        logs = rows.logs(initial, initial)[0, 0]
        for count in {min(int(count), initial) for count in (1, *edges, *(edges + 1), initial)}:
            expected = exact_mass(time, count, initial)
            assert logs[count - 1] == pytest.approx(expected, rel=1e-14, abs=tavare.TOLERANCE)


def test_long_integers_grow_until_they_are_exact(monkeypatch):
    monkeypatch.setattr(long_integers, "first_bits", lambda *_: 64)
    expected = [exact_mass(1e-9, count, 30) for count in range(1, 31)]
    np.testing.assert_allclose(long_integers.log_masses(1e-9, 30, 30), expected, 1e-15, 1e-15)


def test_times_and_samples_in_any_order_and_with_any_points():
    rng = np.random.default_rng(1)
    times = rng.choice([0, 1e-12, 0.003, 0.02, 0.1, 2, 1e308, math.inf], 6000)
    initial = rng.integers(1, np.where(times == 0.02, 90, 40))
    initial[:20] = 10**12
    points = rng.choice([*range(-1, 42), 2.5, 1e30, math.inf, -math.inf, math.nan], 6000)
    for name in ("logpmf", "logcdf", "logsf"):
        found = getattr(SurvivorsLimit(times, initial), name)(points)
        cases = zip(times[::23], initial[::23], points[::23], strict=True)
        singly = [getattr(SurvivorsLimit(t, m), name)(j) for t, m, j in cases]
        np.testing.assert_allclose(found[::23], singly, rtol=1e-13, atol=1e-10)


@pytest.mark.parametrize("name", ["logpdf", "logcdf", "logsf", "ppf", "isf"])
def test_passages_at_the_ends_of_their_ranges(name):
    points = [-math.inf, -1, 0, 0.3, 1, 1e308, math.inf, math.nan]
    laws = [(1, 1), (4, 4), (3, 4), (1, 9), (2000, 2001)]
    found = getattr(FirstPassageLimit(*np.transpose(laws)[:, :, None]), name)(points)
    singly = [[getattr(FirstPassageLimit(*law), name)(x) for x in points] for law in laws]
    np.testing.assert_allclose(found, singly, rtol=1e-12)


@settings(max_examples=20)
@given(counts_and_samples(25), st.sampled_from([0, 5000]), st.booleans(), st.integers(0, 2**32))
def test_quantiles_reach_their_levels(case, others, is_upper, seed):
    # The first levels span the tail in which floats give way to balls, and then Newton to a search.
    rng = np.random.default_rng(seed)
    levels = np.append(10 ** -(np.arange(10) + rng.random(10)), rng.random(others))
    law = FirstPassageLimit(*case)
    times = (law.isf if is_upper else law.ppf)(levels)[:12]
    odds = np.log(levels[:12]) - np.log1p(-levels[:12])
    reached = [exact_odds(time, *case) for time in times]
    np.testing.assert_allclose(reached, -odds if is_upper else odds, rtol=0, atol=1e-10)


def test_levels_close_to_one_give_the_first_time_that_rounds_to_them():
    law, levels = FirstPassageLimit(2, 9), 1 - np.array([1e-4, 1.1e-6, 0.9e-6, 1e-10, 2**-53])
    np.testing.assert_allclose(law.ppf(levels), [law.ppf(level) for level in levels], rtol=2e-12)


def test_quantiles_invert_a_matrix_of_levels():
    counts = np.arange(1, 31)
    law = SurvivorsLimit(np.array([0.01, 0.1])[:, None, None], counts[::7, None])
    for tail, inverse in [(law.cdf, law.ppf), (law.sf, law.isf)]:
        levels = tail(counts)
        is_step = (law.pmf(counts) > 1e-12 * levels) & (levels > 0) & (levels < 1)
        assert np.all((inverse(levels) == counts)[is_step])


def test_inference_needs_few_values_in_ball_arithmetic(single_values):
    counts, initial = np.arange(1, 101), np.random.default_rng(1).integers(10, 51, 2000)
    SurvivorsLimit(np.geomspace(1e-3, 1, 5)[:, None, None], counts[:, None]).pmf(counts)
    SurvivorsLimit(0.05, initial).logpmf(initial // 3)
    assert not single_values
    heights = FirstPassageLimit(1, initial)
    heights.logpdf(heights.rvs(random_state=1))
    FirstPassageLimit(1, 20).rvs(10**5, 1)
    assert 0 < len(single_values) < 200


@pytest.mark.parametrize(
    ("family", "first", "second"),
    [
        (Survivors, [50, 50, 60], [20, 30, 30]),
        (FirstPassage, [9, 9, 10**12], [2, 3, 3]),
        (SurvivorsLimit, [1e-4, 1e-4, 2e-4], [10**6, 10**7, 10**7]),
        (FirstPassageLimit, [3000, 3000, 4000], [5000, 6000, 6000]),
    ],
)
def test_equal_parameters_share_their_work(family, first, second, single_values, monkeypatch):
    few, many = family(first, second), family(first * 50, second * 50)
    points = few.mean()
    expected, cost = few.logcdf(points).tolist(), len(single_values)
    assert many.logcdf(np.tile(points, 50)).tolist() == expected * 50
    assert len(single_values) == 2 * cost > 0
    asked = []
    monkeypatch.setattr(family._variable, "var", lambda one: asked.append(one) or len(asked))
    assert many.var().tolist() == [1, 2, 3] * 50


def test_equal_points_are_computed_once(single_values, monkeypatch):
    summed, series = [], tavare.log_mass
    monkeypatch.setattr(
        tavare, "log_mass", lambda *given: summed.extend(given[0]) or series(*given)
    )
    counts = np.random.default_rng(1).integers(12, 30, 30_000)
    found = SurvivorsLimit(0.05, 5000).logpmf(counts)
    assert len(summed) == 18
    assert len(single_values) <= 18
    expected = np.array([exact_mass(0.05, count, 5000) for count in range(12, 30)])
    assert_logs_agree(found, expected[counts - 12])


def test_the_parameters_are_sorted_once_however_many_pieces_there_are(monkeypatch):
    sorted_sizes, argsort = [], np.argsort
    monkeypatch.setattr(
        np, "argsort", lambda a, **k: sorted_sizes.append(a.size) or argsort(a, **k)
    )
    rng, loci = np.random.default_rng(1), 300_000
    law = SurvivorsLimit(rng.uniform(0.3, 2, loci), rng.integers(10, 51, loci))
    law.logpmf(rng.integers(1, 4, loci))
    # The times, the pairs of time and sample, the triples, and the samples within each piece.
    assert loci <= sum(sorted_sizes) <= 4 * loci


@pytest.mark.parametrize(
    ("initial", "most_values"),
    [(700, 0), (800, 0), pytest.param(2000, 150, marks=pytest.mark.slow)],
)
def test_all_the_counts_of_a_large_sample_take_few_single_values(
    initial, most_values, single_values
):
    masses = SurvivorsLimit(1e-3, initial).pmf(np.arange(1, initial + 1))
    assert len(single_values) <= most_values
    for count in (initial // 4, initial // 2):
        assert_logs_agree(np.log(masses[count - 1]), exact_mass(1e-3, count, initial))


@settings(max_examples=30)
@given(powers_of_ten(-7, 2), st.none() | st.integers(1, 300) | powers_of_ten(2, 12).map(int))
@example(2e-9, None)  # At this time the sum becomes too long, and gives way to the balls.
@example(1e-300, 100)
def test_means_through_time_keep_their_last_digits(earliest, initial):
    times = earliest * np.geomspace(1, 1e3, 20)
    found = SurvivorsLimit(times, initial).mean()[[0, 1, 7, 19]]
    in_balls = [SurvivorsLimit(time, initial).mean() for time in times[[0, 1, 7, 19]]]
    np.testing.assert_allclose(found, in_balls, rtol=1e-15, atol=0)


def test_means_in_any_order_and_at_the_ends_of_time():
    times, initial = np.array([[0.5], [0], [math.inf], [1e308], [0.5]]), [2, 1, 2, 10**12]
    found = SurvivorsLimit(times, initial).mean()
    assert found[1].tolist() == initial
    assert np.all(found[2:4] == 1)
    assert np.all(found[:, 1] == 1)
    np.testing.assert_allclose(found[::4, :3:2], 1 + math.exp(-1), rtol=1e-15)
    assert np.array_equal(SurvivorsLimit(times, initial).stats("m"), found)


def large(call):
    return pytest.param(call, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    "call",
    [
        lambda: SurvivorsLimit(0.03, np.arange(1, 2001)[:, None]).pmf(np.arange(1, 2001)),
        lambda: FirstPassageLimit(1, 20).rvs(4 * 10**6, 1),
        lambda: FirstPassageLimit(1, np.arange(10, 50)).sf(
            np.linspace(1, 3, 10**6).reshape(-1, 40)
        ),
        large(
            lambda: FirstPassageLimit(1, np.arange(2, 1002)[:, None]).cdf(
                np.linspace(0.3, 3, 10_000)
            )
        ),
        large(lambda: FirstPassageLimit(40).rvs(2 * 10**6, 1)),
        large(lambda: Survivors(1000, np.arange(10_000)[:, None]).logpmf(np.arange(1000))),
        large(lambda: FirstPassage(200, np.arange(1, 201)[:, None]).sf(np.arange(50_000))),
        large(lambda: SurvivorsLimit(np.geomspace(0.1, 1, 4 * 10**6), 100).mean()),
        large(lambda: FirstPassage(300, 1).expect()),
    ],
)
def test_memory_is_a_few_times_the_result(call):
    tracemalloc.start()
    try:
        size = call().nbytes
        assert tracemalloc.get_traced_memory()[1] < 4 * size + 1e8
    finally:
        tracemalloc.stop()


def test_no_digit_depends_on_the_threads_of_the_blas():
    program = (
        "import hashlib, numpy as np; from coalescence import *; j = np.arange(1, 301);"
        "values = SurvivorsLimit(0.01, j[:, None]).pmf(j), FirstPassageLimit(1, 20).rvs(10**5, 1);"
        "print([hashlib.sha256(array).hexdigest() for array in values])"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"OPENBLAS_NUM_THREADS": threads}
        )
        for threads in "12"
    }
    assert len(outputs) == 1
