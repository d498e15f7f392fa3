"""Whatever the audit accepts, it rejects when it is off by 0.1%, in either direction."""

from fractions import Fraction

import pytest
from audit.altered import load, source, verdict
from mpmath import mp

from coalescence._audit.methods import SENSITIVITY_PER_MILLE
from coalescence._audit.numerics import DIGITS
from coalescence._audit.report import CLAIMS

LOW = 1000 - SENSITIVITY_PER_MILLE
HIGH = 1000 + SENSITIVITY_PER_MILLE

ACCEPTED = [claim for claim in CLAIMS if claim.expected in {"confirmed", "leading order"}]
# The middle case shows that it is the error, and not the alteration, that turns a verdict.
both_ways = pytest.mark.parametrize(
    ("per_mille", "expected"), [(LOW, "discrepancy"), (1000, "confirmed"), (HIGH, "discrepancy")]
)

# The functions that a formula is built from.
INNER = {
    "1.2": "mean_field",
    "1.9": "norm theta_slope",
    "1.10": "norm",
    "2.6": "component",
    "2.8": "component",
    "2.9": "falling_ratio",
    "2.11": "component falling_ratio eigenvalue",
    "2.13": "falling_ratio eigenvalue",
    "2.14": "falling_ratio eigenvalue legendre_slope",
    "2.18": "falling_ratio eigenvalue",
    "2.e": "density mean_field",
    "2.19": "density kappa",
    "2.22": "kappa",
    "2.23": "kappa gaussian",
    "3.3": "lifetime resolvent",
    "3.4": "resolvent",
    "3.5": "resolvent",
    "3.7": "resolvent",
    "3.8": "resolvent",
    "3.10": "harmonic",
    "3.11": "harmonic",
    "3.12": "mean_time chi",
    "3.18": "chi",
    "3.19": "chi gaussian",
    "3.25": "norm",
    "3.30": "norm base_series theta_slope",
    "3.34": "norm base_series",
    "3.35": "norm",
    "4.e": "mean_time",
    "4.1": "norm last_passage",
    "A.3": "weight sigma",
    "A.7": "falling_ratio coefficient",
    "A.9": "falling_ratio",
    "A.10": "falling_ratio phi",
    "A.11": "falling_ratio",
    "B.4": "f g",
    "B.6": "f g laplace",
    "D.2": "quadrature",
    "F.2": "prefactor",
    "F.a": "prefactor",
}
# A factor of a term: the smallest one printed in an expansion, or one side of an equation.
TERMS = [
    ("1.3", "(3 * time + 1)"),
    ("1.5", "mp.mpf(2) / 3"),
    ("1.7", "mp.pi**2"),
    ("1.10", "mp.exp(-v * (v + 1) * late)"),
    ("1.10", "(mp.pi**2)"),
    ("2.21", "(1 - 1 / (t + 1) ** 2)"),
    ("2.22", "(S_kappa - S_sigma_sigma / 2)"),
    ("2.22", "kappa(t) * S_sigma_sigma"),
    ("3.17", "(1 / x**2 - 1 / x**4)"),
    ("3.23", "-n * (n - 1) * theta"),
    ("4.2", "mp.pi**2 / 6"),
    ("B.2", "j**3"),
    ("B.2", "(n * (n - 1)) ** 2 / (6 * N**3)"),
    ("B.2", "(n * (n - 1)) ** 2 / (2 * N**3)"),
    ("B.3", "(n * (n - 1)) ** 2 / (6 * N**3)"),
    ("B.3", "(n * (n - 1)) ** 2 / (2 * N**3)"),
    ("B.4", "(n * (n - 1)) ** 2 / (6 * N**3)"),
    ("B.5", "(slope(rho, far, N, t) - slope(rho, 0, N, t))"),
    ("B.6", "(3 * t + 1) / (3 * N * (t + 1) ** 3)"),
    ("B.6", "(3 * t + 1) / (t + 1) ** 4"),
    ("B.7", "(1 - (3 * t + 1) / (t + 1) ** 3)"),
    ("B.8", "(1 - (3 * t + 1) / (t + 1) ** 3)"),
    ("D.2", "(mp.diff(h, N) - mp.diff(h, v))"),
    ("D.3", "(1 / v**3 - 1 / N**3)"),
    ("D.4", "(1 / x**3 - 1)"),
    ("D.5", "mp.mpf(2) / 3"),
]


def scaled(value, per_mille):
    return (Fraction(value) if isinstance(value, int) else value) * per_mille / 1000


def off(value, per_mille):
    """Scale a value. Zero, which no factor changes, is moved by 0.001."""
    if value == 0:
        return scaled(value + 1, per_mille - 1000)
    return scaled(value, per_mille)


def evidence(claim):
    """Map the arguments with which the method calls the check to the chains that it yields."""
    tables = {}
    outcome = claim.method.judge(lambda *size: tables.setdefault(size, list(claim.check(*size))))
    assert outcome.verdict == claim.expected
    return tables


@pytest.mark.parametrize("claim", ACCEPTED, ids=lambda claim: claim.label)
def test_each_member_at_each_point_is_seen_on_its_own(claim):
    tables = evidence(claim)

    def outcome(row, column, per_mille):
        def check(*size):
            chain = tables[size][row]
            with mp.workdps(DIGITS):
                wrong = (*chain[:column], off(chain[column], per_mille), *chain[column + 1 :])
            # A limit's order is that of all its chains together. Elsewhere each stands alone.
            others = tables[size][:row] + tables[size][row + 1 :] if size else []
            return [wrong, *others]

        return claim.method.judge(check)

    for row, chain in enumerate(next(iter(tables.values()))):
        for column in range(len(chain) - 1):
            for per_mille in (LOW, HIGH):
                assert outcome(row, column, per_mille).verdict == "discrepancy", (row, column)


def test_only_printed_zeros_are_compared_with_zero():
    """A formula rearranged to equal zero would survive any factor."""
    only_zeros = set()
    for claim in ACCEPTED:
        with mp.workdps(DIGITS):
            chains, sites = claim.check(*next(iter(evidence(claim)))), {}
            for chain in chains:
                sites.setdefault(chains.gi_frame.f_lineno, []).extend(chain[:-1])
        only_zeros |= {claim.label for each in sites.values() if all(m == 0 for m in each)}
    assert only_zeros == {"2.6", "2.h", "3.2", "3.g", "4.f", "C.a", "E.a", "F.b"}


@both_ways
@pytest.mark.parametrize(
    ("label", "name"), [(label, name) for label, names in INNER.items() for name in names.split()]
)
def test_an_inner_function_is_seen(label, name, per_mille, expected):
    namespace = load(source(label))
    function = namespace[name]
    namespace[name] = lambda *args, **kwargs: scaled(function(*args, **kwargs), per_mille)
    assert verdict(label, namespace) == expected


@both_ways
@pytest.mark.parametrize(("label", "term"), TERMS)
def test_a_single_term_is_seen(label, term, per_mille, expected):
    assert term in source(label)
    code = source(label).replace(term, f"(({term}) * {per_mille} / 1000)")
    assert verdict(label, load(code)) == expected
