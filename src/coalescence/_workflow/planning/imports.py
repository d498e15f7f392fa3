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
    outside: set[str] = set()
    seen = {script}
    waiting = [script]
    while waiting:
        file = waiting.pop()
        # The library imports nothing that lies beside a script, so one answer serves all scripts.
        helpers = None if _is_in_library(file) else script.parent
        own_files, modules = _direct_imports(file, helpers)
        outside |= modules
        waiting += own_files - seen
        seen |= own_files
    return outside


@cache
def _direct_imports(file: Path, helpers: Path | None) -> tuple[set[Path], set[str]]:
    """Return the project's files and the outside modules that one file imports."""
    own_files: set[Path] = set()
    outside = set()
    for module in _imports(file):
        top, *parts = module.split(".")
        if top in sys.stdlib_module_names:
            continue
        if top == coalescence.__name__:
            own_files |= _library_files(parts)
        elif helpers and (found := _files_along(helpers, [top, *parts])):
            own_files |= found
        else:
            outside.add(top)
    return own_files, outside


def _library_files(parts: list[str]) -> set[Path]:
    """Return the files that run when these parts of a name are imported from the library."""
    if not parts or parts == ["*"]:  # Any public name may then be used.
        homes = list(coalescence._HOMES.values())
    else:
        homes = [coalescence._HOMES.get(parts[0], ".".join(parts))]
    return {file for home in homes for file in _files_along(PACKAGE, home.split("."))}


def _files_along(folder: Path, parts: list[str]) -> set[Path]:
    files: set[Path] = set()
    for part in parts:
        found, subfolder = _look_up(folder, part)
        files |= found
        if subfolder is None:
            break
        folder = subfolder
    return files


@cache
def _look_up(folder: Path, name: str) -> tuple[set[Path], Path | None]:
    """Return the files of the module of this name in a folder, and its own folder if it has one."""
    subfolder = folder / name
    candidates = [folder / f"{name}.py", subfolder / "__init__.py"]
    files = {path for path in candidates if path.is_file()}
    return files, subfolder if subfolder.is_dir() else None


@cache
def _is_in_library(file: Path) -> bool:
    # An installed package holds the scripts too, in _project/.
    return file.is_relative_to(PACKAGE) and not file.is_relative_to(PACKAGE / "_project")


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
    if node.level == 0:
        return written
    if _is_in_library(file):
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
