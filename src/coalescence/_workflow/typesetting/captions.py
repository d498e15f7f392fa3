"""The figures' numbers and captions as the paper has them, from TeX's own record."""

import re

from pylatexenc.latex2text import LatexNodes2Text

_LABEL = r"^\\newlabel\{(.*?)\}\{\{(.*?)\}"
# An entry for the list of figures, in which TeX has expanded our macros.
_ENTRY = r"\{figure\}\{\\numberline \{(.*?)\}(.*)\}\{\d+\}\{figure\."


def captions(aux: str) -> dict[str, tuple[str, str]]:
    """Return the number and the plain text of each caption, by what follows "fig:" in its label."""
    numbers, entries = dict(re.findall(_LABEL, aux, re.MULTILINE)), dict(re.findall(_ENTRY, aux))

    def plain(text: str) -> str:
        text = re.sub(r"\\eqref *\{(.*?)\}", lambda found: f"({numbers[found[1]]})", text)
        text = re.sub(r"\\ref *\{(.*?)\}", lambda found: numbers[found[1]], text)
        text = re.sub(r"\\(mbox|nobreak|nolinkurl|relax)\b *", "", text)
        text = re.sub(r"\\nobreakspace *", "~", text)
        return " ".join(LatexNodes2Text(strict_latex_spaces=True).latex_to_text(text).split())

    return {
        label.removeprefix("fig:"): (number, plain(entries.get(number, "")))
        for label, number in numbers.items()
        if label.startswith("fig:")
    }
