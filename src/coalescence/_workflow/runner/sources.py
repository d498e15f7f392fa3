"""Loading the project's own code, so that a job knows exactly which code it ran.

The library and the scripts are read once, at the start, and imported from that snapshot. An edit
during the job therefore reaches neither the job nor Numba's cache. Python's own bytecode cache is
not used for them, since it goes by a file's size and date, which an edit may leave as they were.
The few modules that start a job, such as this one, have been imported in the usual way by then.
"""

import marshal
import os
import sys
from contextlib import suppress
from importlib import machinery
from pathlib import Path
from types import CodeType, ModuleType

from coalescence._workflow import PACKAGE, PROJECT, STATE
from coalescence._workflow.receipts import hashes

# What each file held when this process first read it.
_snapshot: dict[Path, bytes] = {}
# The files whose code has been loaded.
_loaded: set[Path] = set()
# Absolute, since a script may change its directory.
_BYTECODE = STATE.absolute() / "compiled" / str(sys.implementation.cache_tag)


def take_over_imports() -> None:
    """From now on, import from the snapshot whatever is not part of an installed package."""
    for folder in (PACKAGE, PROJECT / "scripts"):
        for path in folder.rglob("[!.#]*.py"):  # Not the lock files and backups of editors.
            _snapshot[path] = path.read_bytes()

    # The modules that brought the job this far count too.
    for module in _library_modules().values():
        _loaded.add(Path(str(module.__file__)))
    _loaded.add(Path(__file__).with_name("start.py"))

    # At this point the search path holds only Python's library and the installed packages.
    installations = [Path(folder) for folder in sys.path]

    def finder_for(entry: str) -> machinery.FileFinder:
        folder = Path(entry).absolute()
        is_installed = any(folder.is_relative_to(place) for place in installations)
        is_ours = folder.is_relative_to(PACKAGE) or not is_installed
        if not (is_ours and folder.is_dir()):
            raise ImportError("Python's own finder takes this folder")
        compiled = (_CompiledLoader, machinery.EXTENSION_SUFFIXES)
        return machinery.FileFinder(entry, compiled, (_Loader, machinery.SOURCE_SUFFIXES))

    sys.path_hooks.insert(0, finder_for)
    sys.path_importer_cache.clear()


def run_script(script: Path) -> None:
    """Run a script as ``__main__``. It can import the modules beside it."""
    # Last, so that a helper named numbers.py or tables.py hides nothing that is installed.
    sys.path.append(str(script.parent))
    module = ModuleType("__main__")
    module.__file__ = str(script)
    sys.modules["__main__"] = module
    exec(_code(script), vars(module))


def loaded() -> dict[Path, str]:
    """Return the hash of each file that has been loaded, as it was loaded."""
    return {path: hashes.of_bytes(_snapshot[path]) for path in sorted(_loaded)}


def snapshot_hash() -> str:
    """Return a hash of all the code that a job can load from the library and the scripts."""
    each = [hashes.of_bytes(source) for _, source in sorted(_snapshot.items())]
    return hashes.of_text(" ".join(each))


def keep_only(kept: set[Path]) -> None:
    """Unload the library's other modules, which the warm server has loaded for other jobs.

    A job that needs one loads it again, and only then does it count in that job's receipt.
    """
    for name, module in _library_modules().items():
        if Path(str(module.__file__)) in kept:
            continue
        del sys.modules[name]
        package, _, attribute = name.rpartition(".")
        if package in sys.modules:
            delattr(sys.modules[package], attribute)
    _loaded.intersection_update(kept)


def _library_modules() -> dict[str, ModuleType]:
    modules = sys.modules.items()
    return {name: module for name, module in modules if name.split(".")[0] == "coalescence"}


class _Loader(machinery.SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return _code(Path(self.path).absolute())


class _CompiledLoader(machinery.ExtensionFileLoader):
    """For a helper that has been compiled from C, Fortran or Cython."""

    def create_module(self, spec: machinery.ModuleSpec) -> ModuleType:
        _load(Path(self.path).absolute())
        return super().create_module(spec)


def _load(path: Path) -> bytes:
    """Return a file as it was first read, and count it among the code that has run."""
    if path not in _snapshot:
        _snapshot[path] = path.read_bytes()
    _loaded.add(path)
    return _snapshot[path]


def _code(path: Path) -> CodeType:
    """Return a file's code. Compiling takes longer than most jobs do, so the result is kept."""
    source = _load(path)
    cache_file = _BYTECODE / hashes.of_bytes(os.fsencode(path) + source)
    with suppress(OSError, EOFError, ValueError):
        code: CodeType = marshal.loads(cache_file.read_bytes())
        return code
    code = compile(source, path, "exec", dont_inherit=True)
    with suppress(OSError):  # The next job then compiles it too.
        hashes.write_whole(cache_file, marshal.dumps(code))
    return code
