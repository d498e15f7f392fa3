"""Exact moments from a partly filled lattice, and the scaling functions of its initial density."""

from pathlib import Path

import numpy as np

from coalescence import FirstPassage, Survivors
from coalescence._theory import scaling
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.jobs.tables import write_table


def main(
    exact: Path, limit: Path, *, sites: int, initial_densities: list[float], last_time: float
) -> None:
    values, curves = [], []
    time = np.linspace(0, 1, 101) ** 2 * last_time
    for start in initial_densities:
        x = scaling.density(time, start)
        forms = {
            "mean": x,
            "kappa": scaling.kappa(time, start),
            "density": x,
            "chi": scaling.chi(x, start),
        }
        curves.append({"initial_density": start, "time": time} | forms)
        initial, updates = round(start * sites), np.rint(time[10::9] * sites)
        law = Survivors(sites, updates, initial)
        mean = law.mean()
        targets = np.minimum(np.rint(mean), initial - 1)
        values.append(
            {"initial_density": start, "time": updates / sites}
            | {"mean": mean / sites, "kappa": law.var() / sites, "density": targets / sites}
            | {"chi": FirstPassage(sites, targets, initial).var() / sites}
        )
    write_table(exact, values)
    write_table(limit, curves)


if __name__ == "__main__":
    run(main)
