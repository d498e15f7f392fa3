"""The files that TeX may read."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from coalescence._workflow import PROJECT
from coalescence._workflow.typesetting.syntax import text_of, without_comments

# TeX code that paper/macros.tex loads, and that no author needs to open.
SUPPORT = sorted(PROJECT.glob("workflow/tex/[!.#]*.tex"))

_LITTER = re.compile(
    r"""
      [.\#].* | .*~     # what editors and file managers leave
    | .*[{}].*          # TeX cannot take a name with braces
    | main\.(aux|bbl|blg|fdb_latexmk|fls|log|out|pdf|sync.*)    # from running TeX by hand
    """,
    re.VERBOSE,
)


def text_files(with_own: bool) -> dict[str, Path]:
    """Return each file in paper/ by TeX's name for it.

    With ``with_own``, the files in the working directory's paper/ take the place of the project's.
    """
    in_the_project = PROJECT.samefile(".")
    found = _files_in(Path("paper") if in_the_project else PROJECT / "paper")
    if with_own and not in_the_project:
        found |= _files_in(Path("paper"))
    return dict(sorted(found.items()))


def all_files(generated: Iterable[Path], with_own: bool) -> dict[str, Path]:
    """Return the text, and under generated/ the values, the figures and the supporting code."""
    text = text_files(with_own)
    made = {f"generated/{path.name}": path for path in [*generated, *SUPPORT]}
    for name in text:
        if name in made:
            raise SystemExit(f"{text[name]} has the name of a generated file: rename it")
    return _under_released_names(text) | text | made


def _files_in(top: Path) -> dict[str, Path]:
    found = {}
    for folder, subfolders, names in os.walk(top, followlinks=True):
        # os.walk enters only the folders that are left in this list.
        subfolders[:] = [name for name in subfolders if not _LITTER.fullmatch(name)]
        for name in names:
            path = Path(folder, name)
            if path.is_file() and not _LITTER.fullmatch(name):
                found[path.relative_to(top).as_posix()] = path
    return found


def _under_released_names(text: dict[str, Path]) -> dict[str, Path]:
    r"""Serve an author's copy of macros.tex from commit 989eeab, which has ``\input{letters}``."""
    if "macros.tex" not in text:
        return {}
    macros = without_comments(text_of(text["macros.tex"]))
    return {path.name: path for path in SUPPORT if rf"\input{{{path.stem}}}" in macros}
