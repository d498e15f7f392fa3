"""The exact two-time covariance on one large lattice, at late times."""

from pathlib import Path
from typing import Any

from coalescence._workflow.jobs.covariances import write_covariances
from coalescence._workflow.jobs.handover import run


def main(exact: Path, limit: Path, *, sites: int, **times: Any) -> None:
    write_covariances(exact, limit, sizes=[sites], **times)


if __name__ == "__main__":
    run(main)
