"""Each pass criterion, on either side of its threshold."""

from fractions import Fraction

import pytest
import sympy as sp
from mpmath import mp

from coalescence._audit.methods import (
    FRACTIONS,
    HIGH_PRECISION,
    ROUNDING,
    SYMBOLIC,
    Equality,
    limit,
)

METHODS = [FRACTIONS, SYMBOLIC, HIGH_PRECISION, ROUNDING, limit(1)]


def holds(method, *chains):
    return method.judge(lambda *size: iter(chains)).verdict == "confirmed"


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_every_member_of_every_chain_counts(method):
    assert holds(method, (1, 1), (3, 3, 3))
    for chain in [(5, 3, 3), (3, 5, 3), (3, 3, 5)]:
        assert not holds(method, (1, 1), chain)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_check_that_compares_nothing_is_refused(method):
    with pytest.raises(ValueError, match="compares nothing"):
        holds(method, (1,))


@pytest.mark.parametrize(
    ("method", "nan"), [(SYMBOLIC, sp.nan), (HIGH_PRECISION, mp.nan), (limit(1), mp.nan)]
)
def test_nan_is_not_agreement(method, nan):
    assert not holds(method, (1, 1), (nan, nan))


def test_fractions_have_no_tolerance():
    assert not holds(FRACTIONS, (1 + Fraction(1, 10**400), 1))


def test_fractions_refuse_floats():
    with pytest.raises(TypeError, match="exact arithmetic"):
        holds(FRACTIONS, (0.5, Fraction(1, 2)))


def test_high_precision_sees_the_thirtieth_digit():
    assert holds(HIGH_PRECISION, (1 + Fraction(1, 10**31), 1))
    assert not holds(HIGH_PRECISION, (1 + Fraction(1, 10**29), 1))


def test_rounding_allows_half_a_unit():
    assert holds(ROUNDING, (2, 1.51))
    assert not holds(ROUNDING, (2, 1.49))


@pytest.mark.parametrize(("order", "passes"), [(0, False), (1.5, False), (2, True), (3, True)])
def test_a_limit_reports_the_slowest_difference(order, passes):
    outcome = limit(2).judge(lambda N: iter([(N**-4, 0), (7 * N**-order, 0), (1, 1)]))
    assert (outcome.verdict == "confirmed", outcome.order) == (passes, order)


@pytest.mark.parametrize(("offset", "verdict"), [(5e-7, "confirmed"), (2e-6, "discrepancy")])
def test_a_limit_finds_an_offset_far_below_the_remainder(offset, verdict):
    outcome = limit(1).judge(lambda N: iter([(offset + 30 / N - 100 / N**2, 0)]))
    assert (outcome.verdict, outcome.residual) == (verdict, offset)


@pytest.mark.parametrize(
    ("slip", "offset", "verdict"),
    [(0, 0, "confirmed"), (1, 0, "leading order"), (1, 1e-3, "discrepancy")],
)
def test_an_equality_that_holds_only_in_the_limit_is_leading_order(slip, offset, verdict):
    outcome = limit(1).judge(lambda N: iter([Equality((offset + slip / N, 0)), (1 / N, 0)]))
    assert outcome.verdict == verdict
