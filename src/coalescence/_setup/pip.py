"""This machine's pip, and how its user has set it up."""

import os
import re
import shutil
import sys
from dataclasses import dataclass
from functools import cache

from coalescence._setup import SetupError, capture

# global.index-url='https://mirror.example/simple'
_SETTING = re.compile(r"^(?:global|install)\.(?P<key>.+?)=['\"](?P<value>.+)['\"]$", re.MULTILINE)


@dataclass(frozen=True)
class Pip:
    # Empty on a machine without pip.
    command: list[str]
    # The user's variables, and the settings of pip's files in the form of PIP_* variables.
    variables: dict[str, str]


@cache
def find_pip() -> Pip:
    given = {name: value for name, value in os.environ.items() if value}
    for command in ([sys.executable, "-P", "-m", "pip"], ["pip3"]):
        if not shutil.which(command[0]):
            continue
        listed = capture([*command, "config", "list"], given | {"PIP_QUIET": "0"})
        printed = listed.stdout + listed.stderr
        if "Configuration file" in printed:  # Pip cannot read one of its files.
            raise SetupError(f"pip failed:\n{printed}")
        if listed.returncode == 0:
            return Pip(command, _as_variables(listed.stdout) | given)
    return Pip([], given)


def _as_variables(settings: str) -> dict[str, str]:
    """Translate the output of `pip config list`. It is sorted, so [install] overrides [global]."""
    variables = {}
    for setting in _SETTING.finditer(settings):
        name = "PIP_" + setting["key"].upper().replace("-", "_")
        variables[name] = setting["value"].replace("\\n", " ")  # A list has an item on each line.
    return variables
