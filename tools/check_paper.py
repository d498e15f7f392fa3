"""Fail unless docs/paper.pdf has the text of results/paper.pdf."""

import difflib
import sys
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).resolve().parents[1]


def lines(path: Path) -> list[str]:
    return [line for page in PdfReader(path).pages for line in page.extract_text().splitlines()]


def without_layout(text: list[str]) -> str:
    """Drop the spaces, the line breaks, and the hyphens at those breaks."""
    unbroken = "\n".join(text).replace("-\n", "")
    return "".join(unbroken.split())


def differences(committed: Path, built: Path) -> list[str]:
    """Return the lines that differ, unless they differ only in their spaces and breaks."""
    old = lines(committed)
    new = lines(built)
    if without_layout(old) == without_layout(new):
        return []
    return list(difflib.unified_diff(old, new, str(committed), str(built), lineterm="", n=0))


if __name__ == "__main__":
    if found := differences(ROOT / "docs/paper.pdf", ROOT / "results/paper.pdf"):
        advice = "docs/paper.pdf is stale. Run: ./reproduce && cp results/paper.pdf docs/"
        sys.exit("\n".join([*found[:40], advice]))
