"""The audit's table: complete, in order, and with the verdicts that are expected."""

import dataclasses
import os
import re
import subprocess
import sys

import numpy as np
import pytest

from coalescence._audit.report import audit, unexpected

EQUATIONS = {"1": 10, "2": 23, "3": 35, "4": 2, "A": 11, "B": 9, "C": 3, "D": 5, "E": 3, "F": 9}
CHECKED = {"confirmed", "leading order", "discrepancy"}


@pytest.fixture(scope="module")
def findings():
    return audit()


@pytest.fixture(scope="module")
def by_claim(findings):
    return {finding.claim: finding for finding in findings}


def test_all_110_equations_appear_once_and_in_order(findings):
    numbers = [f"{part}.{n}" for part, count in EQUATIONS.items() for n in range(1, count + 1)]
    assert len(numbers) == 110
    assert [each.claim for each in findings if each.claim[2:].isdigit()] == numbers


@pytest.mark.parametrize("section", EQUATIONS)
def test_statements_in_the_text_are_lettered_in_order(findings, section):
    labels = [each.claim for each in findings if each.section == section]
    letters = "".join(label[2:] for label in labels if not label[2:].isdigit())
    assert "abcdefghijklmnopqrstuvwxyz".startswith(letters)


def test_every_verdict_is_the_expected_one(findings):
    assert unexpected(findings) == []
    assert [each.claim for each in findings if each.verdict == "discrepancy"] == ["3.e", "4.c"]
    assert [each.claim for each in findings if each.verdict == "leading order"] == ["3.i", "B.b"]


@pytest.mark.parametrize(("claim", "verdict"), [("2.11", "discrepancy"), ("4.c", "confirmed")])
def test_a_changed_verdict_is_unexpected(findings, by_claim, claim, verdict):
    changed = dataclasses.replace(by_claim[claim], verdict=verdict)
    assert unexpected([*findings, changed]) == [changed]


def test_the_variance_peaks_where_a_grid_search_puts_it(by_claim):
    t = np.linspace(0, 4, 40_001)
    variance = (t + 1) ** -1 - (3 * t + 1) * (t + 1) ** -4
    peak = t[np.argmax(variance)]
    assert by_claim["4.c"].residual == pytest.approx(2 - peak, abs=1e-3)
    assert f"t = {peak:.3f}" in by_claim["4.c"].note
    assert f"{variance[t == 2][0] / variance.max():.3f} of its maximum" in by_claim["4.c"].note


def test_the_false_equalities_report_what_they_omit(by_claim):
    # On 1024 sites: 1/N, and (t + 1)/N² at t = 2.
    assert by_claim["3.i"].residual == pytest.approx(1 / 1024, rel=1e-2)
    assert by_claim["B.b"].residual == pytest.approx(3 / 1024**2, rel=1e-2)


def test_the_width_law_integrates_as_its_note_says(by_claim):
    # Below 0.05 the law is under 1e-17.
    theta, ell = np.linspace(0.05, 40, 4000), np.arange(1, 41)[:, None]
    phi = np.pi**2 / 3 * ((-1) ** (ell + 1) * ell**2 * np.exp(-(ell**2) * theta)).sum(axis=0)
    assert np.trapezoid(phi, theta) == pytest.approx(np.pi**2 / 6)
    assert "pi^2/6" in by_claim["4.2"].note


def test_the_first_update_fails_to_merge_when_a_particle_stays(by_claim):
    # On two sites, half of the moves end where they began.
    assert by_claim["3.e"].residual == 0.5
    assert "1/2, 2/3, 3/4" in by_claim["3.e"].note


def test_only_checked_claims_have_evidence(findings):
    for each in findings:
        assert (each.residual is not None) == (each.verdict in CHECKED), each
        assert (each.order is not None) == (each.method == "extrapolation"), each


def test_a_restatement_points_to_an_original(findings, by_claim):
    for each in findings:
        if each.verdict == "restatement":
            originals = re.findall(r"\w\.\w+", each.method)
            assert originals, each
            assert {by_claim[label].verdict for label in originals} <= {*CHECKED, "definition"}


def test_the_text_fits_a_table(findings):
    for each in findings:
        assert (each.statement + each.method + each.note).isascii(), each
        assert len(each.statement) <= 70, each


@pytest.mark.slow
def test_the_table_is_the_same_under_another_hash_seed(findings):
    code = "from coalescence._audit.report import audit; print(audit())"
    environment = {**os.environ, "PYTHONHASHSEED": "12345"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed == f"{findings}\n"
