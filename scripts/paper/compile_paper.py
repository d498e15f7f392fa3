"""Compile the paper from copies of its sources, so that TeX leaves nothing among them."""

import json
import shutil
from pathlib import Path

from coalescence._workflow import STATE
from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting import diagnosis, engines
from coalescence._workflow.typesetting.compiler import TexError, compile_document


def main(
    pdf: Path,
    references: Path,
    labels: Path,
    sources: Path,
    *_: Path,
    text: dict[str, str],
    generated: list[str],
    conda: bool,
) -> None:
    folder = STATE / "typesetting"
    made = {f"generated/{Path(path).name}": path for path in generated}
    if taken := sorted(made.keys() & text.keys()):
        raise SystemExit(f"{text[taken[0]]} has the name of a generated file: rename it")
    engine = engines.conda_engine() if conda else engines.find_engine()
    if engine is None:
        raise SystemExit("No TeX was found.")
    try:
        read = compile_document(folder, text | made, engine)
    except TexError as error:
        raise SystemExit(str(error)) from None
    for report in diagnosis.overflows(folder):
        print(report)
    for name, output in {"main.pdf": pdf, "main.bbl": references, "main.aux": labels}.items():
        shutil.copyfile(folder / name, output)
    sources.write_text(json.dumps({name: (text | made)[name] for name in read}, indent=2))


if __name__ == "__main__":
    run(main)
