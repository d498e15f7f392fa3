"""Section 4: the discussion."""

from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import t, x
from coalescence._audit.methods import HIGH_PRECISION, ROUNDING, SYMBOLIC, Chains, convergence
from coalescence._audit.section_1 import MEAN_FIELD, rate
from coalescence._audit.section_2_scaling import density, kappa
from coalescence._audit.section_3_gaussian import chi, mean_time
from coalescence._audit.section_3_limit import POINTS, TARGETS, TERMS, norm, operators

claims = Claims()
PRINTED_PEAK = 2


def late_exponent(function: Any) -> Any:
    return sp.limit(sp.cancel(t * function.diff(t) / function), t, sp.oo)


def variance_peak() -> Any:
    (peak,) = sp.solve(sp.cancel(kappa(t).diff(t)), t)
    return peak


def last_passage(theta: Any) -> Any:
    """Return the second line of 4.1."""
    return sum(
        (-1) ** (ell + 1) * ell * (ell + 1) * (2 * ell + 1) * mp.exp(-ell * (ell + 1) * theta)
        for ell in range(1, TERMS)
    )


claims.restatement("4.a", "The particle number has Gaussian fluctuations", of="2.23")


@claims.check("4.b", "The mean particle number decays as 1/t", SYMBOLIC)
def _() -> Chains:
    yield -1, late_exponent(density(t))


def _peak() -> str:
    peak = variance_peak()
    share = kappa(sp.Integer(PRINTED_PEAK)) / kappa(peak)
    return (
        f"Equation 2.19 peaks at t = {float(peak):.3f}, where t + 1 = {float(peak + 1):.3f}. "
        f"At t = {PRINTED_PEAK} the variance is {float(share):.3f} of its maximum."
    )


@claims.check(
    "4.c",
    "The variance of the particle number peaks near t = 2",
    ROUNDING,
    note=_peak,
    expected="discrepancy",
)
def _() -> Chains:
    yield PRINTED_PEAK, variance_peak()


@claims.check("4.d", "That variance decays as 1/t", SYMBOLIC)
def _() -> Chains:
    yield -1, late_exponent(kappa(t))


@claims.check("4.e", "The mean passage time inverts the mean-field density", SYMBOLIC)
def _() -> Chains:
    yield MEAN_FIELD.subs({rate: 1, t: mean_time(x)}), x


@claims.check("4.f", "The passage time's variance grows without bound as x falls", SYMBOLIC)
def _() -> Chains:
    # 1/(t + 1) runs over every density between 0 and 1.
    yield -1, sp.sign(sp.factor(chi(x).diff(x).subs(x, 1 / (t + 1))))
    yield 0, sp.limit(1 / chi(x), x, 0)


@claims.check("4.g", "At fixed v its mean and standard deviation both grow as N", convergence(1))
def _(N: int) -> Chains:
    for v in TARGETS:
        mean, variance = large.passage_mean_and_variance(N, v)
        half_mean, half_variance = large.passage_mean_and_variance(N // 2, v)
        yield mp.log(mean / half_mean, 2), mp.log(mp.sqrt(variance / half_variance), 2), 1


@claims.check("4.h", "At fixed v its limit law is skewed, so not Gaussian", HIGH_PRECISION)
def _() -> Chains:
    for v in TARGETS:
        third_cumulant = -mp.diff(lambda w, v=v: mp.log(large.limit_transform(v, w)), 0, 3)
        yield mp.sign(mp.chop(third_cumulant)), 1


@claims.check("4.1", "Every limit density from the one for v = 1", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        yield operators(last_passage, range(1, v), theta) / norm(v), large.limit_density(v, theta)


claims.restatement("4.i", "Exponential tail, and essential singularity at 0", of="3.25, 3.35")
claims.quoted("4.2", "Law of the squared width of a periodic interface")
claims.quoted("4.j", "Interface widths and maximal heights have tails of the same kind")
