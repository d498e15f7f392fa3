"""Every row of the tables that were computed independently, in ball arithmetic."""

import csv
from pathlib import Path

import pytest
from laws.plain import assert_logs_agree

from coalescence import FirstPassage, FirstPassageLimit, Survivors, SurvivorsLimit


def rows(name):
    lines = (Path(__file__).parents[1] / "reference" / name).read_text().splitlines()
    return list(csv.DictReader(lines))


def law_of(row):
    if row["law"] == "limit":
        return FirstPassageLimit(int(row["parameter"]))
    law = {"survivors": Survivors, "first_passage": FirstPassage}[row["law"]]
    return law(int(row["sites"]), int(row["parameter"]), int(row["initial"]))


@pytest.mark.parametrize("row", rows("probabilities.csv"))
def test_probabilities(row):
    law = law_of(row)
    if row["law"] == "limit":
        at, log_mass = float(row["at"]), law.logpdf
    else:
        at, log_mass = int(row["at"]), law.logpmf
    assert_logs_agree(log_mass(at), float(row["logp"]))
    # A relative bound is the stricter one where a tail is close to 1.
    assert law.logcdf(at) == pytest.approx(float(row["logcdf"]), rel=1e-12, abs=0)
    assert law.logsf(at) == pytest.approx(float(row["logsf"]), rel=1e-12, abs=0)
    assert_logs_agree([law.logcdf(at), law.logsf(at)], [float(row["logcdf"]), float(row["logsf"])])


@pytest.mark.parametrize("row", rows("lineages.csv"))
def test_lineages(row):
    initial = int(row["initial"]) if row["initial"] else None
    time, count = float(row["time"]), int(row["count"])
    law = SurvivorsLimit(time, initial)
    for name in ("logpmf", "logcdf", "logsf"):
        assert_logs_agree(getattr(law, name)(count), float(row[name]))
    assert_logs_agree(FirstPassageLimit(count, initial).logpdf(time), float(row["passage_logpdf"]))


@pytest.mark.parametrize("row", rows("moments.csv"))
def test_moments(row):
    law = law_of(row)
    assert law.mean() == pytest.approx(float(row["mean"]), rel=1e-14)
    assert law.var() == pytest.approx(float(row["variance"]), rel=1e-14)
    assert law.std() ** 2 == pytest.approx(float(row["variance"]), rel=1e-14)
