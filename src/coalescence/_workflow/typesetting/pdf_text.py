"""Whether two PDFs from the same TeX engine say the same.

The job that runs TeX has only the standard library. That suffices here, because the characters
are only compared, so they can stay in the codes of their fonts.
"""

import re
import zlib
from itertools import zip_longest
from pathlib import Path

from coalescence._workflow.typesetting.faults import TexError

# The contents of a page are a stream that has a length and perhaps a compression, and no other key.
# 12 0 obj <</Length 1530 /Filter /FlateDecode>> stream
_BARE_STREAM = re.compile(
    rb"\d+ 0 obj\s*<<(?P<keys>(?:\s*/Length +(?P<length>\d+)|\s*/Filter */FlateDecode)+)\s*>>"
    rb"\s*stream\r?\n"
)
# pdfTeX writes characters as (Coale)-27(scence), and Tectonic as <00260052>-27<0044>.
_CHARACTERS = re.compile(rb"\((?P<plain>(?:\\.|[^\\()])*)\)|<(?P<hex>[0-9a-fA-F]+)>")
_CHOICE_OF_FONT = b" Tf"


def first_page_that_differs(one: Path, other: Path) -> int | None:
    """Return the number of the first page whose text is not the same in both."""
    pairs = zip_longest(_pages(one), _pages(other))
    for number, (page, other_page) in enumerate(pairs, start=1):
        if page != other_page:
            return number
    return None


def _pages(pdf: Path) -> list[bytes]:
    """Return the characters on each page that has any, without their positions."""
    content = pdf.read_bytes()
    pages = []
    for found in _BARE_STREAM.finditer(content):
        stream = content[found.end() : found.end() + int(found["length"])]
        if b"FlateDecode" in found["keys"]:
            stream = zlib.decompress(stream)
        if _CHOICE_OF_FONT in stream:
            pages.append(b"".join(map(b"".join, _CHARACTERS.findall(stream))))
    if not pages:
        raise TexError(f"Cannot find any text in {pdf}")
    return pages
