"""Exact tails, the rate function and the Gaussian that fails there."""

import math
from pathlib import Path
from typing import Any

import pandas as pd

from coalescence._workflow.drawing import plots, style
from coalescence._workflow.jobs.handover import run


def main(pdf: Path, png: Path, exact: Path, limit: Path, *, replicas: int) -> None:
    values, curve = pd.read_csv(exact), pd.read_csv(limit)
    largest = values[values.sites == values.sites.max()]
    titles = ["Rate function", f"Tails at {style.label('N', largest.sites.iloc[0])}"]
    gaussian: dict[str, Any] = {"color": style.INK, "linestyle": "--", "linewidth": 0.9}
    with style.canvas(pdf, png, titles, height=3.0) as (rate, tails):
        plots.finite_sizes(rate, values, curve, "time", "rate")
        rate.plot(curve.time, curve.parabola, label="Gaussian", **gaussian)
        top = 1.1 * max(values.rate.max(), curve.rate[curve.rate < math.inf].max())
        rate.set(xlabel="time $t = k/N$", ylabel=r"$-\ln T(v,k)\,/\,N$", ylim=(-0.02 * top, top))
        tails.plot(
            largest.time, largest.log10_probability, **style.points(values.sites.nunique() - 1)
        )
        tails.plot(largest.time, largest.log10_gaussian, **gaussian)
        floor = -math.log10(replicas)
        tails.axhspan(floor, 0, color=style.COLOURS[4], alpha=0.45, linewidth=0)
        tails.set(xlabel="time $t = k/N$", ylabel=r"$\log_{10} T(v,k)$")
        tails.set_ylim(1.25 * min(largest.log10_probability.min(), floor), 0)
        earliest = curve.time[curve.rate < math.inf].min()
        for panel in (rate, tails):
            panel.axvspan(curve.time.min(), earliest, color="#e8e8e8", linewidth=0, zorder=0)
            panel.set_xlim(curve.time.min(), None)
        style.legend(rate)


if __name__ == "__main__":
    run(main)
