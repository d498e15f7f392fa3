"""A web page for each figure, with its caption, its tables and its code, for the HTML report."""

import base64
import csv
from html import escape
from pathlib import Path
from typing import Any

from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting.captions import captions

MOST_ROWS = 1500  # Browsers refuse embedded pages of more than 2 MB.
STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 60em; margin: 1em auto; padding: 0 1em }
img { width: 100%; max-width: 46em } h2 { font: bold 1em monospace; margin-top: 2em }
div { max-height: 18em; overflow: auto } pre { background: #f4f4f4; padding: 1em; overflow: auto }
table { font-size: 0.8em; border-collapse: collapse } td { padding: 0 0.8em; text-align: right }
"""


def rows_of(table: str) -> str:
    header, *rows = csv.reader(Path(table).read_text().splitlines())
    shown = [header, *rows[:MOST_ROWS], *[["…"]] * (len(rows) > MOST_ROWS)]
    return "".join("<tr><td>" + "<td>".join(map(escape, row)) for row in shown)


def page(title: str, caption: str, figure: dict[str, Any]) -> str:
    image = base64.b64encode(Path(figure["picture"]).read_bytes()).decode()
    script = Path(figure["script"])
    parts = [
        f"<!doctype html><meta charset=utf-8><title>{title}</title><style>{STYLE}</style>",
        f'<img alt="{title}" src="data:image/png;base64,{image}">',
        f"<p><b>{title}.</b> {escape(caption)}</p>",
        *(f"<h2>{t}</h2><div><table>{rows_of(t)}</table></div>" for t in figure["tables"]),
        f"<h2>{Path(*script.parts[-3:])}</h2><pre>{escape(script.read_text())}</pre>",
    ]
    return "\n".join(parts)


def main(*files: Path, figures: dict[str, dict[str, Any]], labels: str) -> None:
    placed = captions(Path(labels).read_text(errors="replace"))
    for path, (name, figure) in zip(files, figures.items(), strict=False):
        number, caption = placed.get(name, (name, "It is not in the paper yet."))
        path.write_text(page(f"Figure {number}", caption, figure))


if __name__ == "__main__":
    run(main)
