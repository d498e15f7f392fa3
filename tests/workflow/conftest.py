import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from checkout import ROOT, require

from coalescence._workflow.typesetting.compiler import compile_document
from coalescence._workflow.typesetting.engines import find_engine
from coalescence._workflow.typesetting.sources import SUPPORT


@pytest.fixture(params=["latexmk", pytest.param("tectonic", marks=pytest.mark.slow)])
def engine(request, monkeypatch):
    if request.param == "latexmk":
        require(find_engine() == "latexmk", "needs TeX Live")
        return "latexmk"
    for name, value in request.getfixturevalue("offline_tectonic").items():
        monkeypatch.setenv(name, value)
    return str(request.getfixturevalue("tectonic"))


@dataclass
class Draft:
    """A short paper in ``paper/`` of the working directory."""

    engine: str

    def write(self, name, text):
        path = Path("paper", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def begin(self, body, preamble=""):
        lines = [rf"\documentclass{{article}}{preamble}", r"\begin{document}\input{part}"]
        self.write("main.tex", "\n".join([*lines, r"\end{document}"]))
        self.write("part.tex", f"Some text.\n{body}\n")

    def take_our_macros(self):
        shutil.copy(ROOT / "paper/macros.tex", "paper")
        for path in SUPPORT:
            self.write(f"generated/{path.name}", path.read_text())
        for name in ("parameters", "numbers", "tables"):
            self.write(f"generated/{name}.tex", "")

    def compile(self, folder="work"):
        """Return the PDF, and the names of the files that went into it."""
        paths = sorted(path for path in Path("paper").rglob("*") if path.is_file())
        files = {path.relative_to("paper").as_posix(): path for path in paths}
        read = compile_document(Path(folder), files, self.engine)
        return Path(folder, "main.pdf"), read


@pytest.fixture
def draft(engine, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Draft(engine)
