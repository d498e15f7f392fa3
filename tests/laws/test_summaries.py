"""Higher moments, entropy, expectations and upper quantiles, against fractions and closed forms."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from laws.plain import exact_history, log_history
from scipy import integrate, stats

from coalescence import FirstPassage, FirstPassageLimit, Survivors
from coalescence._theory.limit_series import direct_density

ONE_MERGER, GEOMETRIC = FirstPassage(5, 2, initial=3), stats.geom(6 / 25)


def close(expected, error=1e-10):
    return pytest.approx(expected, rel=error, abs=0)


@settings(max_examples=40)
@given(st.integers(2, 10), st.sampled_from([0, 3, 10**11]), st.integers(1, 20), st.integers(0, 12))
@example(2, 0, 1, 0)
def test_survivors_match_fractions(initial, empty, updates, order):
    law = Survivors(initial + empty, updates, initial)
    masses = list(enumerate(exact_history(initial + empty, updates, initial)[-1]))
    mean = sum(s * p for s, p in masses)
    second, third, fourth = (sum((s - mean) ** n * p for s, p in masses) for n in (2, 3, 4))
    assert law.stats("ks") == close((third / second**1.5, float(fourth / second**2 - 3)), 1e-15)
    assert law.moment(order) == close(float(sum(s**order * p for s, p in masses)), 1e-15)
    assert law.expect(lambda s: 1 / s) == close(float(sum(p / s for s, p in masses if s)))
    logs = [(p, math.log1p(p - 1) if p > 0.5 else math.log(p)) for _, p in masses if p]
    assert law.entropy() == close(-sum(p * log for p, log in logs))


@pytest.mark.parametrize(("sites", "updates"), [(10**5, 10**5), (10**12, 3)])
def test_expanded_moments_are_those_of_the_masses(sites, updates):
    law = Survivors(sites, updates)
    offsets = np.arange(-1200, 1201)
    masses = law.pmf(round(law.mean()) + offsets)
    second, third, fourth = (masses @ (offsets - masses @ offsets) ** n for n in (2, 3, 4))
    shape = third / second**1.5, fourth / second**2 - 3
    assert law.stats("sk") == pytest.approx(shape, rel=1e-10, abs=1e-10)


@pytest.mark.parametrize("case", [(7, 1, 7), (10**12, 10**12 - 5, 10**12), (10**12, 3, 40)])
def test_passage_cumulants_add_up_over_the_waits(case):
    sites, target, initial = case
    chances = [Fraction(s * (s - 1), sites**2) for s in range(target + 1, initial + 1)]
    mean = sum(1 / p for p in chances)
    second = sum((1 - p) / p**2 for p in chances)
    third = sum((1 - p) * (2 - p) / p**3 for p in chances)
    fourth = sum((1 - p) * (6 - 6 * p + p**2) / p**4 for p in chances)
    law = FirstPassage(*case)
    assert law.stats("sk") == close((third / second**1.5, float(fourth / second**2)), 1e-15)
    assert law.moment(3) == close(float(third + 3 * second * mean + mean**3), 1e-15)


@pytest.mark.parametrize("sites", [3, 100, 10**12])
def test_entropy_of_a_geometric_wait(sites):
    p = 2 / sites**2
    assert FirstPassage(sites, 1, 2).entropy() == close(-math.log(p) - (1 / p - 1) * math.log1p(-p))


@pytest.mark.parametrize("initial", [3, 25])
def test_entropy_of_a_wide_law_is_that_of_the_plain_recurrence(initial):
    sites = 25
    logs = log_history(sites, 12_000, initial)[initial - 2 :, 2] + math.log(2 / sites**2)
    assert FirstPassage(sites, 1, initial).entropy() == close(-np.exp(logs) @ logs)


def test_entropy_of_the_widest_laws_is_gaussian():
    for law in (Survivors(10**12, 10**12), FirstPassageLimit(10**12)):
        assert law.entropy() == close(stats.norm(scale=law.std()).entropy())


def test_entropy_of_the_limit_law_is_that_of_its_series():
    def term(time):
        density = direct_density(2, time)
        return -density * math.log(density)

    expected = integrate.quad(term, 0.02, 9, epsabs=1e-12, epsrel=1e-12)[0]
    assert FirstPassageLimit(2).entropy() == pytest.approx(expected, abs=1e-10)


def test_sums_follow_the_function_and_the_bounds_into_the_tail():
    assert ONE_MERGER.expect(lambda k: k % 2, maxcount=10) == close(1 / 1.76)
    assert ONE_MERGER.expect(lambda k: 1.2**k) == close(0.24 * 1.2 / (1 - 0.76 * 1.2))
    assert ONE_MERGER.expect(lambda k: k > 900) == close(0.76**900)
    assert ONE_MERGER.expect(lb=1.5, ub=3) == close(GEOMETRIC.expect(lb=2, ub=3))
    assert ONE_MERGER.expect(lb=10**5 + 1, conditional=True) - 10**5 == close(25 / 6, 1e-9)
    assert ONE_MERGER.expect(lb=2.2, ub=2.7) == 0
    assert math.isnan(ONE_MERGER.expect(ub=0, conditional=True))


def test_integrals_do_so_too():
    law = FirstPassageLimit(1, 2)
    assert law.expect(math.exp) == close(2)
    assert law.expect(math.log) == close(-np.euler_gamma - math.log(2))
    assert law.expect(lambda time: 1, lb=-1, ub=1, limit=20) == close(-math.expm1(-2))
    assert law.expect(lb=1000, conditional=True) == close(1000.5)
    assert FirstPassageLimit(10**6, 10**7).expect() == close(9e-7)


def test_upper_quantiles_and_intervals_are_scipys():
    levels = [[-0.1, 0, 1e-9, 0.3, 0.5], [0.9, 1 - 1e-9, 1, 1.1, math.nan]]
    np.testing.assert_equal(ONE_MERGER.isf(levels), GEOMETRIC.isf(levels))
    np.testing.assert_equal(ONE_MERGER.interval([0, 0.9, 1]), GEOMETRIC.interval([0, 0.9, 1]))
    assert ONE_MERGER.median() == GEOMETRIC.median()
    assert ONE_MERGER.isf(1e-300) == math.ceil(math.log(1e-300) / math.log(0.76))


@pytest.mark.parametrize("count", [2, 49, 500])
def test_quantiles_invert_steps_as_fine_as_the_error_of_interpolation(count):
    law, points = FirstPassage(10**6, 1), 10**12 + 10**9 * np.arange(count)
    np.testing.assert_equal(law.ppf(law.cdf(points)), points)
    np.testing.assert_equal(law.isf(law.sf(points)), points)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: FirstPassage(10**6, 1).expect(), ValueError, r"at most 5e\+07 terms"),
        (lambda: ONE_MERGER.expect(lb=math.nan), ValueError, "lb must be one number"),
        (lambda: ONE_MERGER.expect(limit=5), TypeError, "limit"),
        (lambda: ONE_MERGER.moment(101), ValueError, "order .* from 0 to 100"),
        (lambda: ONE_MERGER.stats("mean"), ValueError, "mvsk"),
        (lambda: ONE_MERGER.interval(95), ValueError, "confidence"),
    ],
)
def test_refusals_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()
