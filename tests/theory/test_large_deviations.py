"""The rate function, against its definition, its limits and exact tails."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, special

from coalescence import FirstPassage, rate_function
from coalescence._theory.scaling import chi

pytestmark = pytest.mark.filterwarnings("error")


def close(expected, rel=1e-12):
    return pytest.approx(expected, rel=rel, abs=0)


def integral(integrand, x):
    return integrate.quad(integrand, x, 1, epsabs=0, epsrel=1e-13, limit=200)[0]


@given(st.floats(0.02, 0.95), st.floats(-6, -0.1) | st.floats(0.1, 12))
def test_the_legendre_transform_by_quadrature(x, tilt):
    # Any tilt is the best one for its own mean time, so no search is needed.
    w = x * x * math.expm1(tilt)
    time = integral(lambda y: (1 + w) / (y * y + w), x)
    expected = integral(lambda y: math.log1p(w / y**2), x) - time * math.log1p(w)
    assert rate_function(x, time) == close(expected, 1e-10)


def test_the_supremum_by_direct_search():
    def loss(u):
        return -u - integral(lambda y: math.log1p(math.expm1(-u) / y**2), 1 / 3)

    assert rate_function(1 / 3, 1) == close(
        -optimize.minimize_scalar(loss, bounds=(-5, 0)).fun, 1e-9
    )
    assert rate_function(1 / 3, 1) == pytest.approx(0.165635724, abs=5e-10)


@pytest.mark.parametrize("x", [2.0**-30, 0.125, 0.5])
def test_the_minimum_is_the_gaussian(x):
    mean = 1 / x - 1
    assert rate_function(x, mean) == 0
    for time in (mean * (1 + 1e-12), mean * (1 - 1e-12), math.nextafter(mean, 0)):
        assert rate_function(x, time) == close((time - mean) ** 2 / (2 * chi(x)), 1e-10)


@pytest.mark.parametrize(("x", "time"), [(0, 1), (1e-300, 1), (0.1, 0.9), (0.5, 0.5), (0.7, 0.3)])
def test_at_the_earliest_time_every_update_merges(x, time):
    assert rate_function(x, time) == close(2 * (1 - x + special.xlogy(x, x)))
    assert rate_function(x, time - 1e-15) == math.inf


def test_the_earliest_time_from_an_almost_full_lattice():
    gap = 2.0**-50
    assert rate_function(1 - gap, gap) == close(gap**2)


@pytest.mark.parametrize("x", [0.01, 0.5, 0.99])
@pytest.mark.parametrize("time", [1e4, 1e300])
def test_late_arrivals_wait_at_the_last_step(x, time):
    expected = integral(lambda y: math.log1p(-((x / y) ** 2)), x) - time * math.log1p(-x * x)
    assert rate_function(x, time) == close(expected, 1e-11)


@pytest.mark.parametrize("x", [0, 5e-324, 1e-200])
def test_low_densities_meet_the_essential_singularity(x):
    # Equation 3.35 has exp(−π²/4θ′), and θ′ = t/N.
    assert rate_function(x, 1e100) == close(math.pi**2 / 4e100)


@given(st.floats(0, 1, exclude_max=True), st.floats(0, 1e300), st.floats(0, 1e300))
def test_it_is_finite_and_convex_in_time(x, first, second):
    left, middle, right = rate_function(x, 1 - x + np.array([first, (first + second) / 2, second]))
    assert 0 <= middle <= (left + right) / 2 * (1 + 1e-12) + 1e-15 < math.inf


@pytest.mark.parametrize(("x", "time"), [(0.25, 1.0), (0.25, 4.0), (0.5, 0.6), (0.5, 30.0)])
def test_exact_tails_converge_on_it(x, time):
    sites = 10**10
    exact = -FirstPassage(sites, round(x * sites)).logpmf(round(time * sites)) / sites
    assert rate_function(x, time) == pytest.approx(exact, abs=2 * math.log(sites) / sites)


def test_it_is_infinite_outside_its_domain():
    outside = [(-0.1, 2), (1.1, 2), (0.5, -1), (1, 1e-300), (0.5, math.inf), (math.inf, 1)]
    assert rate_function(*np.transpose(outside)).tolist() == [math.inf] * len(outside)
    assert rate_function(1, 0) == 0


def test_arrays_broadcast():
    grid = rate_function([[0.2], [0.6]], [1, 2, 3])
    assert grid.tolist() == [[rate_function(x, t) for t in (1, 2, 3)] for x in (0.2, 0.6)]
    assert rate_function([], 1).shape == (0,)


@pytest.mark.parametrize("bad", [math.nan, [1, math.nan], "1", 1j, None])
def test_what_is_not_a_number_is_refused_by_name(bad):
    with pytest.raises((TypeError, ValueError), match="time"):
        rate_function(0.5, bad)
