"""The words in which a rule names its files and its parameters."""

import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from coalescence._workflow import PROJECT
from coalescence._workflow.config.model import Section
from coalescence._workflow.planning.sources import source

PAPER, ARCHIVE = "results/paper.pdf", "results/arxiv.tar.gz"
AUDIT, MANIFEST = "results/audit.csv", "results/manifest.json"
TABLES, FIGURES, MACROS = "results/tables/*.csv", "results/figures/*.pdf", "results/latex/*.tex"
PYTHON_ENV, LATEX_ENV = str(PROJECT / "envs/python.yaml"), str(PROJECT / "envs/latex.yaml")
# The chance that a statistical check stops a correct build, at any seed.
FALSE_ALARMS = {"simulators": 4e-5, "ring": 1e-5, "ring_last_time": 1e-5, "annihilation": 1e-5}


def settings(section: Section | None = None, **values: Any) -> Callable[[Any], str]:
    """Return the keyword arguments of a script. A change in them reruns the job.

    They are the keys of a config section, and any others. A function is called with the wildcards.
    """
    fixed = section.model_dump() if section else {}
    # A function, or Snakemake would take the braces for wildcards.
    return lambda wildcards: json.dumps(
        fixed | {key: v(wildcards) if callable(v) else v for key, v in values.items()}
    )


def tables(*names: str) -> list[str]:
    return [f"results/tables/{name}.csv" for name in names]


def with_limit(name: str) -> list[str]:
    """Return the table of exact values at finite sizes, and that of the curve they approach."""
    return tables(name, f"{name}_limit")


def figure(serial: int, name: str) -> list[str]:
    """Return the outputs of the rule ``draw_NAME``: the PDF for the paper, and a picture of it.

    The serial only sorts the files, whose names last. The text gives a figure its number.
    """
    stem = f"figure{serial:02}_{name}"
    return [f"results/figures/{stem}.pdf", f"results/previews/{stem}.png"]


def pinned_packages() -> list[str]:
    return sorted(set(re.findall(r"- ([\w-]+)==", Path(PYTHON_ENV).read_text(encoding="utf-8"))))


def reference() -> str:
    """Return the reference in the working directory, or else the workflow's own."""
    own = Path("results/reference")
    return str(own) if own.is_dir() else source(own)
