"""The scaling functions of a partly filled lattice against the exact solution."""

from pathlib import Path

import pandas as pd

from coalescence._workflow.drawing import style
from coalescence._workflow.jobs.handover import run

PANELS = {
    "Density": ("time", "mean", "time $t$", r"$\overline{s}/N$"),
    "Its variance": ("time", "kappa", "time $t$", r"$\mathrm{Var}(s)/N$"),
    "Passage variance": ("density", "chi", "density $x = v/N$", r"$N\,\mathrm{Var}(t)$"),
}


def main(pdf: Path, png: Path, exact: Path, limit: Path) -> None:
    values, curves = pd.read_csv(exact), pd.read_csv(limit)
    with style.canvas(pdf, png, list(PANELS), height=2.5) as panels:
        for panel, (x, y, xlabel, ylabel) in zip(panels, PANELS.values(), strict=True):
            for index, start, curve in style.groups(curves, "initial_density"):
                rows = values[values.initial_density == start]
                panel.plot(curve[x], curve[y], color=style.COLOURS[index], linewidth=0.9)
                panel.plot(rows[x], rows[y], label=style.label("x_0", start), **style.points(index))
            panel.set(xlabel=xlabel, ylabel=ylabel, xlim=(0, None), ylim=(0, None))
        panels[-1].set_ylim(values.chi.min() / 5, 2 * values.chi.max())
        panels[-1].set_yscale("log")
        style.legend(panels[0])


if __name__ == "__main__":
    run(main)
