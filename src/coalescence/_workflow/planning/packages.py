"""The versions of the packages that the jobs use, when they run on the Python that plans them."""

import platform
import re
from functools import cache
from importlib import metadata
from pathlib import Path

from coalescence._workflow import search_path
from coalescence._workflow.planning.imports import outside_modules

# Finding the package behind a module of another name takes long, so the usual one is given.
_PACKAGES = {"flint": ["python-flint"]}
# numpy<2.4,>=1.22; python_version >= "3.11"
_REQUIREMENT = re.compile(r"(?P<name>[\w.-]+)")


@cache
def used_by(*scripts: Path) -> dict[str, str]:
    """Return the versions of Python and of the packages that these scripts import."""
    modules = {module for script in scripts for module in outside_modules(script)}
    packages = {package for module in modules for package in _packages(module)}
    return versions(*packages)


def versions(*packages: str) -> dict[str, str]:
    """Return the versions of Python, of these packages, and of all that they require."""
    found = {"python": platform.python_version()}
    waiting = set(packages)
    while waiting:
        name = waiting.pop()
        version, required = _installed(name)
        found[name] = version
        waiting |= required - found.keys()
    return dict(sorted(found.items()))


@cache
def _installed(package: str) -> tuple[str, set[str]]:
    """Return a package's version and the names that it requires, or nothing if it is absent."""
    for found in metadata.distributions(name=package, path=search_path.installed_first()):
        fields = found.metadata
        required = set()
        for requirement in fields.get_all("Requires-Dist", []):
            named = _REQUIREMENT.match(requirement)
            if named and "extra ==" not in requirement:
                required.add(named["name"])
        return fields["Version"], required
    return "", set()


@cache
def _packages(module: str) -> list[str]:
    """Return the packages that provide a top-level module."""
    version, _ = _installed(module)
    if version:
        return [module]
    return _PACKAGES.get(module) or metadata.packages_distributions().get(module, [])
