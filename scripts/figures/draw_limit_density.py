"""The limit density between its two asymptotes."""

from pathlib import Path
from typing import Any

import pandas as pd

from coalescence._workflow.drawing import plots, style
from coalescence._workflow.jobs.handover import run

ASYMPTOTES: dict[str, dict[str, Any]] = {
    "early": {"linestyle": (0, (1, 1.3)), "linewidth": 1.0},
    "late": {"linestyle": (0, (4, 2)), "linewidth": 0.8},
}


def main(pdf: Path, png: Path, densities: Path) -> None:
    table = pd.read_csv(densities)
    titles = [style.label("v", target) for target in table.target.unique()]
    with plots.overview(pdf, png, titles) as (whole, tails):
        for index, _, rows in style.groups(table, "target"):
            colour, peak = style.COLOURS[index], rows.iloc[rows.density.argmax()]
            for panel in (whole, tails[index]):
                panel.plot(rows.time, rows.density, color=colour)
            for name, line in ASYMPTOTES.items():
                side = rows.time <= peak.time if name == "early" else rows.time >= peak.time
                close = rows[side & (rows[name] < 0.95 * peak.density)]
                whole.plot(close.time, close[name], color=colour, **line)
                tails[index].plot(rows.time, rows[name], color=style.INK, **line)
            tails[index].set_ylim(1e-6 * peak.density, 100 * peak.density)
            tails[index].set_yscale("log")
            style.plain_logarithmic(tails[index])
        visible = table.time[
            table.density > 0.05 * table.groupby("target").density.transform("max")
        ]
        whole.set(xlim=(0, visible.max()), ylim=(0, 1.1 * table.density.max()))
        whole.set(xlabel=r"$\theta' = k/N^2$", ylabel=r"$f_v(\theta')$")
        tails[-1].set_xlabel(r"$\theta'$")
        solid = style.keys(table, "target", "v", lambda index: {"color": style.COLOURS[index]})
        forms = [style.key(f"{n} form", color=style.INK, **line) for n, line in ASYMPTOTES.items()]
        style.legend(whole, solid + forms)


if __name__ == "__main__":
    run(main)
