"""Mending the forms of a command line that Snakemake would trip over."""

import hashlib
import json
import re
from collections.abc import Sequence
from pathlib import Path

from coalescence._cli import TARGETS
from coalescence._workflow import PROJECT, STATE
from coalescence._workflow.config.files import ConfigError, read
from coalescence._workflow.config.loading import keys, unknown

_CONFIG_FILES = ("--configfile", "--configfiles")
# Options that take any number of values, and would swallow a target written after them.
_GREEDY = {*_CONFIG_FILES, "--config", "-C", "--sdm", "--software-deployment-method"}


def mended(given: Sequence[str]) -> list[str]:
    """Return the user's words as Snakemake can take them."""
    attached = tuple(f"{option}=" for option in (*_CONFIG_FILES, "--profile"))
    words = [w for word in given for w in word.split("=", 1 if word.startswith(attached) else 0)]
    targets, rest, option = [], [], ""
    for word, following in zip(words, [*words[1:], "-"], strict=False):
        if word.startswith("-"):
            option = word
            bare = word in ("--cores", "-c") and not (following.isdigit() or following == "all")
            rest += [word, "all"] if bare else [word]
        elif word in TARGETS and option in _GREEDY:
            targets.append(word)
        else:
            # The overlays and profiles that come with the workflow keep their names everywhere.
            shipped = word.startswith("workflow/") and not Path(word).exists()
            rest.append(str(PROJECT / word) if shipped else word)
    return [*targets, *rest]


def check_changes(entries: Sequence[str]) -> None:
    """Refuse in our own words the entries of `--config` that Snakemake would refuse in its own."""
    for entry in entries:
        key, equals, value = entry.partition("=")
        if not equals:
            raise ConfigError(f"--config takes KEY=VALUE, not {entry}")
        if "." in key and key in keys():
            section, inner = key.split(".")
            raise ConfigError(f"write {entry} as '{section}={{{inner}: {value}}}'")
        if not re.fullmatch(r"[a-zA-Z_][\w-]*\w", key):
            raise ConfigError(unknown(key))


def plain_copy(path: Path, folder: Path) -> Path:
    """Return a config file as JSON, since Snakemake reads it first and knows only clean UTF-8."""
    text = json.dumps(read(path))
    copy = folder / STATE / "configs" / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_text(text)
    return copy
