"""Running uv. Unless the user has given it an index, it installs from wherever pip would."""

import os
import re
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from coalescence._setup import SetupError
from coalescence._setup.certificates import run_with_any_certificate
from coalescence._setup.pip import find_pip

# Each variable of uv's, and the one of pip's that means the same.
_FROM_PIP = {
    "UV_INSECURE_HOST": "PIP_TRUSTED_HOST",
    "SSL_CLIENT_CERT": "PIP_CLIENT_CERT",
    "HTTP_PROXY": "PIP_PROXY",
    "HTTPS_PROXY": "PIP_PROXY",
}
# `uv pip install --show-settings` prints "default: true" for an index that takes PyPI's place.
_OWN_INDEX = re.compile(r"(default|no_index): true")
# UV_DEFAULT_INDEX, UV_EXTRA_INDEX_URL, UV_FIND_LINKS
_MIRROR_VARIABLE = re.compile(r"UV_.*(INDEX|FIND_LINKS|CONFIG_FILE)")


@dataclass(frozen=True)
class Uv:
    program: Path
    # Where uv keeps its cache and its Pythons, if the home directory cannot be written.
    spare_home: Path

    def run(self, *arguments: str | Path) -> str:
        """Return the output of a command that needs no index."""
        return self._run([*arguments, "--quiet"], self._variables())

    def install_pinned(self, pins: str, *options: str | Path) -> None:
        """Install the lines of a requirements file, each checked against its hashes."""
        self.install("--require-hashes", "-r", "-", *options, stdin=pins)

    def install(self, *options: str | Path, stdin: str = "") -> None:
        """Run `uv pip install`, without dependencies."""
        arguments = ["pip", "install", "--no-deps", *options]
        variables = self._variables()
        if _OWN_INDEX.search(self._run([*arguments, "--show-settings"], variables)):
            attempts = [variables]
        else:
            attempts = _attempts_with_pips_settings(variables)
            if _pip_uses_no_index():
                arguments.append("--no-index")
        *earlier, last = attempts
        for attempt in earlier:
            with suppress(SetupError):
                self._run([*arguments, "--quiet"], attempt, stdin)
                return
        self._run([*arguments, "--quiet"], last, stdin)

    def lock(self) -> None:
        """Bring uv.lock up to date from PyPI itself, since it records where each file came from."""
        variables = {
            name: value
            for name, value in self._variables().items()
            if not _MIRROR_VARIABLE.match(name)
        }
        # Without its files, uv also misses the one setting of pyproject.toml that bears on a lock.
        options = ["--no-config", "--fork-strategy=fewest", "--python", sys.executable]
        try:
            self._run(["lock", *options, "--quiet"], variables)
        except SetupError as error:
            reason = "The lock is made from PyPI itself, never a mirror."
            raise SetupError(f"{error}\n{reason}") from None

    def _run(self, arguments: list[str | Path], variables: dict[str, str], stdin: str = "") -> str:
        return run_with_any_certificate("uv", [self.program, *arguments], variables, stdin)

    def _variables(self) -> dict[str, str]:
        variables = os.environ | {"LC_ALL": "C.UTF-8"}
        if not os.access(variables.get("HOME", ""), os.W_OK):
            variables.setdefault("UV_CACHE_DIR", str(self.spare_home / "CACHE"))
            variables.setdefault("UV_PYTHON_INSTALL_DIR", str(self.spare_home / "PYTHON_INSTALL"))
        return variables


def _attempts_with_pips_settings(variables: dict[str, str]) -> list[dict[str, str]]:
    """Return the sets of variables under which uv should try, in turn, to install as pip would.

    Unlike pip, uv stops at an index that is down. So it tries each index alone, then all at once.
    """
    pip = find_pip().variables
    connection = {ours: pip[theirs] for ours, theirs in _FROM_PIP.items() if theirs in pip}
    variables = connection | variables

    main_index = pip.get("PIP_INDEX_URL", "")
    extra_indexes = pip.get("PIP_EXTRA_INDEX_URL", "").split()
    folders = pip.get("PIP_FIND_LINKS", "").split()
    attempts = [variables | {"UV_DEFAULT_INDEX": index} for index in [main_index, *extra_indexes]]
    if extra_indexes or folders:
        others = {"UV_INDEX": " ".join(extra_indexes), "UV_FIND_LINKS": ",".join(folders)}
        attempts.append(others | attempts[0])
    return attempts


def _pip_uses_no_index() -> bool:
    setting = find_pip().variables.get("PIP_NO_INDEX", "no")
    return setting.lower() in ("1", "t", "true", "y", "yes", "on")
