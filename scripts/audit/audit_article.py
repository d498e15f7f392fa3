"""Check the article's equations and statements, and stop the build on an unexpected verdict."""

import csv
from dataclasses import asdict
from pathlib import Path

from coalescence._audit.report import audit, unexpected
from coalescence._workflow.jobs.handover import run


def main(table: Path) -> None:
    findings = audit()
    if surprises := unexpected(findings):
        raise SystemExit("\n".join(["Unexpected verdicts:", *map(str, surprises)]))
    rows = [asdict(finding) for finding in findings]
    with table.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    run(main)
