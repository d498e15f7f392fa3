"""A web page for each figure, with its caption, its tables and its code, for the HTML report."""

import base64
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from coalescence._workflow.job import run

STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 60em; margin: 1em auto; padding: 0 1em }
img { width: 100%; max-width: 46em } h2 { font: bold 1em monospace; margin-top: 2em }
div { max-height: 18em; overflow: auto } pre { background: #f4f4f4; padding: 1em; overflow: auto }
table { font-size: 0.8em; border-collapse: collapse } td, th { padding: 0 0.8em; text-align: right }
"""


def page(name: str, caption: str, picture: str, script: str, tables: list[str]) -> str:
    image = base64.b64encode(Path(picture).read_bytes()).decode()
    parts = [
        f"<!doctype html><meta charset=utf-8><title>{name}</title><style>{STYLE}</style>",
        f'<img alt="{name}" src="data:image/png;base64,{image}">',
        f"<p><b>{name}.</b> {escape(caption)}</p>",
    ]
    for table in tables:
        # Browsers refuse embedded pages of more than 2 MB, so a long table loses its middle.
        rows = pd.read_csv(table).to_html(
            index=False, border=0, max_rows=1500, float_format="{:.8g}".format
        )
        parts.append(f"<h2>{table}</h2><div>{rows}</div>")
    parts.append(
        f"<h2>scripts/{Path(script).name}</h2><pre>{escape(Path(script).read_text())}</pre>"
    )
    return "\n".join(parts)


def main(*pages: Path, figures: list[dict[str, Any]]) -> None:
    for path, figure in zip(pages, figures, strict=True):
        path.write_text(page(**figure))


if __name__ == "__main__":
    run(main)
