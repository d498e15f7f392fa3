"""Compile the paper in a scratch folder, so that nothing left by an earlier run takes part."""

import shutil
import tempfile
from pathlib import Path

from coalescence._workflow.job import run
from coalescence._workflow.tex import TexError, compile_document


def main(pdf: Path, references: Path, *sources: Path, engine: str | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for source in sources:
            shutil.copyfile(source, folder / source.name)
        try:
            compile_document(folder, engine)
        except TexError as error:
            message = str(error)
            for source in sources:
                message = message.replace(f"./{source.name}:", f"{source}:")
            raise SystemExit(message) from None
        shutil.copyfile(folder / "main.pdf", pdf)
        shutil.copyfile(folder / "main.bbl", references)


if __name__ == "__main__":
    run(main)
