"""The comparison behind `verify`."""

import pytest
from checkout import ROOT

from coalescence._workflow.config import load
from coalescence._workflow.jobs.reference import ABSOLUTE, config_differences, table_differences

TABLE = "law,count,value\na,10000000000001,0.25\nb,2,1e-200\nc,3,\n"


@pytest.fixture
def differences(tmp_path):
    def differences(ours, theirs=TABLE, name="t.csv"):
        for path, text in {f"results/tables/{name}": ours, "reference/t.csv": theirs}.items():
            (tmp_path / path).parent.mkdir(parents=True)
            (tmp_path / path).write_text(text)
        return table_differences(tmp_path / "results", tmp_path / "reference")

    return differences


@pytest.mark.parametrize(
    "ours", [TABLE.replace("0.25", "0.2500000001"), TABLE.replace("\n", "\r\n")]
)
def test_rounding_and_line_ends_are_no_difference(differences, ours):
    assert differences(ours) == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.25", "0.250000001", "t.csv, row 1, column value: 0.250000001, but 0.25 in the"),
        ("1e-200", "2e-200", "row 2, column value: 2e-200, but 1e-200"),
        ("10000000000001", "10000000000002", "row 1, column count"),
        ("0.25", "nan", "row 1, column value: nan, but 0.25"),
        ("0.25", "", "row 1, column value: empty, but 0.25"),
        ("b,", "x,", "row 2, column law: x, but b"),
        ("b,2,1e-200\n", "", "row 2 is missing: b,2,1e-200"),
        ("b,", "x,7,0.5\nb,", "row 2 is extra: x,7,0.5"),
        ("value", "worth", "columns law,count,worth, but law,count,value"),
        ("c,3,", "c,3", "row 3"),
    ],
)
def test_a_difference_is_located(differences, old, new, message):
    assert message in differences(TABLE.replace(old, new))[-1]


def test_nan_on_both_sides_is_a_difference(differences):
    assert differences("x\nnan\n", "x\nnan\n")


def test_missing_and_extra_tables(differences):
    missing, extra = differences(TABLE, name="u.csv")
    assert missing.startswith("t.csv is missing")
    assert extra.startswith("u.csv is extra")


def test_the_committed_reference_is_small_and_of_the_default_config():
    reference = ROOT / "results/reference"
    assert sum(path.stat().st_size for path in reference.iterdir()) < 2e6
    assert config_differences(reference, load([ROOT / "config.yaml"]).model_dump()) == []


@pytest.mark.parametrize("name", ABSOLUTE)
def test_each_absolute_tolerance_is_of_a_real_column(name):
    table, column = name.split(".")
    header = (ROOT / f"results/reference/{table}.csv").read_text().splitlines()[0]
    assert column in header.split(",")
