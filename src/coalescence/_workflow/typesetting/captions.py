"""The figures' numbers and captions as the paper has them, from TeX's own record, the .aux file."""

import re
from typing import NamedTuple

from pylatexenc.latex2text import LatexNodes2Text

# \newlabel{fig:staircase}{{4}{7}{...
_LABEL = re.compile(r"^\\newlabel\{(?P<label>.*?)\}\{\{(?P<number>.*?)\}", re.MULTILINE)
# An entry for the list of figures, in which TeX has expanded our macros:
# \contentsline {figure}{\numberline {4}{\ignorespaces One history.}}{7}{figure.caption.5}
_LISTED_FIGURE = re.compile(
    r"\{figure\}\{\\numberline \{(?P<number>.*?)\}(?P<caption>.*)\}\{\d+\}\{figure\."
)
_EQUATION_REFERENCE = re.compile(r"\\eqref *\{(?P<label>.*?)\}")
_REFERENCE = re.compile(r"\\ref *\{(?P<label>.*?)\}")
# Commands that only shape the page. What they enclose is kept.
_LAYOUT = re.compile(r"\\(?:mbox|nobreak|nolinkurl|relax)\b *")
_TIE = re.compile(r"\\nobreakspace *")


class Caption(NamedTuple):
    number: str
    text: str


def captions(aux: str) -> dict[str, Caption]:
    """Return each figure's caption as plain text, by what follows "fig:" in its label."""
    numbers = {found["label"]: found["number"] for found in _LABEL.finditer(aux)}
    texts = {found["number"]: found["caption"] for found in _LISTED_FIGURE.finditer(aux)}
    return {
        label.removeprefix("fig:"): Caption(number, _plain(texts.get(number, ""), numbers))
        for label, number in numbers.items()
        if label.startswith("fig:")
    }


def _plain(latex: str, numbers: dict[str, str]) -> str:
    latex = _EQUATION_REFERENCE.sub(lambda found: f"({numbers[found['label']]})", latex)
    latex = _REFERENCE.sub(lambda found: numbers[found["label"]], latex)
    latex = _LAYOUT.sub("", latex)
    latex = _TIE.sub("~", latex)
    text = LatexNodes2Text(strict_latex_spaces=True).latex_to_text(latex)
    return " ".join(text.split())
