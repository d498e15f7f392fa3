"""Two-time covariances, their collapse and their ageing."""

from pathlib import Path

import pandas as pd

from coalescence._workflow.drawing import plots, style
from coalescence._workflow.jobs.handover import run

TITLES = ["Decay", "Simulation", "Collapse", "Ageing"]


def main(pdf: Path, png: Path, *tables: Path) -> None:
    exact, limit, sampled, aged, aged_limit = map(pd.read_csv, tables)
    with style.canvas(pdf, png, TITLES, 5.6, [[0, 1], [2, 3]]) as (decay, check, collapse, ageing):
        for index, age, curve in style.groups(limit, "age"):
            rows, marks = sampled[sampled.age == age], style.points(index, elinewidth=0.7)
            decay.plot(curve.later, curve.covariance, **style.curve(index))
            decay.errorbar(rows.later, rows.covariance, rows.error, **marks)
            check.errorbar(
                rows.later * 1.04**index,
                rows.covariance / rows.exact,
                rows.error / rows.exact,
                **marks,
            )
        check.axhline(1, color=style.GREY, linewidth=0.6, zorder=0)
        decay.set(xlabel="$t_2$", ylabel="$C(t_1,t_2)$", yscale="log")
        check.set(xlabel="$t_2$", ylabel="simulated / exact")
        style.legend_below(decay, style.keys(limit, "age", "t_1", style.curve))
        style.legend_below(check, style.keys(limit, "age", "t_1", style.points))

        exact["growth"] = (1 + exact.later) / (1 + exact.earlier)
        form = exact.assign(shape=exact.limit / exact.kappa).sort_values("growth")
        plots.finite_sizes(
            collapse, exact.assign(shape=exact.covariance / exact.kappa), form, "growth", "shape"
        )
        collapse.set(xlabel="$(1+t_2)/(1+t_1)$", ylabel=r"$C(t_1,t_2)/\kappa(t_1)$", yscale="log")

        for index, age, curve in style.groups(aged_limit, "age"):
            rows, name = aged[aged.age == age], style.label("t_1", age)
            ageing.plot(
                curve.later / age, age * curve.covariance, color=style.COLOURS[index], lw=0.6
            )
            ageing.plot(
                rows.later / rows.earlier,
                rows.earlier * rows.covariance,
                label=name,
                **style.points(index),
            )
        ageing.plot(
            curve.later / age, age * curve.ageing, "--", color=style.INK, label=r"$t_1\to\infty$"
        )
        ageing.set(xlabel="$t_2/t_1$", ylabel=r"$t_1\,C(t_1,t_2)$", yscale="log")
        for panel in (collapse, ageing):
            style.legend_below(panel, panel.get_legend_handles_labels()[0])
        for panel in (decay, check, collapse, ageing):
            style.plain_logarithmic(panel)


if __name__ == "__main__":
    run(main)
