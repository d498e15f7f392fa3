"""Redraw the rule graph in docs/architecture.md. Run it with .venv/bin/python."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "architecture.md"


def updated_page() -> str:
    command = [sys.executable, "-m", "snakemake", "all", "--rulegraph", "dot"]
    dot = subprocess.check_output(command, cwd=ROOT, text=True, stderr=subprocess.DEVNULL)
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    edges = {(names[start], names[end]) for start, end in re.findall(r"(\d+) -> (\d+)", dot)}

    def has_detour(start: str, end: str) -> bool:
        steps = [after for before, after in edges if before == start and after != end]
        return any((step, end) in edges or has_detour(step, end) for step in steps)

    lines = [
        f"    {start} --> {end}\n" for start, end in sorted(edges) if not has_detour(start, end)
    ]
    graph = f"```mermaid\nflowchart LR\n{''.join(lines)}```"
    return re.sub(r"```mermaid.*?```", graph, PAGE.read_text(encoding="utf-8"), flags=re.DOTALL)


if __name__ == "__main__":
    PAGE.write_text(updated_page(), encoding="utf-8")
