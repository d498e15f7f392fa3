"""A virtual environment in a shared checkout, which another user has made."""

import os
from pathlib import Path

from coalescence._setup import SetupError


def is_ours_to_change(venv: Path) -> bool:
    if not os.path.lexists(venv):
        return True
    return not _python_is_private(venv) and not _is_read_only(venv)


def refusal(venv: Path) -> SetupError:
    """Say whose environment this is, what is wrong with it, and what to do."""
    owner = _owner(venv)
    if _python_is_private(venv):
        python = os.path.realpath(venv / "bin/python")
        fault = f"you have no access to its Python, {python}"
        remedy = "delete it, and run ./reproduce with a Python that all of you can read"
    else:
        fault = "it lacks packages that you may not install there"
        remedy = "run this same command"
    return SetupError(
        f"{venv} is the environment of {owner}, and {fault}.\n"
        "To build with an environment of your own: ./reproduce --directory DIR\n"
        f"Or work in a clone of your own, or ask {owner} to {remedy}."
    )


def _python_is_private(venv: Path) -> bool:
    """An environment only links to its Python, which pyenv, conda or uv keep in a user's home."""
    try:
        (venv / "bin/python").stat()
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _is_read_only(venv: Path) -> bool:
    return venv.is_dir() and not os.access(venv, os.W_OK)


def _owner(venv: Path) -> str:
    import pwd  # Windows has none, and must get as far as being told to use WSL.

    number = venv.lstat().st_uid
    try:
        return pwd.getpwuid(number).pw_name
    except KeyError:
        return f"user {number}"
