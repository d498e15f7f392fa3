"""The process environment in which jobs run."""

import hashlib
import sys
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


def records_marker() -> Path:
    """Return a file as old as Snakemake's records of the parameters behind each output.

    Without the records Snakemake trusts whatever it finds. As an input of every job, this file
    makes it rebuild instead when the folder that holds them has been deleted.
    """
    marker = STATE / "records-began"
    if not marker.exists():
        marker.parent.mkdir(exist_ok=True)
        marker.touch()
    return marker
