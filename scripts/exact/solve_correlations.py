"""The exact two-time covariance on lattices of several sizes."""

from pathlib import Path
from typing import Any

from coalescence._workflow.jobs.covariances import write_covariances
from coalescence._workflow.jobs.handover import run


def main(exact: Path, limit: Path, *, sizes: list[int], **times: Any) -> None:
    write_covariances(exact, limit, sizes=sizes, **times)


if __name__ == "__main__":
    run(main)
