"""Fail unless docs/paper.pdf has the text of results/paper.pdf."""

import difflib
import re
import sys
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).resolve().parents[1]


def lines(path: Path) -> list[str]:
    return [line for page in PdfReader(path).pages for line in page.extract_text().splitlines()]


def differences(committed: Path, built: Path) -> list[str]:
    """Return the lines that differ, unless they differ only in their spaces and breaks."""
    old, new = lines(committed), lines(built)
    if len({re.sub(r"-\n|\s", "", "\n".join(text)) for text in (old, new)}) == 1:
        return []
    return list(
        difflib.unified_diff(old, new, committed.as_posix(), built.as_posix(), lineterm="", n=0)
    )


if __name__ == "__main__":
    if found := differences(ROOT / "docs/paper.pdf", ROOT / "results/paper.pdf"):
        advice = "docs/paper.pdf is stale. Run: ./reproduce && cp results/paper.pdf docs/"
        sys.exit("\n".join([*found[:40], advice]))
