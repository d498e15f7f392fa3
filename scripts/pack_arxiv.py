"""An archive of the paper's sources that compiles alone, and has the same bytes every time."""

import gzip
import tarfile
from pathlib import Path

from coalescence._workflow.job import run
from coalescence._workflow.tex import EPOCH


def main(archive: Path, *sources: Path) -> None:
    with (
        archive.open("wb") as file,
        gzip.GzipFile(filename="", mode="wb", fileobj=file, mtime=EPOCH) as packed,
        tarfile.open(fileobj=packed, mode="w") as tar,
    ):
        for source in sorted(sources, key=lambda path: path.name):
            entry = tarfile.TarInfo(source.name)
            entry.size, entry.mtime = source.stat().st_size, EPOCH
            with source.open("rb") as content:
                tar.addfile(entry, content)


if __name__ == "__main__":
    run(main)
