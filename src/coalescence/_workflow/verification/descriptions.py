"""What each table and column means, and how closely `verify` holds it."""

import sys
import tomllib
from functools import cache
from typing import Any

from coalescence._workflow import PROJECT

FILE = PROJECT / "workflow/tables.toml"


@cache
def _tables() -> dict[str, Any]:
    try:
        return tomllib.loads(FILE.read_text(encoding="utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeError) as error:
        sys.exit(f"{FILE} cannot be read: {error}")


def meanings(table: str) -> dict[str, str]:
    """Return the line on each column, and on the table itself under ``about``."""
    if table not in _tables():
        return {}
    lines = {}
    for section in ("shared", table):  # A table's own line on a column replaces the shared one.
        for name, entry in _tables()[section].items():
            line = _in_full(entry).get("about")
            if line:
                lines[name] = line
    return lines


def tolerances(table: str) -> dict[str, float]:
    """Return the absolute amount by which each described column may also differ."""
    columns = _tables().get(table, {})
    return {name: _in_full(entry).get("absolute", 0) for name, entry in columns.items()}


def _in_full(entry: Any) -> dict[str, Any]:
    """A column is described by a line of text, or by { about = "...", absolute = 1e-3 }."""
    return entry if isinstance(entry, dict) else {"about": entry}
