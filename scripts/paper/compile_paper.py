"""Compile the paper from copies of its sources, so that TeX leaves nothing among them."""

import hashlib
import json
import re
import shutil
from pathlib import Path

from coalescence._workflow import STATE
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting import engines
from coalescence._workflow.typesetting.compiler import compile_document
from coalescence._workflow.typesetting.diagnosis import overflows
from coalescence._workflow.typesetting.faults import TexError
from coalescence._workflow.typesetting.sources import all_files
from coalescence._workflow.typesetting.syntax import text_of

# \include keeps the labels of each part in a file of their own: \@input{survivors.aux}
INCLUDED_LABELS = re.compile(r"\\@input\{(?P<name>.*)\}")


def working_folder(pdf: Path, engine: str) -> Path:
    """Return a folder for this paper alone, since a workflow may import ours twice."""
    results = pdf.parents[1]  # The PDF is a draft, in a hidden folder of results/.
    key = hashlib.sha256(bytes(results)).hexdigest()[:8]
    return STATE / "typesetting" / f"{Path(engine).name}-{key}"


def all_labels(folder: Path) -> str:
    aux = text_of(folder / "main.aux")
    return INCLUDED_LABELS.sub(lambda found: text_of(folder / found["name"]), aux)


def main(
    pdf: Path,
    references: Path,
    labels: Path,
    sources: Path,
    *generated: Path,
    with_own: bool,
    conda: bool,
) -> None:
    engine = engines.conda_engine() if conda else engines.find_engine()
    if engine is None:
        raise SystemExit("No TeX was found.")
    folder = working_folder(pdf, engine)
    try:
        read = compile_document(folder, all_files(generated, with_own), engine)
    except TexError as error:
        raise SystemExit(str(error)) from None
    for report in overflows(folder):
        print(report)

    shutil.copyfile(folder / "main.pdf", pdf)
    if (folder / "main.bbl").exists():
        shutil.copyfile(folder / "main.bbl", references)
    else:
        references.touch()
    labels.write_text(all_labels(folder))
    sources.write_text(json.dumps(read, indent=2))


if __name__ == "__main__":
    run(main)
