"""What an author does: edit the text, add files and figures, and pack the result."""

import re
import shutil
import sys
import tarfile

import pytest
from checkout import BIN, ROOT, hashes, run, text_of
from pypdf import PdfReader

from coalescence._workflow.typesetting.compiler import EPOCH

pytestmark = pytest.mark.xdist_group("built")


def append(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"{path.read_text()}\n\n{text}" if path.exists() else text)


def test_the_text_reads_any_file_in_paper_and_the_archive_holds_only_those(copied, tmp_path):
    paper = copied.path / "paper"
    append(paper / "mine.sty", r"\newcommand{\mine}{FromMyStyle}")
    append(paper / "tables.tex", "MyOwnTables")
    append(paper / "parts/deep/more text.tex", r"\mine \includegraphics[width=2cm]{art/sketch}")
    (paper / "art").mkdir()
    shutil.copy(ROOT / "docs/survivors.png", paper / "art/sketch.png")
    append(paper / "model.tex", r"\input{tables} \input{parts/deep/more text}")
    main = (paper / "main.tex").read_text()
    (paper / "main.tex").write_text(main.replace(r"\title", r"\usepackage{mine}\title"))
    for litter in ("main_old.tex", "notes.tex", "._main.tex", "model.tex~", "main.aux", "{a}.tex"):
        append(paper / litter, r"\nosuchcommand")
    for folder in ("paper", "src/coalescence", "scripts/figures"):
        for name in (".#model.tex", ".#model.py"):
            (copied.path / folder / name).symlink_to("me@host.1")

    assert "arXiv needs authors. Put them in \\author{} in paper/main.tex" in copied.build("arxiv")
    text = text_of(copied.path / "results/paper.pdf")
    assert "MyOwnTablesFromMyStyle" in text
    with tarfile.open(copied.path / "results/arxiv.tar.gz") as archive:
        assert {(entry.mtime, entry.uid) for entry in archive} == {(EPOCH, 0)}
        own = {name for name in archive.getnames() if not name.startswith("generated/")}
        archive.extractall(tmp_path / "arxiv", filter="data")
    added = {"mine.sty", "tables.tex", "parts/deep/more text.tex", "art/sketch.png", "main.bbl"}
    assert own == added | {
        path.name for path in ROOT.glob("paper/[!.]*.tex") if path.stem in main
    } | {"main.tex"}
    with (paper / "art/sketch.png").open("ab") as picture:
        picture.write(b"\0")
    assert set(copied.planned("arxiv")) >= {"compile_paper", "pack_arxiv"}

    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    for _ in range(2):
        log = run(["pdflatex", "-halt-on-error", "main"], tmp_path / "arxiv")
    assert "undefined" not in log
    pages = len(PdfReader(copied.path / "results/paper.pdf").pages)
    assert len(PdfReader(tmp_path / "arxiv/main.pdf").pages) == pages


def test_what_an_earlier_compilation_left_changes_no_byte(built, copied):
    more = r"\section{More}\label{more}\cite{biane2001}\ref{more}\newpage"
    with copied.edited("paper/introduction.tex", lambda text: more + text):
        copied.build()
    copied.build()
    assert hashes(copied.path) == hashes(built.path)


def test_the_recipe_for_a_figure_works(copied):
    page = (ROOT / "docs/writing.md").read_text(encoding="utf-8")
    # Under another name, in case its reader has followed it too.
    page = page.replace("absorption", "example").replace("Absorption", "Example")
    steps = re.findall(r"^\*\*\d\.\*\* .*?`([\w/]+\.\w+)`(.*?)(?=^\*\*|^Then)", page, re.M | re.S)
    assert len({file for file, _ in steps}) <= 7
    for file, step in steps:
        path = copied.path / file
        for language, block in re.findall(r"```(\w+)\n(.*?)```", step, re.DOTALL):
            if language == "diff":
                before, after = re.sub(r"(?m)^\+.*\n|^ ", "", block), re.sub(r"(?m)^.", "", block)
                path.write_text(path.read_text().replace(before, after))
            else:
                append(path, block)

    variables = copied.variables({"PATH": f"{BIN}:/usr/bin:/bin"})
    run([sys.executable, "tools/renew.py"], copied.path, variables)
    assert "| `example.sites` | a whole" in (copied.path / "docs/configuration.md").read_text()
    assert "solve_example --> draw_example" in (copied.path / "docs/architecture.md").read_text()
    assert "simulate_" not in copied.build()
    caption = r"Figure(\d+)\.Thechancethatoneparticleislefton64sites"
    (number,) = re.findall(caption, text_of(copied.path / "results/paper.pdf"))
    (report,) = copied.path.glob("results/previews/*_example.html")
    assert f"Figure {number}.</b> The chance that one particle is left on 64" in report.read_text()
