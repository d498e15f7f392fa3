"""Finding a TeX engine and running it. The `reproduce` script uses this before set-up."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

EPOCH = 1514764800  # Any fixed time will do: it stands in for the date in every output.
DEBIAN_PACKAGES = ["latexmk", "texlive-latex-recommended", "lmodern"]
# One file from each part of TeX Live that the paper draws on.
_NEEDED = ["lmodern.sty", "microtype.sty", "booktabs.sty", "natbib.sty", "unsrtnat.bst"]
_COMMANDS = {
    "latexmk": "latexmk -norc -pdf -interaction=nonstopmode -halt-on-error -file-line-error",
    "tectonic": "tectonic --keep-logs --keep-intermediates",
}


class TexError(Exception):
    """The paper did not compile cleanly. The message is meant for the user."""


def _succeeds(*command: str) -> bool:
    return (
        bool(shutil.which(command[0]))
        and not subprocess.run(command, capture_output=True, check=False).returncode
    )


def find_engine() -> str | None:
    """Return "latexmk" or "tectonic", whichever is usable first."""
    tools = all(map(shutil.which, ["latexmk", "pdflatex", "bibtex"]))
    if tools and _succeeds("kpsewhich", *_NEEDED):
        return "latexmk"
    return "tectonic" if _succeeds("tectonic", "--version") else None


def install_line() -> str:
    """Return the one command that installs TeX on this system."""
    lines = {
        "apt-get": f"sudo apt-get install --no-install-recommends {' '.join(DEBIAN_PACKAGES)}",
        "brew": "brew install tectonic",
        "dnf": "sudo dnf install latexmk texlive-collection-latexrecommended texlive-lm",
        "pacman": "sudo pacman -S tectonic",
    }
    usable = (line for manager, line in lines.items() if shutil.which(manager))
    return next(usable, "conda install -c conda-forge tectonic")


def advice() -> str:
    """Return what to tell a user who has no TeX."""
    return f"The paper itself needs TeX. Install it and run again:\n{install_line()}"


def compile_document(folder: Path, engine: str | None) -> None:
    """Compile ``folder/main.tex``. An undefined reference or citation is an error."""
    engine = engine or find_engine()
    if engine is None:
        raise TexError(advice())
    fixed = {"SOURCE_DATE_EPOCH": str(EPOCH), "FORCE_SOURCE_DATE": "1", "TZ": "UTC", "LC_ALL": "C"}
    ran = subprocess.run(
        [*_COMMANDS[engine].split(), "main.tex"],
        cwd=folder,
        env=os.environ | fixed | {"max_print_line": "10000"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if ran.returncode:
        cause = re.search(r"^(error: )?\S+\.\w+:\d+: .*(\n.+){0,6}", ran.stdout, re.MULTILINE)
        raise TexError(cause[0] if cause else "\n".join(ran.stdout.splitlines()[-40:]))
    log = (folder / "main.log").read_text(encoding="utf-8", errors="replace")
    if broken := re.findall(r"Warning: (.*(?:(?:Reference|Citation) .* undef|multiply).*)", log):
        raise TexError("\n".join(broken))
    for overfull in re.findall(r"Overfull \\[hv]box.*|Float too large.*", log):
        print(overfull, file=sys.stderr)
