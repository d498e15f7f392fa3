"""Which files a job's result depends on. Snakemake looks inside neither imports nor TeX."""

import ast
import hashlib
import os
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import coalescence
from coalescence._workflow import PACKAGE, PROJECT, STATE

# What editors and file managers leave, and TeX itself when it is run by hand. Neither Snakemake nor
# TeX can take a name with braces.
_LITTER = re.compile(r"[.#].*|.*~|.*[{}].*|main\.(aux|bbl|blg|fdb_latexmk|fls|log|out|pdf|sync.*)")


def source(path: Path | str) -> str:
    """Name a file of the project, relatively where possible, so that a checkout can move."""
    path = PROJECT / path
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def paper_files() -> dict[str, str]:
    """Return the path of each file that TeX may read from paper/, by the name it would use."""
    top, found = PROJECT / "paper", {}
    for folder, folders, names in os.walk(top, followlinks=True):
        folders[:] = [name for name in folders if not _LITTER.fullmatch(name)]
        for path in (Path(folder, name) for name in names if not _LITTER.fullmatch(name)):
            if path.is_file():
                found[path.relative_to(top).as_posix()] = source(path)
    return dict(sorted(found.items()))


def marker(files: Iterable[str]) -> str:
    """Return an empty file named after the contents of ``files``, to be an input beside them.

    Snakemake misses a change that comes with an old date, such as a restored backup, but it sees
    an input with a new name. It also trusts any output once its own records are deleted; this
    file goes with them, and comes back newer than the outputs.
    """
    path = STATE / "sources" / hashlib.sha256(b"".join(map(_digest, files))).hexdigest()[:16]
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    return str(path)


@cache
def _digest(file: str) -> bytes:
    return hashlib.sha256(Path(file).read_bytes()).digest()


@cache
def _files(module: str) -> set[Path]:
    """Return the library files that run when the dotted name is imported."""
    top, *parts = module.split(".")
    if top != coalescence.__name__ or not parts:
        return set()
    parts = coalescence._HOMES.get(parts[0], ".".join(parts)).split(".")
    stems = [PACKAGE.joinpath(*parts[: depth + 1]) for depth in range(len(parts))]
    candidates = [path for stem in stems for path in (stem / "__init__.py", Path(f"{stem}.py"))]
    return {path for path in candidates if path.is_file()}


def _statements(node: ast.AST) -> Iterable[ast.AST]:
    """Walk a tree without its expressions, which are most of it and hold no import."""
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield child
            yield from _statements(child)


@cache
def _imported_by(path: Path) -> set[Path]:
    modules = []
    try:
        tree = ast.parse(path.read_bytes())
    except SyntaxError:
        return set()  # The job that runs this file reports the error, with its line.
    for node in _statements(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            parents = path.parents[node.level - 1] if node.level else PACKAGE.parent
            base = [*parents.relative_to(PACKAGE.parent).parts, *filter(None, [node.module])]
            modules += [".".join([*base, alias.name]) for alias in node.names]
    return {file for module in modules for file in _files(module)}


def library_files(*scripts: Path) -> list[Path]:
    """Return the library files that the scripts import, directly or not."""
    found: set[Path] = set()
    waiting = list(scripts)
    while waiting:
        new = _imported_by(waiting.pop()) - found
        found |= new
        waiting += new
    return sorted(found)
