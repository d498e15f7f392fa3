"""The quick build, and what it promises."""

import hashlib
import json
import re
import shutil
import tarfile

import pandas as pd
import pytest
from checkout import BIN, NO_HOME, QUICK, ROOT, run
from pypdf import PdfReader

from coalescence._workflow import tex

pytestmark = pytest.mark.xdist_group("built")


def test_the_run_ends_by_saying_where_the_paper_is(built):
    assert f"The paper is at {built.path / 'results/paper.pdf'}" in built.output[-600:]


def test_no_line_runs_into_the_margin(built):
    assert (built.path / "results/logs/compile_paper.log").read_text() == ""


def test_each_caption_names_a_script_and_follows_the_config(built):
    pages = PdfReader(built.path / "results/paper.pdf").pages
    text = re.sub(r"\s", "", "".join(page.extract_text() for page in pages))
    scripts = {path.name for path in ROOT.glob("scripts/draw_*.py")}
    assert set(re.findall(r"Drawnbyscripts/(\w+\.py)", text)) == scripts
    assert "onN=64sites,startingfrom64particles,afterk=16,64and256updates" in text
    assert "??" not in text


def test_figures_are_vectors_with_truetype_fonts(built):
    figures = list(built.path.glob("results/figures/*.pdf"))
    assert len(figures) == 15
    for figure in figures:
        (page,) = PdfReader(figure).pages
        assert not page.images
        for font in page["/Resources"]["/Font"].values():
            (descendant,) = font.get_object()["/DescendantFonts"]
            assert "/FontFile2" in descendant.get_object()["/FontDescriptor"]


def test_tables_open_in_pandas_with_no_options(built):
    for path in built.path.glob("results/tables/*.csv"):
        table = pd.read_csv(path)
        assert len(table), path
        assert table.notna().all(axis=None), path


def test_the_manifest_describes_the_build(built):
    manifest = json.loads((built.path / "results/manifest.json").read_text())
    assert manifest["config"]["replicas"] == 2000
    assert manifest["versions"]["pandas"] == pd.__version__
    outputs = [*built.path.glob("results/[tf]*/*"), *built.path.glob("results/*.[cp][sd][vf]")]
    assert manifest["sha256"] == {
        str(path.relative_to(built.path)): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in outputs
    }


def test_plain_snakemake_has_nothing_to_do_in_a_moved_checkout(copied):
    output = run([BIN / "snakemake", "--cores", "all", *QUICK], copied.path, NO_HOME)
    assert "Nothing to be done" in output


def test_the_archive_compiles_alone_with_pdflatex(copied, tmp_path):
    copied.build("arxiv")
    with tarfile.open(copied.path / "results/arxiv.tar.gz") as archive:
        assert {(entry.mtime, entry.uid) for entry in archive} == {(tex.EPOCH, 0)}
        archive.extractall(tmp_path / "arxiv", filter="data")
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    for _ in range(2):
        log = run(["pdflatex", "-halt-on-error", "main"], tmp_path / "arxiv")
    assert "undefined" not in log
    paper = PdfReader(copied.path / "results/paper.pdf")
    assert len(PdfReader(tmp_path / "arxiv/main.pdf").pages) == len(paper.pages)


def test_verify_passes_on_what_was_accepted_and_on_nothing_else(copied):
    copied.build("accept")
    assert "Verified: all" in copied.build("verify")

    output = copied.build("verify", "--config", "seed=1", status=1)
    assert "the config is not the reference's" in output
    assert "seed is 1, but 171101248" in output


def test_verify_fails_on_a_difference(copied):
    copied.build("accept")
    with copied.edited("results/reference/staircase.csv", lambda s: s.replace("0,12", "0,13", 1)):
        output = copied.build("verify", status=1)
    assert "staircase.csv, row 1, column particles: 12, but 13 in the reference" in output


@pytest.mark.slow
def test_a_config_at_the_ends_of_its_ranges_gives_a_paper(tmp_path):
    smallest = ["--configfile", ROOT / "tests/workflow/smallest.yaml"]
    output = run([BIN / "coalescence", "paper", tmp_path, *smallest], tmp_path)
    assert "Warning" not in output
    assert "Overfull" not in output
    assert len(PdfReader(tmp_path / "results/paper.pdf").pages) > 10
