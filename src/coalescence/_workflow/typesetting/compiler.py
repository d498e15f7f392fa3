"""Running a TeX engine on main.tex."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from coalescence._workflow import STATE
from coalescence._workflow.typesetting.diagnosis import TexRun, diagnose
from coalescence._workflow.typesetting.faults import Fault, Files, TexError
from coalescence._workflow.typesetting.syntax import text_of

EPOCH = 1514764800  # Any fixed time will do: it stands in for the date in every output.

_LATEXMK_OPTIONS = [
    "-norc",
    "-g",  # Run TeX at least once, whatever the dates of the files.
    "-pdf",
    "-bibtex",  # Without this, latexmk takes an old main.bbl where it finds no database.
    "-recorder",
    "-interaction=nonstopmode",
    "-halt-on-error",
    "-file-line-error",
]
_TECTONIC_OPTIONS = ["--keep-logs", "--keep-intermediates", "--makefile-rules", "main.rules"]
# A first guess from the last compilation. Where it is right, one pass of TeX does instead of four.
_GUESSES = ["main.aux", "main.bbl", "main.out", "main.fdb_latexmk"]
# INPUT ./model.tex
_RECORDED_INPUT = re.compile(r"^INPUT (.*)", re.MULTILINE)


def compile_document(folder: Path, files: Files, engine: str) -> list[str]:
    """Compile copies of ``files`` in ``folder``, and return the names of those that TeX read."""
    guesses = {name: (folder / name).read_bytes() for name in _GUESSES if (folder / name).exists()}
    faults = _attempt(folder, files, engine, guesses)
    # A guess must not be the reason for a failure, and must not pass for a result.
    if guesses and (faults or _has_stale_bibliography(folder, guesses)):
        faults = _attempt(folder, files, engine, guesses={})
    if faults:
        shutil.rmtree(folder)
        raise TexError("\n".join(map(str, faults)))
    # BibTeX's own inputs are left out: main.bbl holds its work.
    read = _names_read(folder, engine) & files.keys()
    return sorted(name for name in read if not name.endswith((".bib", ".bst")))


def _has_stale_bibliography(folder: Path, guesses: dict[str, bytes]) -> bool:
    """Tell whether the bibliography of the last compilation stands, without BibTeX having run."""
    if "main.bbl" not in guesses:
        return False
    bibtex_ran = (folder / "main.blg").exists()
    text_asks_for_bibtex = r"\bibdata" in text_of(folder / "main.aux")
    return not (bibtex_ran and text_asks_for_bibtex)


def _attempt(folder: Path, files: Files, engine: str, guesses: dict[str, bytes]) -> list[Fault]:
    sources = {name: path.read_bytes() for name, path in files.items()}
    _fill(folder, guesses | sources)
    done = _run_latexmk(folder) if engine == "latexmk" else _run_tectonic(folder, engine)
    return diagnose(TexRun(folder, files, printed=done.stdout, failed=done.returncode != 0))


def _fill(folder: Path, contents: dict[str, bytes]) -> None:
    """Make a folder that holds these files and no others."""
    shutil.rmtree(folder, ignore_errors=True)
    for name, content in contents.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def _run_latexmk(folder: Path) -> subprocess.CompletedProcess[str]:
    return _run(["latexmk", *_LATEXMK_OPTIONS, "main.tex"], folder)


def _run_tectonic(folder: Path, tectonic: str) -> subprocess.CompletedProcess[str]:
    command = [tectonic, *_TECTONIC_OPTIONS, "main.tex"]
    done = _run(command, folder)
    if done.returncode and "main.bbl:" in done.stdout:
        # The diagnosis needs the faulty bibliography, which Tectonic keeps only if it goes on.
        _run([*command, "-Z", "continue-on-errors"], folder)
    return done


def _run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=folder,
        env=_environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def _environment() -> dict[str, str]:
    """Return the variables under which TeX gives the same bytes on any day and in any place."""
    variables = dict(os.environ)
    variables.update(SOURCE_DATE_EPOCH=str(EPOCH), FORCE_SOURCE_DATE="1", TZ="UTC", LC_ALL="C")
    variables["max_print_line"] = "10000"  # pdfTeX would break the lines of its log.
    if not _has_writable_home():
        cache = str(STATE.absolute() / "tex-cache")
        variables.setdefault("TECTONIC_CACHE_DIR", cache)
        variables.setdefault("TEXMFVAR", cache)
    return variables


def _has_writable_home() -> bool:
    folders = [os.environ.get("HOME", "")]
    if cache := os.environ.get("XDG_CACHE_HOME"):
        folders.append(cache)
    return all(os.access(folder, os.W_OK) for folder in folders)


def _names_read(folder: Path, engine: str) -> set[str]:
    """Return the files that the engine says it has read."""
    if engine == "latexmk":
        names = _RECORDED_INPUT.findall(text_of(folder / "main.fls"))
    else:
        # One rule of a Makefile: "main.pdf : main.tex \", and then a name to a line.
        _, _, prerequisites = text_of(folder / "main.rules").partition(" : ")
        names = prerequisites.split("\\\n")
    return {os.path.normpath(name.strip()) for name in names}
