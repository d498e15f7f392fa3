"""The computed numbers that the text quotes, as LaTeX macros."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from coalescence._theory import scaling
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting import macros


def slope(x: Any, y: Any) -> float:
    """The exponent of a power law through the last two points."""
    return float(np.diff(np.log(y))[-1] / np.diff(np.log(x))[-1])


def main(tex: Path, *tables: Path) -> None:
    read = {path.stem: pd.read_csv(path) for path in tables}
    agreement, aged, sampled = read["agreement"], read["ageing"], read["simulated_correlations"]
    oldest, equal = aged[aged.age == aged.age.max()], aged.groupby("age").first()
    tails = read["large_deviations"].iloc[-1]
    numbers = {
        "peak.time": (scaling.peak_time(), 4),
        "peak.kappa": (scaling.kappa(scaling.peak_time()), 3),
        "last.deviation": (np.sqrt(read["late_moments_limit"].variance[0]), 3),
        "watson": (scaling.torus_asymptote(3, 1), 5),
        "certified.error": (read["certification"].error.max(), 2),
        "certified.least": (read["certification"].certified.min(), 1),
        "agreement.rms": (np.sqrt(np.mean(agreement.residual**2)), 3),
        "agreement.largest": (agreement.residual.abs().max(), 2),
        "ageing.decay": (-slope(oldest.later, oldest.covariance), 3),
        "ageing.growth": (-slope(equal.earlier, equal.covariance), 2),
        "tails.time": (tails.time, 3),
    }
    numbers |= {
        f"order.{row.law}": (row.order, 3) for row in read["convergence_orders"].itertuples()
    }
    numbers |= {
        f"confirmed.{row.check}": (row.statistic, 2) for row in read["confirmations"].itertuples()
    }
    ratios = {}
    for dimension in (2, 3):
        last = read[f"torus_{dimension}d"].iloc[-1]
        share = last.density / last.asymptote
        ratios[f"torus.{dimension}"] = rf"{share:.3f}\pm{share / np.sqrt(last.particles):.3f}"
    ring = abs(read["torus_1d"].density / read["decay"].ring - 1).max()
    values = {name: macros.rounded(*number) for name, number in numbers.items()} | ratios
    values |= {
        "ring.percent": macros.rounded(100 * ring, 2),
        "agreement.count": str(len(agreement)),
        "certified.count": str(len(read["certification"])),
        "sampled.count": str(len(sampled)),
        "tails.exact": f"10^{{{tails.log10_probability:.0f}}}",
        "tails.gaussian": f"10^{{{tails.log10_gaussian:.0f}}}",
    }
    short = macros.listing(map(macros.rounded, read["limit_checks"].short_time_ratio))
    tex.write_text(
        macros.definitions(
            {name: f"${value}$" for name, value in values.items()} | {"short.ratios": short}
        )
    )


if __name__ == "__main__":
    run(main)
