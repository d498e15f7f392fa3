"""Figure 9: the limit density between its two asymptotes."""

from pathlib import Path
from typing import Any

import pandas as pd

from coalescence._workflow import style
from coalescence._workflow.job import run

ASYMPTOTES: dict[str, dict[str, Any]] = {
    "early": {"linestyle": (0, (1, 1.3)), "linewidth": 1.0},
    "late": {"linestyle": (0, (4, 2)), "linewidth": 0.8},
}


def main(pdf: Path, png: Path, densities: Path) -> None:
    table = pd.read_csv(densities)
    peaks = table.groupby("target").density.max()
    with style.canvas(pdf, png, ["Bulk", "Tails"], height=3.0) as (linear, logarithmic):
        for index, target, rows in style.groups(table, "target"):
            colour, mode = style.COLOURS[index], rows.time.iloc[rows.density.argmax()]
            reach = {"early": rows.time <= mode, "late": rows.time >= 0.7 * mode}
            for panel in (linear, logarithmic):
                marks = style.points(index, linestyle="-", markevery=0.16)
                panel.plot(rows.time, rows.density, label=style.label("v", target), **marks)
                for name, line in ASYMPTOTES.items():
                    panel.plot(
                        rows.time[reach[name]], rows[name][reach[name]], color=colour, **line
                    )
                panel.set_xlabel(r"$\theta' = k/N^2$")
        visible = table.time[table.density > 0.015 * peaks.max()]
        linear.set(xlim=(0, visible.max()), ylim=(0, 1.25 * peaks.max()), ylabel=r"$f_v(\theta')$")
        logarithmic.set(xscale="log", yscale="log", ylim=(1e-6 * peaks.min(), 30 * peaks.max()))
        forms = [
            style.key(f"{name} asymptote", color=style.INK, **line)
            for name, line in ASYMPTOTES.items()
        ]
        style.legend(linear, linear.get_legend_handles_labels()[0] + forms)


if __name__ == "__main__":
    run(main)
