"""Every value of the configuration as a LaTeX macro, named by its dotted key."""

import textwrap
from pathlib import Path
from typing import Any

from coalescence._workflow import latex
from coalescence._workflow.job import run
from coalescence._workflow.nesting import dotted


def main(macros: Path, *, config: dict[str, Any], false_alarms: float) -> None:
    survivors = config["survivors"]
    survivors["initial"] = survivors["initial"] or survivors["sites"]
    values = {"false_alarms": f"${latex.rounded(false_alarms, 1)}$"}
    for key, value in dotted(config).items():
        items = value if isinstance(value, list) else [value]
        values[key] = latex.listing(map(latex.exact, items))
        if isinstance(value, list):
            values[f"{key}.last"] = f"${latex.exact(items[-1])}$"
    values["seed"] = r"\allowbreak{}".join(textwrap.wrap(str(config["seed"]), 10))
    macros.write_text(latex.macros(values))


if __name__ == "__main__":
    run(main)
