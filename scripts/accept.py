"""Make the present tables, and their configuration, the reference."""

from pathlib import Path
from typing import Any

from coalescence._workflow.job import run
from coalescence._workflow.reference import renew


def main(*tables: Path, reference: str, config: dict[str, Any]) -> None:
    renew(Path(reference), tables, config)
    print(f"Accepted: {len(tables)} tables are now in {reference}")


if __name__ == "__main__":
    run(main)
