"""Check the article's equations and statements, and stop the build on an unexpected verdict."""

from dataclasses import asdict
from pathlib import Path

import pandas as pd

from coalescence._audit.report import audit, unexpected
from coalescence._workflow.job import run


def main(table: Path) -> None:
    findings = audit()
    if surprises := unexpected(findings):
        raise SystemExit("\n".join(["Unexpected verdicts:", *map(str, surprises)]))
    pd.DataFrame(map(asdict, findings)).to_csv(table, index=False, lineterminator="\n")


if __name__ == "__main__":
    run(main)
