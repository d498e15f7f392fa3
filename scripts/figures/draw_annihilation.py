"""Annihilation: its law, its scaling functions and the parity of its last time."""

from pathlib import Path

import pandas as pd

from coalescence._workflow.drawing import style
from coalescence._workflow.jobs.handover import run

TITLES = ["Survivors", "Moments", "Last time"]


def main(pdf: Path, png: Path, *tables: Path) -> None:
    laws, exact, moments, last, sampled = map(pd.read_csv, tables)
    sampled["share"] = sampled["count"] / sampled.groupby(["sites", "updates"])["count"].transform(
        "sum"
    )
    sites, dots = exact.sites.min(), style.simulated("lattice")
    with style.canvas(pdf, png, TITLES, 2.6) as (law, scaled, ending):
        early = exact.updates[(exact.sites == sites) & (exact.updates <= 4 * sites)]
        for updates in early.iloc[1::3]:
            rows, runs = (t[(t.sites == sites) & (t.updates == updates)] for t in (laws, sampled))
            rows = rows[rows.probability > 1e-3]
            runs, peak = runs[runs.particles.isin(rows.particles)], rows.probability.idxmax()
            law.plot(rows.particles, rows.probability, color=style.GREY, linewidth=0.5)
            law.plot(rows.particles, rows.probability, **style.points(sites % 2, markersize=4))
            law.plot(runs.particles, runs.share, **dots)
            top = rows.particles[peak], rows.probability[peak]
            law.annotate(f"$k={updates}$", top, (0, 6), textcoords="offset points", ha="center")
        law.margins(0.12, 0.12)
        law.set(xlabel="particles $a$", ylabel=r"$S_\emptyset(a,k)$")
        style.clear_baseline(law)
        for _, size, rows in style.groups(exact, "sites"):
            marks = style.points(size % 2, markersize=4)
            for column, factor in {"mean": 1, "variance": 3}.items():
                scaled.plot(rows.updates / size, factor * rows[column] / size, **marks)
                scaled.plot(moments.time, factor * moments[column], color=style.INK, lw=0.8)
            late = rows[rows.updates > size**2 / 25]
            runs = sampled[(sampled.sites == size) & (sampled.particles < 2)]
            runs = runs[runs.updates.isin(late.updates)]
            ending.plot(
                late.updates / size**2, late.finished, label=style.label("N", size), **marks
            )
            ending.plot(runs.updates / size**2, runs.share, zorder=3, **dots)
        scaled.text(0.4, 0.75, "mean")
        scaled.text(1.7, 0.46, r"$3\times$variance")
        scaled.set(xlabel="time $t = k/N$", ylabel="per site", xlim=(0, 4), ylim=(0, 1))
        ending.plot(last.time, last[["even", "odd"]], color=style.INK, linewidth=0.8)
        ending.set(xlabel=r"$\theta' = k/N^2$", ylabel="chance of having ended", xlim=(0, 2))
        keys = [style.key("lattice runs", **dots), style.key(r"$N\to\infty$", color=style.INK)]
        style.legend(ending, ending.get_legend_handles_labels()[0] + keys)


if __name__ == "__main__":
    run(main)
