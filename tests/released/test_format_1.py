"""What was written against, or stored with, the first release still works.

The files in format_1/ come from commit 3bdbf27: its config, the names of its rules and outputs, and
the reference that `accept` made there from the quick config.
"""

import shutil
import tarfile
from pathlib import Path

import pytest

from coalescence._workflow.config.loading import load
from coalescence._workflow.config.nesting import dotted

pytestmark = pytest.mark.xdist_group("built")

KEPT = Path(__file__).with_name("format_1")


def test_its_config_loads_with_nothing_beneath_it():
    config = dotted(load([KEPT / "config.yaml"]).model_dump())
    assert (config["replicas"], config["dimensions.sites"]) == (100_000, 10**6)


def test_its_rules_and_outputs_keep_their_names(built):
    rules = {line.split()[0] for line in built.build("--list-rules").splitlines() if line.strip()}
    names = (KEPT / "targets.txt").read_text().split()
    assert [name for name in names if name not in rules and not (built.path / name).exists()] == []


@pytest.mark.parametrize("among_ours", [False, True])
def test_its_reference_verifies_so_its_tables_and_the_counts_of_its_seed_stand(copied, among_ours):
    if not among_ours:
        shutil.rmtree(copied.path / "results/reference")
    with tarfile.open(KEPT / "quick_reference.tar.xz") as archive:
        archive.extractall(copied.path / "results", filter="data")
    output = copied.build("verify")
    assert "Verified: the 38 covered tables agree" in output
    newer = output.partition("Not covered")[2]
    assert "universality.csv" in newer
    assert "annihilation.sites" in newer

    with copied.edited("results/reference/audit.csv", lambda s: s.replace("\n2.11,2", "\n2.11,9")):
        assert "audit.csv, row" in copied.build("verify", status=1)
