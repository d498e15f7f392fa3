"""The little of TeX's syntax that we need in order to read its files."""

import re
from pathlib import Path

# A comment starts at a percent sign, unless a backslash escapes it: "5\% more % a comment".
_ESCAPE_OR_COMMENT = re.compile(r"(?P<kept>\\.)|%.*")


def text_of(path: Path) -> str:
    """Return the text of a file, which is empty if TeX has not written the file."""
    if not path.exists():
        return ""
    return path.read_text(encoding="utf-8", errors="replace")


def without_comments(text: str) -> str:
    """Cut each comment down to its percent sign, which still joins its line to the next."""
    return _ESCAPE_OR_COMMENT.sub(lambda found: found["kept"] or "%", text)
