"""The time to one particle on a ring and on tori, between its two limit laws."""

from pathlib import Path
from typing import Any

import pandas as pd

from coalescence._workflow.drawing import style
from coalescence._workflow.jobs.handover import run

LAWS: dict[str, dict[str, Any]] = {
    "kingman": {"label": "complete graph", "color": style.INK},
    "interface": {"label": "interface width", "color": style.INK, "linestyle": (0, (4, 2))},
}


def main(pdf: Path, png: Path, binned: Path, limit: Path) -> None:
    values, curves = pd.read_csv(binned), pd.read_csv(limit)
    titles = ["Last time", "Its tails"]
    with style.canvas(pdf, png, titles, 3.0, width_ratios=[1.3, 1]) as (bulk, tails):
        for panel in (bulk, tails):
            for index, dimension, rows in style.groups(values[values["count"] > 0], "dimension"):
                side = rows.side.iloc[0]
                name = f"ring of {side}" if dimension == 1 else f"torus ${side}^{dimension}$"
                marks = style.points(index, elinewidth=0.6)
                panel.errorbar(rows.time, rows.density, rows.error, label=name, **marks)
            for law, line in LAWS.items():
                panel.plot(curves.time, curves[law], zorder=1, linewidth=0.9, **line)
            panel.set_xlabel(r"$\theta' = t/t_N$")
        bulk.set(xlim=(0, 2.5), ylabel="probability density")
        style.clear_baseline(bulk)
        tails.set(xlim=(0, 4), yscale="log", ylim=(8e-4, 2))
        style.legend(bulk)


if __name__ == "__main__":
    run(main)
