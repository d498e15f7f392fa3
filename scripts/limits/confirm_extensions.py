"""Confirm each result that goes beyond the source by another route, or stop the build."""

import math
from pathlib import Path

import numpy as np
import pandas as pd

from coalescence import FirstPassage, Survivors, covariance, rate_function
from coalescence._simulation.agreement import ring_p_value
from coalescence._theory import scaling
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.jobs.tables import confirm

HUGE = 10**9  # sites: corrections of order 1/N are then far below any error in a formula


def covariance_gap(start: float) -> float:
    """The exact covariance, rid of its 1/N term by Richardson's method, against the limit."""
    small, large = (covariance(n, n, 3 * n, round(start * n)) / n for n in (1000, 2000))
    return float(abs((2 * large - small) / scaling.scaled_covariance(1, 3, start) - 1))


def rate_gap(density: float) -> float:
    law = FirstPassage(HUGE, round(density * HUGE))
    updates = np.rint(
        law.support()[0] + (law.mean() - law.support()[0]) * np.array([0.1, 0.5, 2, 5])
    )
    return float(
        max(abs(law.logpmf(updates) / HUGE + rate_function(law.target / HUGE, updates / HUGE)))
    )


def filling_gap(start: float) -> float:
    initial = 2 * round(start * HUGE / 2)
    law, wait = Survivors(HUGE, HUGE, initial), FirstPassage(HUGE, initial // 2, initial)
    exact = np.array([law.mean(), law.var(), wait.var()]) / HUGE
    x = initial / HUGE
    return float(
        max(abs(exact / [scaling.density(1, x), scaling.kappa(1, x), scaling.chi(x / 2, x)] - 1))
    )


def main(
    table: Path,
    correlations: Path,
    torus: Path,
    *,
    density: float,
    initial_densities: list[float],
    false_alarms: float,
) -> None:
    sampled, ring = pd.read_csv(correlations), pd.read_csv(torus)
    p_values = list(map(ring_p_value, ring.particles, ring.sites * scaling.ring_density(ring.time)))
    checks = {
        "covariance_limit": (max(map(covariance_gap, [0.5, 1])), 1e-5),
        "covariance_sampled": (max(abs(sampled.covariance - sampled.exact) / sampled.error), 6),
        # The prefactor of the exponential contributes about ln N / 2N.
        "rate_function": (rate_gap(density), math.log(HUGE) / HUGE),
        "partial_filling": (max(map(filling_gap, initial_densities)), 1e-6),
        "ring": (1 / max(min(p_values), 1e-300), len(ring) / false_alarms),
    }
    confirm(table, checks)


if __name__ == "__main__":
    run(main)
