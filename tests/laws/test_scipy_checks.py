"""The checks that SciPy runs on its own distributions, as far as they apply to frozen ones."""

import numpy as np
import pytest
from scipy import stats
from scipy.stats.tests import common_tests, test_continuous_basic, test_discrete_basic

from coalescence import FirstPassage, FirstPassageLimit, Survivors, SurvivorsLimit

DISCRETE = [Survivors(20, 30), FirstPassage(8, 2), SurvivorsLimit(0.1), SurvivorsLimit(0.1, 9)]
CONTINUOUS = [FirstPassageLimit(2), FirstPassageLimit(1, 6)]


class Unfrozen:
    """A law dressed as the family, with no shape parameters, that the checks expect."""

    name, inc = "law", 1

    def __init__(self, law):
        self.law = law
        self.a, self.b = law.support()

    def __getattr__(self, name):
        return getattr(self.law, name)

    def __call__(self, loc=0):
        return self.law

    def expect(self, func, args=()):
        return self.law.expect(func)

    def _argcheck(self):
        return True

    @property
    def __class__(self):
        return stats.rv_discrete if hasattr(self.law, "pmf") else stats.rv_continuous


@pytest.mark.parametrize("law", DISCRETE + CONTINUOUS, ids=repr)
def test_common_checks(law):
    family, (mean, variance, skewness, kurtosis) = Unfrozen(law), law.stats("mvsk")
    common_tests.check_normalization(family, (), "")
    common_tests.check_moment(family, (), mean, variance, "")
    common_tests.check_mean_expect(family, (), mean, "")
    common_tests.check_var_expect(family, (), mean, variance, "")
    common_tests.check_skew_expect(family, (), mean, variance, skewness, "")
    common_tests.check_kurt_expect(family, (), mean, variance, kurtosis, "")
    common_tests.check_entropy(family, (), "")
    common_tests.check_edge_support(family, ())
    common_tests.check_ppf_dtype(family, ())
    common_tests.check_meth_dtype(family, (), [law.cdf, law.logcdf, law.sf, law.logsf])


@pytest.mark.parametrize("law", DISCRETE, ids=repr)
def test_discrete_checks(law):
    family, sample = Unfrozen(law), law.rvs(2000, np.random.RandomState(9765456))
    test_discrete_basic.check_cdf_ppf(family, (), np.unique(sample), "")
    test_discrete_basic.check_oth(family, (), np.unique(sample), "")
    test_discrete_basic.check_moment_frozen(family, (), law.var() + law.mean() ** 2, 2)
    test_discrete_basic.check_discrete_chisquare(family, (), sample, 0.01, "")


@pytest.mark.parametrize("law", CONTINUOUS, ids=repr)
@pytest.mark.parametrize(
    "name",
    [
        *("cdf_ppf", "sf_isf", "cdf_sf", "ppf_isf", "pdf", "pdf_logpdf"),
        *("pdf_logpdf_at_endpoints", "sf_logsf", "cdf_logcdf", "ppf_broadcast"),
    ],
)
def test_continuous_checks(law, name):
    getattr(test_continuous_basic, f"check_{name}")(law, (), "")
