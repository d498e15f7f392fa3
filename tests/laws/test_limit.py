"""The limit law against its two series, its own integrals and msprime's coalescent."""

import math

import numpy as np
import pytest
from laws.plain import assert_logs_agree
from scipy import integrate, stats

from coalescence import FirstPassage, FirstPassageLimit
from coalescence._theory.limit_series import direct_density, dual_density


@pytest.mark.parametrize("target", [1, 2, 7, 50, 200])
@pytest.mark.parametrize("multiple", [0.3, 0.9, 1.5, 3])
def test_density_matches_both_series(target, multiple):
    time = multiple / target
    direct = direct_density(target, time)
    assert dual_density(target, time) == pytest.approx(direct, rel=1e-15, abs=0)
    assert_logs_agree(FirstPassageLimit(target).logpdf(time), math.log(direct))


def test_each_series_underflows_at_its_own_end():
    assert dual_density(200, 1e-290) == direct_density(200, 1e290) == 0


@pytest.mark.parametrize("target", [1, 200, 10**12])
def test_short_time_form_joins_the_contour_integral(target):
    law, switch = FirstPassageLimit(target), 1e-8 / target
    for method in (law.logpdf, law.logcdf):
        assert_logs_agree(method(math.nextafter(switch, 0)), method(switch))


@pytest.mark.parametrize("target", [1, 200])
def test_extreme_times_follow_the_leading_exponents(target):
    law = FirstPassageLimit(target)
    short, long = np.array([1e-300, 1e-100, 1e-20]), np.array([1e20, 1e100, 1e300])
    for method in (law.logpdf, law.logcdf):
        assert_logs_agree(method(short), -(math.pi**2) / 4 / short)
    for method in (law.logpdf, law.logsf):
        assert_logs_agree(method(long), -target * (target + 1) * long)
    assert law.logpdf([5e-324, 1.7e308]).tolist() == [-math.inf] * 2


@pytest.mark.parametrize("target", [1, 30])
def test_tails_and_moments_are_integrals_of_the_density(target):
    law = FirstPassageLimit(target)
    times = np.linspace(0, law.mean() + 40 * law.std(), 2**13 + 1)
    density, step, cut = law.pdf(times), times[1], 2**9
    assert integrate.romb(density[: cut + 1], step) == pytest.approx(law.cdf(times[cut]), rel=1e-9)
    assert np.trapezoid(times * density, times) == pytest.approx(law.mean(), rel=1e-11)
    spread = np.trapezoid((times - law.mean()) ** 2 * density, times)
    assert spread == pytest.approx(law.var(), rel=1e-11)


def test_ends_of_the_support():
    law, times = FirstPassageLimit(3), [-math.inf, -1, 0, math.inf, 10**400, math.nan]
    np.testing.assert_equal(law.pdf(times), [0, 0, 0, 0, 0, math.nan])
    np.testing.assert_equal(law.cdf(times), [0, 0, 0, 1, 1, math.nan])
    np.testing.assert_equal(law.ppf([0, 1, 2]), [0, math.inf, math.nan])
    assert law.support() == (0, math.inf)


@pytest.mark.parametrize("target", [1, 200])
def test_quantiles_invert_the_distribution_function(target):
    law, levels = FirstPassageLimit(target), np.array([1e-200, 1e-5, 0.2, 0.5, 0.999])
    np.testing.assert_allclose(law.cdf(law.ppf(levels)), levels, rtol=1e-10)


def test_large_lattices_approach_the_limit():
    sites, times = 10**12, np.array([0.1, 0.5, 3])
    finite = FirstPassage(sites, 2).pmf(times * sites**2) * 1e24
    np.testing.assert_allclose(finite, FirstPassageLimit(2).pdf(times), rtol=1e-9)


def test_coalescent_times_from_msprime_follow_the_limit_law():
    msprime = pytest.importorskip("msprime")
    samples, replicates = 200, 3000
    trees = msprime.sim_ancestry(
        samples, ploidy=1, population_size=1, num_replicates=replicates, random_seed=1
    )
    # The time with v lineages left is that of the vth node from the end. From infinitely many
    # lineages, coming down to the sample takes a nearly constant 1/samples more.
    times = np.array([tree.nodes_time[:-6:-1] for tree in trees]) / 2 + 1 / samples
    for target in (1, 2, 5):
        observed = times[:, target - 1]
        assert stats.kstest(observed, FirstPassageLimit(target).cdf).pvalue > 1e-4
        assert stats.kstest(observed, FirstPassageLimit(target + 1).cdf).pvalue < 1e-10
