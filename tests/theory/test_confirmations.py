"""The build's checks pass the right formulas, and stop wrong ones that agree at obvious points."""

from math import exp

import pytest

from coalescence._confirmations import gaps
from coalescence._theory import scaling

x = scaling.density
KAPPA, SKEWNESS = scaling.kappa, scaling.passage_skewness


def memory(name):
    return lambda earlier, later: gaps.response_gaps(earlier, later)[name]


# A function of `scaling`, a wrong form of it, and the gap as a function of the two times.
IMPOSTORS = [
    ("response_ratio", scaling.poisson_response_ratio, memory("response_ratio")),
    ("poisson_response_ratio", scaling.response_ratio, gaps.poisson_ratio_gap),
    ("response", lambda t: -float(x(t)) / 4, memory("response")),
    ("site_covariance", lambda a, b: x(a) * x(b) * exp(a - b), memory("site_covariance")),
    (
        "scaled_covariance",
        lambda a, b, start: KAPPA(a, start) * x(a) ** 2,
        lambda a, b: gaps.covariance_gap(1, a, b),
    ),
    (
        "kappa",
        lambda t, start: KAPPA(t**2, start),
        lambda a, _: gaps.filling_gap(0.7, a, 5),
    ),
    ("passage_skewness", lambda y: SKEWNESS(1 - y), lambda a, _: gaps.skewness_gap(a)),
]


@pytest.mark.parametrize(("name", "wrong", "gap"), IMPOSTORS, ids=[row[0] for row in IMPOSTORS])
def test_only_a_general_point_tells_the_formula_from_an_impostor(monkeypatch, name, wrong, gap):
    assert gap(*gaps.GENERAL_TIMES) < 1e-6
    monkeypatch.setattr(scaling, name, wrong)
    assert gap(1, 3) < 1e-5
    assert gap(*gaps.GENERAL_TIMES) > 0.01


@pytest.mark.parametrize("density", [0.05, 0.3, 0.9])
def test_poisson_clocks_change_the_constant_in_chi_as_well(monkeypatch, density):
    assert gaps.poisson_chi_gap(density) < 1e-8
    monkeypatch.setattr(scaling, "poisson_chi", lambda y: scaling.chi(y) + 1 / y)
    assert gaps.poisson_chi_gap(density) > 1e-4


def test_the_two_clocks_share_only_the_late_limit_of_the_ratio():
    ratios = scaling.response_ratio, scaling.poisson_response_ratio
    assert [ratio(0.25) for ratio in ratios] == pytest.approx([-3.44, -1.48], abs=0.005)
    assert [ratio(1e6) for ratio in ratios] == pytest.approx([-3, -3])
