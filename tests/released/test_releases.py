"""What was written against, or stored with, an earlier release still works.

The files in format_1/, format_2/ and format_3/ come from the commits 3bdbf27, 352aa04 and 989eeab:
the config, the names of the rules and outputs, and the reference that `accept` made there from the
quick config. The last two also have the recipes from their docs.
"""

import re
import shutil
import tarfile
from pathlib import Path

import pytest
from checkout import text_of

from coalescence._workflow.config.loading import load
from coalescence._workflow.config.nesting import dotted

pytestmark = pytest.mark.xdist_group("built")

FIRST = Path(__file__).with_name("format_1")
SECOND = Path(__file__).with_name("format_2")
THIRD = Path(__file__).with_name("format_3")
each_release = pytest.mark.parametrize("kept", [FIRST, SECOND, THIRD], ids=lambda kept: kept.name)


@each_release
def test_its_config_loads_with_nothing_beneath_it(kept):
    config = dotted(load([kept / "config.yaml"]).model_dump())
    assert (config["replicas"], config["dimensions.sites"]) == (100_000, 10**6)


@each_release
def test_its_rules_and_outputs_keep_their_names(built, kept):
    rules = {line.split()[0] for line in built.build("--list-rules").splitlines() if line.strip()}
    names = (kept / "targets.txt").read_text().split()
    assert [name for name in names if name not in rules and not (built.path / name).exists()] == []


@pytest.mark.parametrize("among_ours", [False, True])
def test_the_first_reference_verifies_so_its_tables_and_its_seed_s_counts_stand(copied, among_ours):
    if not among_ours:
        shutil.rmtree(copied.path / "results/reference")
    with tarfile.open(FIRST / "quick_reference.tar.xz") as archive:
        archive.extractall(copied.path / "results", filter="data")
    output = copied.build("verify")
    assert "Verified: the 38 covered tables agree" in output
    newer = output.partition("Not covered")[2]
    assert "universality.csv" in newer
    assert "annihilation.sites" in newer

    with copied.edited("results/reference/audit.csv", lambda s: s.replace("\n2.11,2", "\n2.11,9")):
        assert "audit.csv, row" in copied.build("verify", status=1)


@pytest.mark.parametrize(("kept", "tables"), [(SECOND, 51), (THIRD, 58)], ids=["second", "third"])
def test_a_later_reference_verifies(copied, kept, tables):
    shutil.rmtree(copied.path / "results/reference")
    with tarfile.open(kept / "quick_reference.tar.xz") as archive:
        archive.extractall(copied.path / "results", filter="data")
    assert re.search(rf"Verified: \w+ {tables} (covered )?tables agree", copied.build("verify"))


def test_a_figure_added_by_the_second_release_s_recipe_appears_and_is_never_stale(copied):
    assert len(copied.follow(SECOND / "recipe.md", "Adding a figure")) == 7
    copied.build()
    assert "Thechancethatoneparticleislefton64sites" in text_of(copied.path / "results/paper.pdf")
    (page,) = copied.path.glob("results/previews/*_absorptions.html")
    assert "def main(pdf" in page.read_text()
    assert "tables/absorptions.csv" in (copied.path / "results/manifest.json").read_text()
    assert not copied.planned()
    for file in ("scripts/limits/solve_absorptions.py", "src/coalescence/_model.py"):
        with copied.edited(file, lambda text: f"{text}# edited\n"):
            assert "solve_absorptions" in copied.planned()

    with copied.edited(
        "workflow/rules/limits.smk", lambda s: s.replace("settings(cfg.absorptions)", "sites=64")
    ):
        output = copied.build("results/tables/absorptions.csv", status=1)
    assert "write its params as settings(KEY=VALUE)" in output


@pytest.mark.slow
def test_a_figure_and_an_experiment_added_by_the_third_release_s_recipes_appear(copied):
    assert len(copied.follow(THIRD / "recipe.md", "Adding a figure")) == 7
    assert len(copied.follow(THIRD / "recipe.md", "Adding a Monte Carlo experiment")) == 4
    copied.build()
    text = text_of(copied.path / "results/paper.pdf")
    assert "Thechancethatoneparticleislefton64sites" in text
    assert "Thelastwaitwassampledin6000runs" in text
    assert not copied.planned()
