"""Every value of the configuration as a LaTeX macro, named by its dotted key."""

from pathlib import Path
from typing import Any

from coalescence._workflow import latex
from coalescence._workflow.job import run


def flatten(settings: dict[str, Any], prefix: str = "") -> dict[str, str]:
    found = {}
    for key, value in settings.items():
        if isinstance(value, dict):
            found |= flatten(value, f"{key}.")
        elif isinstance(value, list):
            found[prefix + key] = latex.listing(map(latex.exact, value))
            found[f"{prefix}{key}.first"] = f"${latex.exact(value[0])}$"
            found[f"{prefix}{key}.last"] = f"${latex.exact(value[-1])}$"
        else:
            found[prefix + key] = f"${latex.exact(value)}$"
    return found


def main(macros: Path, *, config: dict[str, Any], false_alarms: dict[str, float]) -> None:
    survivors = config["survivors"]
    survivors["initial"] = survivors["initial"] or survivors["sites"]
    rates = {
        f"false_alarms.{name}": f"${latex.rounded(rate, 1)}$" for name, rate in false_alarms.items()
    }
    macros.write_text(latex.macros(flatten(config) | rates | {"seed": str(config["seed"])}))


if __name__ == "__main__":
    run(main)
