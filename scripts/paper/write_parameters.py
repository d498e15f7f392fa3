"""Every value of the configuration, by its dotted key, and each figure's file, as LaTeX macros."""

import textwrap
from pathlib import Path
from typing import Any

from coalescence._workflow.config.nesting import dotted
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting import macros


def config_values(config: dict[str, Any]) -> dict[str, str]:
    """Return each key's value, and the last item of each list as KEY.last."""
    settings = dotted(config)
    if settings["survivors.initial"] is None:
        settings["survivors.initial"] = settings["survivors.sites"]
    values = {}
    for key, setting in settings.items():
        if isinstance(setting, list):
            values[key] = macros.listing(map(macros.exact, setting))
            values[f"{key}.last"] = f"${macros.exact(setting[-1])}$"
        else:
            values[key] = f"${macros.exact(setting)}$"
    # A seed is printed as it is typed. A long one may break between lines.
    values["seed"] = r"\allowbreak{}".join(textwrap.wrap(str(settings["seed"]), 10))
    return values


def figure_values(name: str, figure: dict[str, Any]) -> dict[str, str]:
    """Return a figure's file, the command that includes it, and the end of its caption."""
    return {
        f"figure.{name}": figure["pdf"],
        # In full, since arXiv finds the files of a paper without expanding a macro.
        f"picture.{name}": rf"\includegraphics{{generated/{figure['pdf']}}}",
        f"credit.{name}": rf"\drawnby{{{figure['script']}}}" if figure["script"] else "",
    }


def main(
    tex: Path, *, config: dict[str, Any], false_alarms: dict[str, float], figures: dict[str, Any]
) -> None:
    values = {}
    for check, chance in false_alarms.items():
        values[f"false_alarms.{check}"] = f"${macros.rounded(chance, 1)}$"
    values |= config_values(config)
    for name, figure in figures.items():
        values |= figure_values(name, figure)
    tex.write_text(macros.definitions(values))


if __name__ == "__main__":
    run(main)
