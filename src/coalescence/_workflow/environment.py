"""The process environment in which jobs run."""

import hashlib
import sys
from collections.abc import Iterable
from pathlib import Path

from coalescence._workflow.sources import PACKAGE

STATE = Path(".snakemake")


def _library_alone() -> Path:
    """Return a folder that holds the library and none of the packages installed beside it."""
    link = STATE / "library" / _digest(str(PACKAGE).encode()) / PACKAGE.name
    if not link.is_symlink():
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(PACKAGE)
    return link.parent.absolute()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def variables(conda: bool) -> dict[str, str]:
    """Return the environment variables that the rules' shell command relies on."""
    # Numba's cache misses an edit in another file, so each state of the library has its own.
    library = b"".join(path.read_bytes() for path in sorted(PACKAGE.rglob("*.py")))
    common = {
        "NUMBA_CACHE_DIR": str((STATE / "numba" / _digest(library)).absolute()),
        "MPLCONFIGDIR": str((STATE / "matplotlib").absolute()),
        "PYTHONUTF8": "1",
    }
    if conda:
        isolated = {"JOB_LIBRARY": str(_library_alone()), "PYTHONNOUSERSITE": "1"}
        return common | isolated | {"JOB_PYTHON": "python"}
    return common | {"JOB_LIBRARY": str(PACKAGE.parent), "JOB_PYTHON": sys.executable}


def marker(sources: Iterable[str]) -> Path:
    """Return an empty file named after the contents of ``sources``, to be an input beside them.

    Snakemake misses a change that comes with an old date, such as a restored backup, but it sees
    an input with a new name. It also trusts any output once its own records are deleted; this
    file goes with them, and comes back newer than the outputs.
    """
    path = STATE / "sources" / _digest(b"".join(Path(name).read_bytes() for name in sources))
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    return path
