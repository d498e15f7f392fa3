"""What one compilation has left behind."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from coalescence._workflow.typesetting.faults import Files
from coalescence._workflow.typesetting.syntax import text_of

# Tectonic breaks the lines of its log after this many characters.
_FOLDED_LINE = re.compile(r"^(.{79})\n", re.MULTILINE)


@dataclass(frozen=True)
class TexRun:
    folder: Path
    document: str  # "main", for main.tex
    files: Files  # all that TeX could find; `opened` has those that it read
    printed: str
    failed: bool

    @cached_property
    def log(self) -> str:
        log = text_of(self.folder / f"{self.document}.log")
        if log.startswith("This is pdfTeX"):
            return log
        return _FOLDED_LINE.sub(r"\1", log)

    @cached_property
    def bibtex_log(self) -> str:
        """The logs of BibTeX or of biber, for every bibliography of the document."""
        return "".join(text_of(path) for path in sorted(self.folder.glob("*.blg")))

    @cached_property
    def opened(self) -> Files:
        """The files, without the .tex files that TeX has not read, such as another document's."""
        return {
            name: path
            for name, path in self.files.items()
            if not name.endswith(".tex") or self._is_in_the_log(name.removesuffix(".tex"))
        }

    def _is_in_the_log(self, stem: str) -> bool:
        # pdfTeX writes (./model.tex or ("./my model.tex", and Tectonic writes (model
        return re.search(rf'\("?(?:\./)*{re.escape(stem)}\b', self.log) is not None

    @property
    def uses_biblatex(self) -> bool:
        return "Package: biblatex " in self.log
