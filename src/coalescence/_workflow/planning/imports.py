"""Which outside modules a script imports, by itself or through the project's other files."""

import ast
import re
import sys
from collections.abc import Iterable
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

import coalescence
from coalescence._workflow import PACKAGE

# From the start of a file to the end of the last paragraph that holds the word `import`.
_UP_TO_THE_LAST_IMPORT = re.compile(rb"\A.*\bimport\b.*?(?:\n\n|\Z)", re.DOTALL)


def outside_modules(script: Path) -> set[str]:
    """Return the top-level names of what is imported from neither the project nor Python."""
    outside = set()
    seen = {script}
    waiting = [script]
    while waiting:
        for module in _imports(waiting.pop()):
            files = _own_files(module, script.parent)
            if not files:
                outside.add(module.split(".")[0])
            waiting += files - seen
            seen |= files
    return outside - {coalescence.__name__, *sys.stdlib_module_names}


@cache
def _own_files(module: str, beside_script: Path) -> set[Path]:
    """Return the files, of the library or beside the script, that run when a name is imported."""
    top, *parts = module.split(".")
    if top != coalescence.__name__:
        return _files_along(beside_script, [top, *parts])
    if not parts or parts == ["*"]:  # Any public name may then be used.
        homes = list(coalescence._HOMES.values())
    else:
        homes = [coalescence._HOMES.get(parts[0], ".".join(parts))]
    return {file for home in homes for file in _files_along(PACKAGE, home.split("."))}


def _files_along(folder: Path, parts: list[str]) -> set[Path]:
    files: set[Path] = set()
    for part in parts:
        candidates = [folder / f"{part}.py", folder / part / "__init__.py"]
        files.update(path for path in candidates if path.is_file())
        folder = folder / part
    return files


@cache
def _imports(file: Path) -> list[str]:
    """Return the dotted names that a file imports. `from a import b` gives `a.b`."""
    modules = []
    for node in _nodes(file.read_bytes()):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            origin = _origin(node, file)
            modules += [f"{origin}.{alias.name}" for alias in node.names]
    return modules


def _origin(node: ast.ImportFrom, file: Path) -> str:
    """Return the absolute name of the module after `from`."""
    written = "." * node.level + (node.module or "")
    if file.is_relative_to(PACKAGE) and "_project" not in file.relative_to(PACKAGE).parts:
        package = ".".join(file.parent.relative_to(PACKAGE.parent).parts)
    else:  # A package beside a script.
        package = file.parent.name
    try:
        return resolve_name(written, package)
    except ImportError:  # The job reports it, with its line.
        return package


def _nodes(source: bytes) -> Iterable[ast.AST]:
    """Parse a file, or only its beginning if no import comes later, which is much quicker."""
    beginning = _UP_TO_THE_LAST_IMPORT.match(source)
    if beginning is None:
        return []
    # The beginning alone may end in the middle of a statement.
    for part in (beginning[0], source):
        try:
            return ast.walk(ast.parse(part))
        except SyntaxError:
            continue
    return []  # The job that runs a faulty file reports it, with its line.
