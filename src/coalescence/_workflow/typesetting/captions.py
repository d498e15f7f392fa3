"""The figures' numbers and captions as the paper has them, read from TeX's record of its labels."""

import re

from pylatexenc.latex2text import LatexNodes2Text
from pylatexenc.latexwalker import LatexWalker


def captions(aux: str) -> dict[str, tuple[str, str]]:
    """Return the number and the plain text of each caption, by what follows "fig:" in its label."""
    records = dict(re.findall(r"^\\newlabel\{(.*?)\}\{(.*)\}$", aux, re.MULTILINE))
    numbers = {label: record[1 : record.index("}")] for label, record in records.items()}

    def plain(record: str) -> str:
        # The fields are the number, the page and the title.
        text = LatexWalker(record).get_latex_nodes()[0][2].latex_verbatim()
        text = re.sub(r"\\eqref *\{(.*?)\}", lambda found: f"({numbers[found[1]]})", text)
        text = re.sub(r"\\ref *\{(.*?)\}", lambda found: numbers[found[1]], text)
        text = re.sub(r"\\nolinkurl *\{(.*?)\}", lambda found: found[1].replace("_", r"\_"), text)
        text = re.sub(r"\\(mbox|hbox|nobreak|relax|unhbox|voidb@x|protect) *", "", text)
        return " ".join(LatexNodes2Text().latex_to_text(text).split())

    return {
        label.removeprefix("fig:"): (numbers[label], plain(record))
        for label, record in records.items()
        if label.startswith("fig:")
    }
