"""Finding the cause among all that TeX, BibTeX and Tectonic print."""

import re
from pathlib import Path

from coalescence._workflow.typesetting.engines import install_line

# Tectonic reports a failed download as an error, or panics over it.
_NO_BUNDLE = (
    r"^(?:error:(?! .*:\d+:)|caused by:|called .*`Err` value:) *(.*(?:bundle|network|https?:).*)"
)


def text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def fault(folder: Path, printed: str, failed: bool) -> str:
    """Return the cause of a failure, or nothing. An undefined reference or citation is one too."""
    log = text_of(folder / "main.log")
    # Tectonic goes on after an error of BibTeX, so that log is read in any case.
    entries = text_of(folder / "main.blg")
    if entry := re.search(r"(.+)\n?---line (\d+) of file (.+\.bib)((?:\n : .*)*)", entries):
        cause, line, file, context = entry.groups()
        return f"{file}:{line}: {cause}{context.rstrip()}"
    if not failed:
        return "\n".join(
            re.findall(r"Warning: (.*(?:(?:Reference|Citation) .* undef|multiply).*)", log)
        )
    if bundle := re.search(_NO_BUNDLE, printed, re.MULTILINE | re.IGNORECASE):
        return (
            f"{bundle[1]}\nTectonic could not download its TeX files. The tables and figures are"
            " done.\nRun again with a network (set HTTPS_PROXY if you need one), or:\n"
            + install_line()
        )
    if missing := re.search(r"^! LaTeX Error: File `(.+)' not found", log or printed, re.MULTILINE):
        return f"TeX cannot find {missing[1]}. Check its name, or put the file in paper/."
    # pdfTeX names the place in its log, and Tectonic on the screen.
    for text in (log, printed):
        if cause := re.search(
            r"^(?:error: )?([^:\n]+\.\w+:\d+: .*(\n.+){0,4})", text, re.MULTILINE
        ):
            return cause[1]
    unplaced = re.search(r"^!.*(\n.+){0,4}", log, re.MULTILINE)
    return unplaced[0] if unplaced else "\n".join(printed.splitlines()[-20:]) or "TeX failed"


def overflows(folder: Path) -> list[str]:
    """Return TeX's reports of what runs into the margin."""
    return re.findall(r"Overfull \\[hv]box.*|Float too large.*", text_of(folder / "main.log"))
