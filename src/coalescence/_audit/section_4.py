"""Section 4: the discussion."""

from typing import Any

import sympy as sp
from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import d_dt, t, t_plus_1, x
from coalescence._audit.methods import HIGH_PRECISION, ROUNDING, SYMBOLIC, Chains, limit
from coalescence._audit.points import POINTS, SCALED_TIMES, TARGETS, TERMS
from coalescence._audit.section_1 import mean_field
from coalescence._audit.section_2_scaling import density, kappa
from coalescence._audit.section_3_gaussian import chi, mean_time
from coalescence._audit.section_3_limit import norm, operators

claims = Claims()
PRINTED_PEAK = 2


def late_exponent(function: Any) -> Any:
    return function.numer.degree(t_plus_1.numer) - function.denom.degree(t_plus_1.numer)


def variance_peak() -> Any:
    roots = sp.Poly(d_dt(kappa(t)).numer.as_expr()).real_roots()
    (peak,) = (float(root) - 1 for root in roots if float(root) > 1)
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
    share = kappa(PRINTED_PEAK) / kappa(peak)
    return (
        f"Equation 2.19 peaks at t = {peak:.3f}, where t + 1 = {peak + 1:.3f}. "
        f"At t = {PRINTED_PEAK} the variance is {share:.3f} of its maximum."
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
    yield mean_field(mean_time(x), k=1), x


@claims.check("4.f", "The passage time's variance grows without bound as x falls", SYMBOLIC)
def _() -> Chains:
    # 1/(time + 1) runs over every density between 0 and 1.
    time, slope = sp.Symbol("t", positive=True), chi(x).diff(x).as_expr()
    yield -1, sp.sign(sp.factor(slope.subs(x.as_expr(), 1 / (time + 1))))
    yield 0, (1 / chi(x)).subs(x, 0)


@claims.check("4.g", "At fixed v its mean and standard deviation both grow as N", limit(1))
def _(N: int) -> Chains:
    for v in TARGETS:
        mean, variance = large.passage_mean_and_variance(N, v)
        half_mean, half_variance = large.passage_mean_and_variance(N // 2, v)
        yield 1, mp.log(mean / half_mean, 2)
        yield 1, mp.log(mp.sqrt(variance / half_variance), 2)


@claims.check("4.h", "At fixed v its limit law is skewed, so not Gaussian", HIGH_PRECISION)
def _() -> Chains:
    for v in TARGETS:
        third_cumulant = -mp.diff(lambda w, v=v: mp.log(large.limit_transform(v, w)), 0, 3)
        yield 1, mp.sign(mp.chop(third_cumulant))


@claims.check("4.1", "Every limit density from the one for v = 1", HIGH_PRECISION)
def _() -> Chains:
    for v, theta in POINTS:
        yield operators(last_passage, range(1, v), theta) / norm(v), large.limit_density(v, theta)


claims.restatement("4.i", "Exponential tail, and essential singularity at 0", of="3.25, 3.35")


@claims.check(
    "4.2",
    "Law of the squared width of a periodic interface",
    HIGH_PRECISION,
    note="It is the density of the squared width over its mean. "
    "Over its printed argument it integrates to pi^2/6, not 1.",
)
def _() -> Chains:
    for ratio in SCALED_TIMES:
        theta = mp.pi**2 / 6 * ratio
        terms = ((-1) ** (ell + 1) * ell**2 * mp.exp(-(ell**2) * theta) for ell in range(1, TERMS))
        yield mp.pi**2 / 3 * sum(terms), large.width_density(ratio)


claims.quoted("4.j", "Interface widths and maximal heights have tails of the same kind")
