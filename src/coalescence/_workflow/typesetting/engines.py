"""Finding a TeX engine. The `reproduce` script uses this before set-up."""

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


def _succeeds(*command: str) -> bool:
    try:  # With the variables that a job will have, or the two might disagree.
        return not subprocess.run(command, capture_output=True, env=inherited()).returncode
    except OSError:
        return False


def find_engine(folder: Path = Path()) -> str | None:
    """Return "latexmk", or else the path of a Tectonic that runs, for a build in ``folder``."""
    has_programs = all(shutil.which(program) for program in ["latexmk", "pdflatex", "bibtex"])
    if has_programs and _succeeds("kpsewhich", *_NEEDED):
        return "latexmk"
    # Where pip puts the one of the optional extra, which need not be on the path.
    installed = Path(sysconfig.get_path("scripts"), "tectonic")
    places = [shutil.which("tectonic"), installed, PROJECT / OWN_TECTONIC, folder / OWN_TECTONIC]
    for place in places:
        if place and _succeeds(str(Path(place).absolute()), "--version"):
            return str(Path(place).absolute())
    return None


def conda_engine() -> str:
    """Return the Tectonic of the conda environment that this Python belongs to."""
    return str(Path(sys.executable).with_name("tectonic"))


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
