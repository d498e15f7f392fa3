"""The variables of the process that plans the jobs, as Snakemake and conda should find them."""

import getpass
import os

_hidden: dict[str, str | None] = {}


def prepare() -> None:
    for name in ("BASH_ENV", "SHELLOPTS"):  # They would reach the shell that starts a job.
        os.environ.pop(name, None)
    try:
        getpass.getuser()
    except (KeyError, OSError):  # Snakemake asks too, and a container's user may have no name.
        os.environ["USER"] = str(os.getuid())


def hide_packages() -> None:
    """Hide the user's own packages from the pip that fills a conda environment.

    Pip would take them as installed, and leave them out of the environment.
    """
    for name in ("PYTHONNOUSERSITE", "PYTHONPATH"):
        _hidden.setdefault(name, os.environ.pop(name, None))
    os.environ["PYTHONNOUSERSITE"] = "1"


def show_packages() -> None:
    """Undo ``hide_packages``. A cluster's nodes may need those folders to find Snakemake itself."""
    for name, value in _hidden.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
    _hidden.clear()
