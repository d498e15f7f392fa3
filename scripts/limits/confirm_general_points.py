"""Confirm the scaling forms away from t = 1 and x = 1/2, where different formulas can agree."""

from pathlib import Path

from coalescence._confirmations import gaps
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.jobs.tables import confirm


def main(table: Path) -> None:
    times, starts, densities = gaps.GENERAL_TIMES, [0.7, 1], [0.3, 0.8]
    checks = {
        "covariance_limit": (
            max(gaps.covariance_gap(x, *times) for x in starts),
            gaps.EXTRAPOLATED,
        ),
        **{name: (gap, gaps.EXTRAPOLATED) for name, gap in gaps.response_gaps(*times).items()},
        "poisson_ratio": (gaps.poisson_ratio_gap(*times), gaps.EXTRAPOLATED),
        "poisson_chi": (max(map(gaps.poisson_chi_gap, densities)), gaps.MOMENTS),
        "rate_function": (max(map(gaps.rate_gap, densities)), gaps.RATE),
        "partial_filling": (max(gaps.filling_gap(x, 2.5, 5) for x in starts), gaps.MOMENTS),
        "skewness": (max(map(gaps.skewness_gap, [0.25, 1, 4])), gaps.MOMENTS),
    }
    confirm(table, checks)


if __name__ == "__main__":
    run(main)
