"""A misprint planted in the source of a claim turns its verdict."""

import ast
from contextlib import suppress

import pytest
from audit.altered import CHECKS, load, source, verdict

from coalescence._audit import report

# The claim, a piece of its formula, and the misprint. Many are in the smallest term printed.
MISPRINTS = [
    ("1.2", "1 + k * t", "1 + 2 * k * t"),
    ("1.8", "mp.one / v", "mp.one / (v + 1)"),
    ("2.5", "F(n * (n - 1), N**2)", "F(n * (n + 1), N**2)"),
    ("2.10", "value**k", "value ** (k + 1)"),
    ("2.11", "F(2 * n - 1, s)", "F(2 * n + 1, s)"),
    ("2.b", "yield -1", "yield 1"),
    ("2.19", "(3 * t + 1)", "(3.1 * t + 1)"),
    ("2.21", "1 - 1 / (t + 1) ** 2", "1 - 1 / (t + 1) ** 3"),
    ("2.22", "S_sigma_sigma / 2", "S_sigma_sigma / 3"),
    ("2.23", "(2 * variance)", "(2.1 * variance)"),
    ("3.3", "poles * v / N", "poles * (v + 1) / N"),
    ("3.11", "- 2) - 1)", "- 2) + 1)"),
    ("3.12", "F(2, 3)", "F(3, 4)"),
    ("3.17", "1 / x**4", "1 / x**3"),
    ("3.19", "1 / (3 * x**3)", "1 / (4 * x**3)"),
    ("3.i", "mp.one / v", "mp.one / (v + 1)"),
    ("3.20", "mp.pi**2 / 6", "mp.pi**2 / 6.1"),
    ("3.l", "yield mp.one / v", "yield mp.one / (v + 1)"),
    ("3.24", "(2 * n - 1)", "(2 * n + 1)"),
    ("3.27", "// factorial(ell - v)", "// factorial(ell - v + 1)"),
    ("3.28", "ell - v + 1", "ell - v + 2"),
    ("3.30", "m * (m + 1) * lower", "m * (m + 2) * lower"),
    ("3.34", "+ theta / 4", "- theta / 4"),
    ("3.35", "2 * v + 3 / 2", "2 * v + 1 / 2"),
    ("4.1", "(2 * ell + 1)", "(2 * ell - 1)"),
    ("A.1", "F(1, 960)", "F(1, 961)"),
    ("A.10", "(2 * ell + 1) * falling", "(2 * ell + 3) * falling"),
    ("B.2", "j**3 / (3 * N**3)", "j**3 / (4 * N**3)"),
    ("B.3", "/ (2 * N**3)", "/ (3 * N**3)"),
    ("B.4", "(6 * N**3) * (3 * t + 1)", "(6 * N**3) * (3 * t + 2)"),
    ("B.5", "/ 12", "/ 13"),
    ("B.7", "/ (3 * N), mean", "/ (4 * N), mean"),
    ("B.c", "integral(g, N, t), total(g, N, t)", "integral(f, N, t), total(f, N, t)"),
    ("C.1", "(sigma**2 + 1", "(sigma**2 + 2"),
    ("C.2", 'd["ss"] / 2', 'd["ss"] / 3'),
    ("C.3", "(t + 1) ** 4", "(t + 1) ** 3"),
    ("C.b", "S_t / N", "2 * S_t / N"),
    ("D.3", "/ 6", "/ 7"),
    ("D.4", "(1 / x**3 - 1)", "(1 / x**3 - 2)"),
    ("E.2", '- d["vk"]', '- 2 * d["vk"]'),
    ("E.3", "N * x**4", "N * x**3"),
    ("F.2", "2 * ell + 2 * v + 1", "2 * ell + 2 * v + 2"),
    ("F.5", "** (2 * v), 0", "** (2 * v + 1), 0"),
    ("F.6", "mp.beta(v, v) / 2", "mp.beta(v, v) / 3"),
    ("F.8", "gamma / 16", "gamma / 32"),
    ("F.9", "260", "261"),
]
CORRECTIONS = [
    ("3.e", "int(v == N - 1)", "int(v == N - 1) * F(N - 1, N)"),
    ("3.i", "theta - mp.one / v", "theta - mp.one / v + mp.one / N"),
    ("B.b", "mp.mpf(2) / N", "(2 - (t + 1) / N) / N"),
    ("4.c", "PRINTED_PEAK = 2", "PRINTED_PEAK = 1"),
]


def coefficients(node):
    """Yield the integers of a check, less those that choose its method and its cases."""
    if isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield node
    is_block = isinstance(node, ast.FunctionDef | ast.For)
    for child in node.body if is_block else ast.iter_child_nodes(node):
        yield from coefficients(child)


@pytest.mark.parametrize(("label", "printed", "wrong"), MISPRINTS)
def test_a_misprint_is_a_discrepancy(label, printed, wrong):
    assert printed in source(label)
    assert verdict(label, load(source(label).replace(printed, wrong))) == "discrepancy"


@pytest.mark.parametrize(("label", "printed", "right"), CORRECTIONS)
def test_a_corrected_claim_is_confirmed(label, printed, right):
    assert verdict(label, load(source(label).replace(printed, right))) == "confirmed"


@pytest.mark.parametrize(
    "label", sorted(CHECKS.keys() - {label for label, _, _ in MISPRINTS + CORRECTIONS})
)
def test_every_other_check_can_fail(label):
    tree = ast.parse(source(label))
    (check,) = (node for node in tree.body if node.lineno == CHECKS[label][1])
    for coefficient in coefficients(check):
        coefficient.value += 1
        # An index pushed out of range is no verdict, so go on to the next coefficient.
        with suppress(ArithmeticError, LookupError, TypeError, ValueError):
            if verdict(label, load(tree)) == "discrepancy":
                return
        coefficient.value -= 1
    pytest.fail(f"no wrong coefficient turns {label}")


@pytest.mark.parametrize(
    ("label", "other", "printed", "wrong"),
    [
        ("3.10", "3.11", "+ rest, square", "- rest, square"),
        ("3.11", "3.10", "+ last,", "- last,"),
        ("3.27", "3.28", "// factorial(ell - v))", "// factorial(ell - v + 1))"),
        ("B.3", "B.2", "(2 * N**3))) / E", "(3 * N**3))) / E"),
    ],
)
def test_neighbours_that_say_the_same_are_transcribed_apart(label, other, printed, wrong):
    namespace = load(source(label).replace(printed, wrong))
    assert (verdict(label, namespace), verdict(other, namespace)) == ("discrepancy", "confirmed")


def test_the_misprints_reach_every_checked_claim():
    checked = [claim for claim in report.CLAIMS if claim.check]
    assert CHECKS.keys() == {claim.label for claim in checked}
