"""Getting a TeX, on a machine where none works."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from coalescence._setup import say
from coalescence._workflow.typesetting.engines import DEBIAN_PACKAGES, find_engine

_APT = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "--yes"]


def set_up(folder: Path) -> None:
    """Install a small TeX Live by apt-get if that is allowed, or else put Tectonic in a folder."""
    if find_engine(folder):
        return
    _try_apt()
    if find_engine(folder):
        return
    # The network's modules are slow to import, and most runs have nothing to set up.
    from coalescence._setup.wheels import fetch_tectonic

    say("no usable TeX")
    fetch_tectonic(folder)


def _try_apt() -> None:
    is_root = os.geteuid() == 0
    if not shutil.which("apt-get"):
        return
    if not is_root and not shutil.which("sudo"):
        return
    say(f"no usable TeX; installing {', '.join(DEBIAN_PACKAGES)} with apt-get")
    apt = _APT
    if not is_root:
        sudo = ["sudo"] if sys.stdin.isatty() else ["sudo", "--non-interactive"]
        if subprocess.call([*sudo, "true"]) != 0:
            return
        apt = [*sudo, *_APT]
    subprocess.call([*apt, "update"])  # One broken source need not stop the install.
    install = ["install", "--no-install-recommends", *DEBIAN_PACKAGES]
    subprocess.call([*apt, *install], stdout=subprocess.DEVNULL)
