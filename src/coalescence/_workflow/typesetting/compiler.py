"""Running a TeX engine on main.tex."""

import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path

from coalescence._workflow.typesetting import diagnosis

EPOCH = 1514764800  # Any fixed time will do: it stands in for the date in every output.
_LATEXMK = "-norc -g -pdf -recorder -interaction=nonstopmode -halt-on-error -file-line-error"
_TECTONIC = "--keep-logs --keep-intermediates --makefile-rules main.rules"
# What one compilation leaves for the next, which then needs one pass of TeX instead of four.
_KEPT = ["main.aux", "main.bbl", "main.blg", "main.out", "main.fdb_latexmk"]


class TexError(Exception):
    """The paper did not compile cleanly. The message is meant for the user."""


def compile_document(folder: Path, files: Mapping[str, str], engine: str) -> list[str]:
    """Compile copies of ``files`` in ``folder``, and return the names of those that TeX read.

    ``files`` gives the path of each file, by the name under which TeX finds it.
    """
    kept = {name: (folder / name).read_bytes() for name in _KEPT if (folder / name).exists()}
    fault = _attempt(folder, files, engine, kept)
    if fault and kept:  # What an earlier run left must never be the reason.
        fault = _attempt(folder, files, engine, {})
    if fault:
        shutil.rmtree(folder)
        raise TexError(
            re.sub(r"^(?:\./)?(.+?):(?=\d+:)", lambda m: f"{files.get(m[1], m[1])}:", fault)
        )
    if engine == "latexmk":
        read = re.findall(r"^INPUT (.*)", diagnosis.text_of(folder / "main.fls"), re.MULTILINE)
    else:
        rules = diagnosis.text_of(folder / "main.rules").partition(" : ")[2]
        read = [name.strip() for name in rules.split("\\\n")]
    # BibTeX's own inputs are not among them: main.bbl holds its work.
    names = {os.path.normpath(name) for name in read if not name.endswith((".bib", ".bst"))}
    return sorted(names & files.keys())


def _attempt(folder: Path, files: Mapping[str, str], engine: str, kept: Mapping[str, bytes]) -> str:
    """Return what went wrong, if anything."""
    shutil.rmtree(folder, ignore_errors=True)
    for name, path in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, folder / name)
    for name, content in kept.items():
        (folder / name).write_bytes(content)
    fixed = {"SOURCE_DATE_EPOCH": str(EPOCH), "FORCE_SOURCE_DATE": "1", "TZ": "UTC", "LC_ALL": "C"}
    if not os.access(os.environ.get("XDG_CACHE_HOME") or os.environ.get("HOME", ""), os.W_OK):
        spare = str(folder.absolute().with_name("tex-cache"))
        fixed |= {"XDG_CACHE_HOME": spare, "TEXMFVAR": spare}
    ran = subprocess.run(
        [engine, *(_LATEXMK if engine == "latexmk" else _TECTONIC).split(), "main.tex"],
        cwd=folder,
        env=os.environ | fixed | {"max_print_line": "10000"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    return diagnosis.fault(folder, ran.stdout, failed=bool(ran.returncode))
