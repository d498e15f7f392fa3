"""The platforms for which uv.lock has every wheel."""

import platform

from coalescence._setup import SetupError

# The least version of glibc or of macOS, by system and processor.
SUPPORTED = {
    ("Linux", "x86_64"): (2, 27),
    ("Linux", "aarch64"): (2, 27),
    ("Darwin", "arm64"): (12, 0),
    ("Darwin", "x86_64"): (12, 0),
}
# These need no compiler. Python 3.14 needs one for a single small package.
PYTHONS = [(3, 11), (3, 12), (3, 13)]
NEWEST_PYTHON = (3, 14)


def check() -> None:
    """Raise an error of one line unless this platform is supported."""
    system, machine = platform.system(), platform.machine()
    if (system, machine) not in SUPPORTED:
        hint = "use WSL" if system == "Windows" else "it needs Linux or macOS, on x86-64 or ARM64"
        raise SetupError(f"{system} on {machine} is not supported: {hint}")
    if system == "Darwin":
        _check_macos(SUPPORTED[system, machine])
    else:
        _check_glibc(SUPPORTED[system, machine])


def dotted(version: tuple[int, int]) -> str:
    major, minor = version
    return f"{major}.{minor}"


def _check_macos(least: tuple[int, int]) -> None:
    version, _, _ = platform.mac_ver()
    # A Python built for an old macOS is told 10.16 on every later one.
    if _numbers(version) != (10, 16):
        _check_version("macOS", version, least)


def _check_glibc(least: tuple[int, int]) -> None:
    library, version = platform.libc_ver()
    if library != "glibc":
        raise SetupError(
            f"Linux without glibc, as on Alpine, is not supported: it needs glibc {dotted(least)}"
        )
    _check_version("glibc", version, least)


def _check_version(name: str, version: str, least: tuple[int, int]) -> None:
    if _numbers(version) < least:
        needed = f"{name} {dotted(least)} or later"
        raise SetupError(f"{name} {version} is not supported: it needs {needed}")


def _numbers(version: str) -> tuple[int, int]:
    """Return (11, 7) for "11.7.1", and (26, 0) for "26"."""
    major, minor, *_ = f"{version}.0".split(".")
    return int(major), int(minor)
