"""The bodies of the paper's tables, and the audit's counts, as LaTeX macros."""

from itertools import groupby
from pathlib import Path

import pandas as pd

from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting import macros

VERDICTS = {
    "confirmed": ["confirmed"],
    "leading": ["leading order"],
    "discrepancy": ["discrepancy"],
    "unchecked": ["definition", "restatement", "quoted"],
}


def ranges(section: pd.DataFrame, verdicts: list[str]) -> str:
    """The claims with these verdicts, neighbours joined: 2--5, 8, a--c."""
    names = section.claim.str.split(".").str[1]
    spans = []
    for numbered in (True, False):
        part = names[names.str.isdigit() == numbered]
        for wanted, span in groupby(part.index, lambda row: section.verdict[row] in verdicts):
            first, *rest = part[list(span)]
            spans += [f"{first}--{rest[-1]}" if rest else first] if wanted else []
    return ", ".join(spans) or "none"


def main(tex: Path, rounding: Path, universality: Path, audit: Path) -> None:
    errors, claims = pd.read_csv(rounding), pd.read_csv(audit, dtype=str, keep_default_na=False)
    numbered = claims.claim.str[-1].str.isdigit()
    values = {
        "table.rounding": macros.rows(
            [f"${sites}$", *(f"${macros.rounded(value)}$" for value in rest)]
            for sites, *rest in errors.itertuples(index=False)
        ),
        "table.universality": macros.rows(
            [f"${side}^{{{dimension}}}$".replace("^{1}", ""), *(f"${x:.3f}$" for x in rest)]
            for dimension, side, _, *rest in pd.read_csv(universality).itertuples(index=False)
        ),
        "table.audit": macros.rows(
            [str(name), *(ranges(section, verdicts) for verdicts in VERDICTS.values())]
            for name, section in claims.groupby("section", sort=False)
        ),
        "audit.equations": str(numbered.sum()),
        "audit.statements": str((~numbered).sum()),
        "audit.confirmed_equations": str((claims.verdict[numbered] == "confirmed").sum()),
    }
    values |= {
        f"audit.{name}": str(claims.verdict.isin(kinds).sum()) for name, kinds in VERDICTS.items()
    }
    tex.write_text(macros.definitions(values))


if __name__ == "__main__":
    run(main)
