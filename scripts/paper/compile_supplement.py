"""Compile paper/supplement.tex, with the same values, figures and checks as the paper."""

from pathlib import Path

from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting.documents import typeset


def main(pdf: Path, labels: Path, *generated: Path, with_own: bool, conda: bool) -> None:
    supplement = typeset("supplement", pdf, generated, with_own, conda)
    labels.write_text(supplement.labels())


if __name__ == "__main__":
    run(main)
