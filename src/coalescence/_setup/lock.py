"""What uv.lock says of a package."""

import os
import sys
import tomllib
from dataclasses import dataclass
from typing import Any

from coalescence._workflow import PROJECT

FILE = PROJECT / "uv.lock"


@dataclass(frozen=True)
class Wheel:
    package: str
    version: str
    url: str
    hash: str

    @property
    def file_name(self) -> str:
        return self.url.rpartition("/")[2]

    @property
    def platform(self) -> str:
        """Return musllinux_1_1_x86_64 for uv-1.0-py3-none-musllinux_1_1_x86_64.whl.

        A wheel may list several platforms, joined by dots. Any one of them selects it.
        """
        platforms = self.file_name.removesuffix(".whl").rpartition("-")[2]
        return platforms.rpartition(".")[2]

    @property
    def pin(self) -> str:
        """Return the line of a requirements file that only this wheel satisfies."""
        return f"{self.package}=={self.version} --hash={self.hash}"


def version(package: str) -> str:
    return str(_entry(package)["version"])


def portable_wheel(package: str) -> Wheel:
    """Return a program's wheel for this machine. On Linux it is the static one, built for musl."""
    system = "macosx" if sys.platform == "darwin" else "musllinux"
    machine = os.uname().machine
    entry = _entry(package)
    wheel = next(w for w in entry["wheels"] if system in w["url"] and machine in w["url"])
    return Wheel(package, entry["version"], wheel["url"], wheel["hash"])


def _entry(package: str) -> Any:
    entries = tomllib.loads(FILE.read_text(encoding="utf-8"))["package"]
    return next(entry for entry in entries if entry["name"] == package)
