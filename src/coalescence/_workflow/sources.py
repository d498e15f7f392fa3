"""Which files a script's result depends on. Snakemake does not look inside imports."""

import ast
from functools import cache
from pathlib import Path

import coalescence

PACKAGE = Path(coalescence.__file__).parent
# A wheel carries the workflow inside the package; a checkout has it two folders up.
PROJECT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]


def _files(module: str) -> set[Path]:
    """Return the library files that run when the dotted name is imported."""
    top, *parts = module.split(".")
    if top != coalescence.__name__ or not parts:
        return set()
    parts = coalescence._HOMES.get(parts[0], ".".join(parts)).split(".")
    stems = [PACKAGE.joinpath(*parts[: depth + 1]) for depth in range(len(parts))]
    candidates = [path for stem in stems for path in (stem / "__init__.py", Path(f"{stem}.py"))]
    return {path for path in candidates if path.is_file()}


@cache
def _imported_by(path: Path) -> set[Path]:
    modules = []
    try:
        tree = ast.parse(path.read_bytes())
    except SyntaxError:
        return set()  # The job that runs this file reports the error, with its line.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            parents = path.parents[node.level - 1] if node.level else PACKAGE.parent
            base = [*parents.relative_to(PACKAGE.parent).parts, *filter(None, [node.module])]
            modules += [".".join([*base, alias.name]) for alias in node.names]
    return {file for module in modules for file in _files(module)}


def library_files(script: Path) -> list[Path]:
    """Return the library files that ``script`` imports, directly or not."""
    found: set[Path] = set()
    waiting = [script]
    while waiting:
        new = _imported_by(waiting.pop()) - found
        found |= new
        waiting += new
    return sorted(found)
