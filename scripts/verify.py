"""Compare every table with the committed reference."""

from pathlib import Path

from coalescence._workflow.job import run
from coalescence._workflow.reference import table_differences, tables_in


def main(*_: Path, results: str, reference: str) -> None:
    if differences := table_differences(Path(results), Path(reference)):
        raise SystemExit("\n".join([f"The results differ from {reference}:", *differences]))
    print(f"Verified: all {len(tables_in(Path(results)))} tables agree with {reference}")


if __name__ == "__main__":
    run(main)
