"""Each pass criterion, on either side of its threshold."""

from fractions import Fraction

import pytest
import sympy as sp
from mpmath import mp

from coalescence._audit.methods import FRACTIONS, HIGH_PRECISION, ROUNDING, SYMBOLIC, convergence

METHODS = [FRACTIONS, SYMBOLIC, HIGH_PRECISION, ROUNDING, convergence(1)]


def judge(method, *chains):
    return method.judge(lambda *size: iter(chains))


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_every_member_of_every_chain_counts(method):
    assert judge(method, (1, 1), (3, 3, 3)).holds
    for chain in [(5, 3, 3), (3, 5, 3), (3, 3, 5)]:
        assert not judge(method, (1, 1), chain).holds


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_check_that_compares_nothing_is_refused(method):
    with pytest.raises(ValueError, match="compares nothing"):
        judge(method, (1,))


@pytest.mark.parametrize(
    ("method", "nan"), [(SYMBOLIC, sp.nan), (HIGH_PRECISION, mp.nan), (convergence(1), mp.nan)]
)
def test_nan_is_not_agreement(method, nan):
    assert not judge(method, (1, 1), (nan, nan)).holds


def test_fractions_have_no_tolerance():
    assert not judge(FRACTIONS, (1 + Fraction(1, 10**400), 1)).holds


def test_fractions_refuse_floats():
    with pytest.raises(TypeError, match="exact arithmetic"):
        judge(FRACTIONS, (0.5, Fraction(1, 2)))


def test_high_precision_sees_the_thirtieth_digit():
    assert judge(HIGH_PRECISION, (1 + Fraction(1, 10**31), 1)).holds
    assert not judge(HIGH_PRECISION, (1 + Fraction(1, 10**29), 1)).holds


def test_rounding_allows_half_a_unit():
    assert judge(ROUNDING, (2, 1.51)).holds
    assert not judge(ROUNDING, (2, 1.49)).holds


@pytest.mark.parametrize(("order", "holds"), [(0, False), (1.5, False), (2, True), (3, True)])
def test_convergence_reports_the_slowest_difference(order, holds):
    outcome = convergence(2).judge(lambda N: iter([(N**-4, 0), (7 * N**-order, 0), (1, 1)]))
    assert (outcome.holds, outcome.order) == (holds, order)
    assert outcome.residual == pytest.approx(7 / 1024**order, rel=1e-2)
