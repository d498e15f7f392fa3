"""Finding a TeX engine. The `reproduce` script uses this before set-up."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from coalescence._workflow import PROJECT
from coalescence._workflow.runner.environment import inherited

DEBIAN_PACKAGES = ["latexmk", "texlive-latex-recommended", "lmodern"]
# Where a fetched Tectonic is kept, in the project or in the folder of a build.
OWN_TECTONIC = Path(".tectonic/tectonic")
# One file from each part of TeX Live that the paper draws on.
_NEEDED = ["lmodern.sty", "microtype.sty", "booktabs.sty", "natbib.sty", "unsrtnat.bst"]


def find_engine(folder: Path = Path()) -> str | None:
    """Return "latexmk", or else the path of a Tectonic that runs, for a build in ``folder``."""
    if tex_live_path():
        return "latexmk"
    # Where pip puts the one of the optional extra, which need not be on the path.
    installed = Path(sysconfig.get_path("scripts"), "tectonic")
    places = [shutil.which("tectonic"), installed, PROJECT / OWN_TECTONIC, folder / OWN_TECTONIC]
    for place in places:
        if place and _succeeds(Path(place).absolute(), "--version"):
            return str(Path(place).absolute())
    return None


def conda_engine() -> str:
    """Return the Tectonic of the conda environment that this Python belongs to."""
    tectonic = Path(sys.executable).with_name("tectonic")
    if not tectonic.is_file():
        environment = tectonic.parents[1]
        sys.exit(
            f"The conda environment has lost its Tectonic. Delete {environment} and run again."
        )
    return str(tectonic)


def tex_live_path() -> str | None:
    """Return a PATH that starts with the first TeX Live that works, if there is one.

    Not every pdflatex works. That of conda's texlive-core comes without LaTeX itself, and an
    active conda environment puts it before the machine's own.
    """
    for pdflatex in _on_the_path("pdflatex"):
        path = os.pathsep.join([str(pdflatex.parent), *os.get_exec_path()])
        has_programs = all(shutil.which(program, path=path) for program in ["latexmk", "bibtex"])
        if has_programs and _succeeds(_kpsewhich_of(pdflatex), *_NEEDED):
            return path
    return None


def installed_programs() -> list[tuple[str, int]]:
    """Return the name and size of each TeX on the path, which tell it without starting it."""
    programs = [*_on_the_path("pdflatex"), *_on_the_path("tectonic")]
    return [(program.name, program.stat().st_size) for program in programs]


def install_line() -> str:
    """Return the one command that installs a whole TeX on this system."""
    lines = {
        "apt-get": f"sudo apt-get install --no-install-recommends {' '.join(DEBIAN_PACKAGES)}",
        "brew": "brew install --cask mactex-no-gui",
        "dnf": "sudo dnf install latexmk texlive-collection-latexrecommended texlive-lm",
    }
    for manager, line in lines.items():
        if shutil.which(manager):
            return line
    return "install TeX Live with latexmk, or load your cluster's module for it"


def advice() -> str:
    """Return what to tell a user who has no TeX."""
    if (PROJECT / "reproduce").exists():
        fetch = "run ./reproduce with a network"
    else:
        fetch = "pip install '.[tectonic]' in the source"
    return f"The paper itself needs TeX. To get Tectonic, {fetch}. Or:\n{install_line()}"


def download_advice(conda: bool) -> str:
    """Return what to tell a user whose Tectonic cannot download its TeX files."""
    retry = "Run again with a network (set HTTPS_PROXY if you need one), or:"
    if conda:  # Such a job would not use a TeX that is installed outside its environment.
        return (
            f"{retry}\ncopy Tectonic's cache (~/.cache/tectonic on Linux) from a machine that has"
            " built the paper, and name the copy in TECTONIC_CACHE_DIR"
        )
    return f"{retry}\n{install_line()}"


def _on_the_path(program: str) -> list[Path]:
    """Return every program of this name, in the order of the path and each of them once."""
    found: dict[Path, Path] = {}
    for folder in os.get_exec_path():
        if place := shutil.which(program, path=folder):
            found.setdefault(Path(place).resolve(), Path(place).absolute())
    return list(found.values())


def _kpsewhich_of(pdflatex: Path) -> Path:
    """Return the kpsewhich that searches where this pdflatex does, even if that is a link."""
    beside_the_program = pdflatex.resolve().with_name("kpsewhich")
    if beside_the_program.exists():
        return beside_the_program
    return pdflatex.with_name("kpsewhich")


def _succeeds(*command: str | Path) -> bool:
    try:  # With the variables that a job will have, or the two might disagree.
        return subprocess.run(command, capture_output=True, env=inherited()).returncode == 0
    except OSError:
        return False
