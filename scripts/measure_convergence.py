"""The largest gap between each rescaled exact law and its limit density, against N."""

import math
from pathlib import Path

import numpy as np
import pandas as pd

from coalescence import FirstPassage, FirstPassageLimit, Survivors
from coalescence import _scaling as scaling
from coalescence._workflow.job import run
from coalescence._workflow.tables import write_table

FLOOR = 1e-12  # Relative to the peak; smaller gaps are rounding.
STEPS = np.linspace(-3, 3, 13)  # standard deviations


def gaps(sites: int, time: float, density: float, target: int) -> dict[str, float]:
    root = math.sqrt(sites)
    updates, level = round(time * sites), round(density * sites)
    kappa, mean = scaling.kappa(updates / sites), sites * scaling.density(updates / sites)
    s = np.rint(mean + STEPS * np.sqrt(kappa) * root)
    chi, wait = scaling.chi(level / sites), sites * scaling.passage_time(level / sites)
    k = np.rint(wait + STEPS * np.sqrt(chi) * root)
    shape = FirstPassageLimit(target)
    late = np.rint(shape.ppf(np.linspace(0.02, 0.98, len(STEPS))) * float(sites) ** 2)
    theta, scaled = (
        late / float(sites) ** 2,
        float(sites) ** 2 * FirstPassage(sites, target).pmf(late),
    )
    pairs = {
        "survivors": (
            root * Survivors(sites, updates).pmf(s),
            scaling.gaussian((s - mean) / root, kappa),
        ),
        "first_passage": (
            root * FirstPassage(sites, level).pmf(k),
            scaling.gaussian((k - wait) / root, chi),
        ),
        "late": (scaled, shape.pdf(theta)),
        "late_shifted": (scaled, shape.pdf(theta + 1 / sites)),
    }
    return {
        law: np.max(abs(exact - limit)) / np.max(limit) for law, (exact, limit) in pairs.items()
    }


def main(
    distances: Path, orders: Path, *, sizes: list[int], time: float, density: float, target: int
) -> None:
    measured = pd.DataFrame([gaps(sites, time, density, target) for sites in sizes], index=sizes)
    curves, fits = [], []
    for law in measured:
        clear = measured[law][measured[law] > FLOOR]
        slope, intercept = np.polyfit(np.log(clear.index), np.log(clear), 1)
        curves.append({"law": law, "sites": clear.index, "distance": clear})
        fits.append({"law": law, "order": -slope, "prefactor": np.exp(intercept)})
    write_table(distances, curves)
    write_table(orders, fits)


if __name__ == "__main__":
    run(main)
