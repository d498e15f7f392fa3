"""The laws behave as frozen SciPy distributions do, and refuse what they cannot do."""

import math
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import flint
import numpy as np
import pytest
from scipy import stats

from coalescence import FirstPassage, FirstPassageLimit, Survivors, SurvivorsLimit

METHODS = ["pmf", "logpmf", "cdf", "logcdf", "sf", "logsf"]
# One merger on five sites is a geometric wait.
ONE_MERGER, GEOMETRIC = FirstPassage(5, 2, initial=3), stats.geom(6 / 25)
LAWS = [Survivors(100, 50), FirstPassage(100, 50), FirstPassageLimit(3), SurvivorsLimit(0.02)]


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize(
    "points",
    [
        3,
        2.5,
        True,
        [],
        np.empty((0, 3)),
        [-math.inf, -1e300, -2, -0.5, 0, 1, 1.5, 7, 1e30, math.inf, math.nan],
        np.arange(120, dtype=np.int8)[::-1].reshape(2, 3, 20),
        np.array([0, 4, 4, 2**63 + 1], dtype=np.uint64),
        np.array([1, 2.5, math.nan], dtype=np.float16),
        np.array([1, Fraction(7, 2), 10**30, np.int8(3), math.inf, math.nan], dtype=object),
    ],
)
def test_points_are_read_as_scipy_reads_them(name, points):
    found = getattr(ONE_MERGER, name)(points)
    floats = np.asarray(points, dtype=np.float64)
    with np.errstate(all="ignore"):
        # SciPy's own logcdf loses its relative accuracy near 0.
        if name == "logcdf":
            expected = np.log1p(-GEOMETRIC.sf(floats))
        else:
            expected = getattr(GEOMETRIC, name)(floats)
    assert type(found) is type(expected)
    np.testing.assert_allclose(found, expected, rtol=1e-12, strict=True)


@pytest.mark.parametrize("name", METHODS)
def test_points_may_be_named_k_or_x(name):
    method = getattr(ONE_MERGER, name)
    assert method(k=3) == method(x=3) == method(3)


@pytest.mark.parametrize("law", [Survivors(2000, 2000), FirstPassageLimit(1, 3)], ids=repr)
def test_nothing_raises_when_numpy_is_told_to(law):
    points = np.append(np.arange(2001), [5e-324, 1e308, math.inf, math.nan])
    levels = np.array([0, 5e-324, 0.5, 1, math.nan], dtype=np.longdouble) / 3
    with np.errstate(all="raise"):
        for name in {*METHODS, "pdf", "logpdf"} & set(dir(law)):
            getattr(law, name)(points)
        law.ppf(levels), law.isf(levels), law.rvs(9, random_state=0)
        law.stats("mvsk"), law.entropy(), law.expect()
        assert set(np.geterr().values()) == {"raise"}


def test_integers_beyond_a_float_keep_their_digits():
    assert FirstPassage(10, 1).logpmf([10**400, -(10**400)]).tolist() == [-math.inf] * 2
    assert Survivors(10, 2**64 + 1).updates == 2**64 + 1
    assert FirstPassage(10**12, 1).pmf(Fraction(2 * 10**24 + 1, 2)) == 0


def test_quantiles_are_scipys():
    levels = [[-0.1, 0, 1e-300, 0.3, 0.5], [0.9, 1 - 1e-9, 1, 1.1, math.nan]]
    np.testing.assert_equal(ONE_MERGER.ppf(levels), GEOMETRIC.ppf(levels))
    assert ONE_MERGER.support() == GEOMETRIC.support()
    assert ONE_MERGER.ppf([]).shape == (0,)


@pytest.mark.parametrize(
    "law",
    [
        Survivors(9, 12),
        Survivors(3000, 3000),
        Survivors(10**12, 10**12),
        FirstPassage(2, 1),
        FirstPassage(300, 1),
        FirstPassage(10**9, 10**8),
    ],
    ids=repr,
)
def test_quantiles_invert_the_distribution_function(law):
    points = np.unique(np.round(law.mean() + law.std() * np.linspace(-4, 4, 300)))
    points = points[law.pmf(points) > 0]
    levels = law.cdf(points)
    np.testing.assert_equal(law.ppf(levels), points)
    np.testing.assert_equal(law.ppf(levels + law.pmf(points + 1) / 2), points + 1)
    assert law.ppf(levels[1]) == points[1]


@pytest.mark.parametrize("level", [5e-324, 0.3, 1 - 2**-53])
def test_quantiles_beyond_64_bits_are_the_first_float_to_reach_the_level(level):
    law = FirstPassage(10**12, 2)
    point = law.ppf(level)
    assert law.cdf(point) >= level > law.cdf(math.nextafter(point, 0))


@pytest.mark.parametrize(
    ("law", "value"),
    [
        (SurvivorsLimit(0, 7), 7),
        (SurvivorsLimit(2, 1), 1),
        (Survivors(1, 9), 1),
        (Survivors(7, 0), 7),
        (Survivors(7, 5, 1), 1),
        (FirstPassage(7, 7), 0),
    ],
)
def test_laws_with_one_value(law, value):
    around = [value - 1, value, value + 1]
    assert (law.pmf(around).tolist(), law.cdf(around).tolist()) == ([0, 1, 0], [0, 1, 1])
    assert (law.mean(), law.var(), law.support()) == (value, 0, (value, value))
    assert law.ppf([0.2, 1]).tolist() == law.rvs(2, 0).tolist() == [value, value]
    assert (law.entropy(), law.expect(), law.moment(2)) == (0, value, value**2)
    assert np.isnan(law.stats("sk")).all()


@pytest.mark.parametrize("law", [*LAWS, FirstPassage(10**8, 1)], ids=repr)
def test_samples_follow_the_law(law):
    sample = law.rvs(20_000, random_state=1)
    edges = law.ppf(np.linspace(0.1, 0.9, 9))
    counts = np.bincount(np.searchsorted(edges, sample))
    chances = np.diff([0, *law.cdf(edges), 1])
    possible = chances > 0
    assert stats.chisquare(counts[possible], sample.size * chances[possible]).pvalue > 1e-4
    assert abs(sample.mean() - law.mean()) < 4 * law.std() / math.sqrt(sample.size)


def test_samples_take_scipys_sizes_and_seeds():
    law = Survivors(30, 30)
    assert isinstance(law.rvs(), np.int64)
    assert law.rvs((2, 0, 3)).shape == (2, 0, 3)
    assert law.rvs(np.int8(4), np.random.RandomState(1)).dtype == np.int64
    np.testing.assert_equal(law.rvs(20, 5), law.rvs(20.0, np.random.default_rng(5)))
    assert law.rvs(20, 5).tolist() != law.rvs(20, 6).tolist()


def test_samples_that_would_overflow_are_refused():
    with pytest.raises(OverflowError, match="64-bit"):
        FirstPassage(10**10, 1).rvs()


def test_whole_numbers_of_any_type_are_accepted():
    law = FirstPassage(1e12, np.int8(100), np.uint64(10**11))
    assert law == FirstPassage(10**12, 100, 10**11)
    assert {type(value) for value in vars(law).values()} == {int}


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Survivors(0, 1), ValueError, "sites .* from 1 to 1000000000000, not 0"),
        (lambda: Survivors(10**12 + 1, 1), ValueError, "sites"),
        (lambda: Survivors(10**5000, 1), ValueError, "sites .* over 100 digits"),
        (lambda: Survivors(5, -1), ValueError, "updates .* at least 0"),
        (lambda: Survivors(5, 1.5), ValueError, "updates"),
        (lambda: Survivors(5, math.inf), ValueError, "updates"),
        (lambda: Survivors(5, 1, 6), ValueError, "initial .* from 1 to 5"),
        (lambda: Survivors("5", 1), TypeError, "sites"),
        (lambda: Survivors(5, True), TypeError, "updates"),
        (lambda: FirstPassage(5, 4, 3), ValueError, "target .* from 1 to 3"),
        (lambda: FirstPassage(math.nan, 1), ValueError, "sites"),
        (lambda: FirstPassageLimit(0), ValueError, "target"),
        (lambda: FirstPassageLimit(1, math.inf), ValueError, "initial"),
        (lambda: SurvivorsLimit(0), ValueError, "time .* 1e-15 when initial is None"),
        (lambda: SurvivorsLimit(-1, 5), ValueError, "time must be at least 0"),
        (lambda: SurvivorsLimit(math.nan, 5), ValueError, "time"),
        (lambda: SurvivorsLimit("1"), TypeError, "time"),
        (lambda: ONE_MERGER.pmf(), TypeError, "as x or as k"),
        (lambda: ONE_MERGER.sf(1, k=2), TypeError, "as x or as k"),
        (lambda: ONE_MERGER.pmf("3"), TypeError, "x must be a real"),
        (lambda: ONE_MERGER.cdf([1, None]), TypeError, "x must be a real"),
        (lambda: ONE_MERGER.ppf(1j), TypeError, "q must be a real"),
        (lambda: ONE_MERGER.rvs(-1), ValueError, "size"),
    ],
)
def test_invalid_arguments_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("law", LAWS, ids=repr)
def test_laws_are_frozen_values_with_only_the_promised_names(law):
    shared = {"cdf", "logcdf", "sf", "logsf", "ppf", "mean", "var", "std", "support", "rvs"}
    shared |= {"isf", "median", "interval", "stats", "moment", "entropy", "expect"}
    own = {
        Survivors: {"pmf", "logpmf", "sites", "updates", "initial"},
        FirstPassage: {"pmf", "logpmf", "sites", "target", "initial"},
        FirstPassageLimit: {"pdf", "logpdf", "target", "initial"},
        SurvivorsLimit: {"pmf", "logpmf", "time", "initial"},
    }
    assert {name for name in dir(law) if not name.startswith("_")} == shared | own[type(law)]
    assert {pickle.loads(pickle.dumps(law))} == {law}
    with pytest.raises(AttributeError):
        law.target = 2


def test_global_precision_is_neither_used_nor_changed_even_by_threads():
    law, points = FirstPassage(10**9, 1000), [10**14, 10**15, 10**17] * 4
    expected = law.logsf(points).tolist()
    with flint.ctx.workprec(11), ThreadPoolExecutor(3) as pool:
        assert list(pool.map(law.logsf, points)) == expected
        assert flint.ctx.prec == 11


def test_ordinary_calls_load_no_heavy_package():
    program = (
        "import sys; from coalescence import *; Survivors(1e9, 1e9).ppf(0.5);"
        "Survivors(900, 900).pmf(range(400, 500)); FirstPassageLimit(5).rvs(9);"
        "covariance(50, 5, 9); rate_function(0.5, 2);"
        "print({'numba', 'matplotlib', 'snakemake', 'scipy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
