"""Figure 12: two-time covariances, their collapse and their ageing."""

from pathlib import Path

import pandas as pd
from matplotlib.ticker import LogLocator, NullFormatter

from coalescence._workflow import style
from coalescence._workflow.job import run


def main(pdf: Path, png: Path, *tables: Path) -> None:
    exact, limit, sampled, aged, aged_limit = map(pd.read_csv, tables)
    with style.canvas(pdf, png, ["Decay", "Collapse", "Ageing"], height=3.1) as (
        decay,
        collapse,
        ageing,
    ):
        for index, age, curve in style.groups(limit, "age"):
            decay.plot(curve.later, curve.covariance, **style.curve(index))
            rows = sampled[sampled.age == age]
            decay.errorbar(rows.later, rows.covariance, rows.error, **style.simulated("lattice"))
        decay.set(xlabel="$t_2$", ylabel="$C(t_1,t_2)$")
        growth = (1 + exact.later) / (1 + exact.earlier)
        for shape, _, rows in style.groups(exact.assign(growth=growth), "sites"):
            collapse.plot(
                rows.growth, rows.covariance / rows.kappa, **style.points(shape, style.INK)
            )
        collapse.plot(
            growth.sort_values(),
            (exact.limit / exact.kappa)[growth.sort_values().index],
            color=style.GREY,
            zorder=1,
        )
        collapse.set(xlabel="$(1+t_2)/(1+t_1)$", ylabel=r"$C(t_1,t_2)/\kappa(t_1)$")
        for index, age, curve in style.groups(aged_limit, "age"):
            rows, colour = aged[aged.age == age], style.COLOURS[-1 - index]
            ageing.plot(curve.later / age, age * curve.covariance, color=colour, linewidth=0.6)
            marks = style.points(-1 - index, colour)
            ageing.plot(
                rows.later / rows.earlier,
                rows.earlier * rows.covariance,
                label=style.label("t_1", age),
                **marks,
            )
        ageing.plot(
            curve.later / age,
            age * curve.ageing,
            color=style.INK,
            linestyle="--",
            label=r"$t_1\to\infty$",
        )
        ageing.set(xlabel="$t_2/t_1$", ylabel="$t_1\\,C(t_1,t_2)$")
        for panel in (decay, collapse, ageing):
            panel.set(xscale="log", yscale="log")
        for panel in (collapse, ageing):
            panel.xaxis.set(
                major_locator=LogLocator(subs=(1, 2, 5)), minor_formatter=NullFormatter()
            )
            panel.xaxis.set_major_formatter("{x:g}")
        sample = style.key("lattice", **style.simulated("lattice"))
        style.legend_below(decay, [*style.keys(limit, "age", "t_1", style.curve), sample])
        style.legend_below(
            collapse, [*style.size_keys(exact), style.key(r"$N\to\infty$", color=style.GREY)]
        )
        style.legend_below(ageing, ageing.get_legend_handles_labels()[0])


if __name__ == "__main__":
    run(main)
