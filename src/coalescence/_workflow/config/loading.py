"""From files and `--config` to the checked model, or to a message that names the fault."""

import difflib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from coalescence._workflow import PROJECT
from coalescence._workflow.config.files import ConfigError, check_numbers, overlay, read
from coalescence._workflow.config.model import Config, Section

# What someone who has just read the paper may type.
_SYMBOLS = {"n": "survivors.sites", "k": "survivors.updates", "m": "survivors.initial"}


def keys(model: type[Section] = Config, prefix: str = "") -> dict[str, str]:
    """Return every key in dotted form, with a description of what it accepts."""
    found = {}
    for name, field in model.model_fields.items():
        if field.metadata:
            (kind,) = field.metadata
            found[prefix + name] = str(kind)
        else:
            section: Any = field.annotation
            found[name] = f"a section with the keys {', '.join(section.model_fields)}"
            found |= keys(section, f"{name}.")
    return found


def unknown(key: str) -> str:
    """Return what to say of a key that does not exist."""
    typed = key.lower()
    if typed in _SYMBOLS:
        nearest = _SYMBOLS[typed]
    else:
        (nearest,) = difflib.get_close_matches(typed, keys(), n=1, cutoff=0)
    return f"{key} is not a key; the nearest is {nearest}"


def _explain(error: Mapping[str, Any]) -> str:
    """Return one of pydantic's errors as a line that starts with the key."""
    key = ".".join(map(str, error["loc"]))
    if error["type"] == "extra_forbidden":
        return unknown(key)
    if error["type"] == "missing":
        return f"{key} is missing; it must be {keys()[key]}"
    if error["type"] != "value_error":
        return f"{key} must be {keys()[key]}"
    message = str(error["ctx"]["error"])
    if message.startswith("must"):  # A single value was refused: "must be a number from ..."
        return f"{key} {message}"
    # A section's `check` names the key within it: "target must be from ..."
    section = key
    return f"{section}.{message}" if section else message


def load(files: Iterable[Path], changes: Mapping[str, Any] | None = None) -> Config:
    """Read the files, each on top of those before it, apply ``changes`` and validate."""
    settings: dict[str, Any] = {}
    for file in files:
        settings = overlay(settings, read(file))
    settings = overlay(settings, changes or {})
    try:
        return Config.model_validate(settings)
    except ValidationError as error:
        raise ConfigError("\n".join(map(_explain, error.errors()))) from None


def for_snakemake(config: Mapping[str, Any], given: list[Path], is_main: bool) -> Config:
    """Return Snakemake's ``config`` on top of config.yaml, or stop with a message.

    The files ``given`` to Snakemake are read again, since it lets a repeated key through. In a
    module they are the importing workflow's, as is a config.yaml in the working directory.
    """
    files = [PROJECT / "config.yaml"]
    try:
        if is_main:
            for path in given:
                check_numbers(path)
            if Path("config.yaml").exists():
                files.append(Path("config.yaml"))
            files += given
        return load(files, config)
    except ConfigError as error:
        raise SystemExit(str(error)) from None
