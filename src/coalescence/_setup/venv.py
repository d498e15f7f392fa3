"""A virtual environment that holds what uv.lock says."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

from coalescence._setup import SetupError, platforms, say
from coalescence._workflow import PROJECT


def is_ready(venv: Path, group: str = "main") -> bool:
    stamp = venv / f"{group}.synced"
    return (venv / "bin/python").exists() and stamp.exists() and stamp.read_text() == _state(venv)


def set_up(venv: Path, group: str = "main") -> Path:
    """Bring an environment in line with the lock and a dependency group, and return its Python."""
    if not is_ready(venv, group):
        say(f"installing the packages of uv.lock in {venv}")
        older = ">={}.{},<{}.{}".format(*platforms.PYTHONS[0], *platforms.NEWEST_PYTHON)
        if _can_be_kept(venv):
            _install(venv, group)
        elif sys.version_info[:2] in platforms.PYTHONS:
            _install(venv, group, sys.executable)
        elif not _newest_works(venv, group):
            say("this Python lacks wheels; uv will find or fetch an older one")
            _install(venv, group, older)
        (venv / f"{group}.synced").write_text(_state(venv))
    return venv / "bin/python"


def uv(folder: Path, *arguments: str | Path, text: str | None = None) -> str:
    """Run uv in the project, and return its output. If there is no uv, put one in ``folder``."""
    from coalescence._setup import wheels

    own = folder / ".uv" / "uv"
    program = shutil.which(own) or shutil.which("uv")
    if not program:
        say(f"getting uv from {'your mirror' if wheels.mirror() else 'PyPI'}")
    variables = os.environ | {"LC_ALL": "C.UTF-8"}
    if index := wheels.mirror():
        variables["UV_DEFAULT_INDEX"] = index
    if certificates := wheels.pip_setting("cert"):
        variables.setdefault("SSL_CERT_FILE", certificates)
    if not os.access(os.environ.get("HOME", ""), os.W_OK):
        variables.setdefault("UV_CACHE_DIR", str(own.with_name("cache")))
        variables.setdefault("UV_PYTHON_INSTALL_DIR", str(own.with_name("python")))
    command = [program or wheels.fetch("uv", own), "--quiet", *arguments]
    done = subprocess.run(
        command, cwd=PROJECT, env=variables, input=text, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        raise SetupError(f"uv failed:\n{done.stderr.strip()}")
    return done.stdout


def _state(venv: Path) -> str:
    files = [(PROJECT / file).read_bytes() for file in ("uv.lock", "pyproject.toml")]
    return hashlib.sha256(b"".join([*files, bytes(PROJECT), bytes(venv)])).hexdigest()


def _can_be_kept(venv: Path) -> bool:
    """Whether it is whole, and where it was made: its launchers hold their own paths."""
    place = venv / "made-at"
    return (venv / "bin/python").exists() and place.exists() and place.read_bytes() == bytes(venv)


def _newest_works(venv: Path, group: str) -> bool:
    if sys.version_info[:2] != platforms.NEWEST_PYTHON:
        return False
    try:
        _install(venv, group, sys.executable)
    except SetupError as error:
        if "Failed to build" not in str(error) and "wheel" not in str(error):
            raise  # No other Python would fare better.
        return False
    return True


def _install(venv: Path, group: str, python: str | None = None) -> None:
    """Install the locked packages, having made the environment anew if ``python`` is given."""
    folder, target = venv.parent, ["--python", str(venv)]
    if python:
        # What the user has added stays, unless the environment is of another Python.
        same = any(venv.glob("lib/python{}.{}".format(*sys.version_info)))
        mode = "--allow-existing" if same and python == sys.executable else "--clear"
        (venv / "made-at").unlink(missing_ok=True)
        uv(folder, "venv", mode, "--no-project", "--python", python, venv)
        target.append("--reinstall")
    # `uv sync` would take each file from its locked address, and never ask a mirror.
    chosen = ["--no-default-groups", *([] if group == "main" else ["--group", group])]
    pins = uv(folder, "export", "--frozen", "--no-emit-project", *chosen, *target[:2])
    uv(folder, "pip", "install", *target, "--no-deps", "--require-hashes", "-r", "-", text=pins)
    uv(folder, "pip", "install", *target, "--no-deps", "--editable", ".")
    # Python 3.11 cannot start in an ASCII locale if the absolute path in this file has an accent.
    for link in venv.glob("lib/*/site-packages/*coalescence.pth"):
        link.unlink()  # It may share its storage with uv's cache.
        link.write_text(f"{os.path.relpath(PROJECT / 'src', link.parent)}\n")
    (venv / "made-at").write_bytes(bytes(venv))
