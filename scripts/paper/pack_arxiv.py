"""The paper as plain LaTeX, in an archive that is shown to give the text of the PDF."""

import gzip
import io
import json
import re
import tarfile
from pathlib import Path

from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting import documents, submission
from coalescence._workflow.typesetting.compiler import EPOCH, compile_alone
from coalescence._workflow.typesetting.faults import DownloadError, Files, TexError
from coalescence._workflow.typesetting.pdf_text import first_page_that_differs
from coalescence._workflow.typesetting.sources import all_files
from coalescence._workflow.typesetting.syntax import text_of

NO_AUTHORS = re.compile(rb"^\s*\\author\{\s*\}", re.MULTILINE)


def check(files: dict[str, bytes], paper: Path, folder: Path, engine: str) -> None:
    """Stop unless the files compile alone, and then say what the paper says."""
    try:
        compile_alone(folder, files, engine)
    except DownloadError:
        raise
    except TexError as error:
        raise TexError(f"The paper compiles, but its archive would not:\n{error}") from None
    if page := first_page_that_differs(paper, folder / "main.pdf"):
        raise TexError(
            f"The archive would not say what the paper says. Compare page {page} of {paper}"
            f" with that of {folder / 'main.pdf'}, which has the archive's files beside it."
        )


def needed_by_tectonic(files: dict[str, bytes], known: Files) -> dict[str, bytes]:
    """Return the databases of a paper with biblatex. Tectonic runs biber, and stops if it fails."""
    if b"biblatex auxiliary file" not in files.get("main.bbl", b""):
        return {}
    return {name: path.read_bytes() for name, path in known.items() if name.endswith(".bib")}


def write_archive(archive: Path, files: dict[str, bytes]) -> None:
    """Pack the files with a fixed order, time and owner, so that the bytes are always the same."""
    with (
        archive.open("wb") as file,
        gzip.GzipFile(filename="", mode="wb", fileobj=file, mtime=EPOCH) as packed,
        tarfile.open(fileobj=packed, mode="w") as tar,
    ):
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            entry.mtime = EPOCH
            tar.addfile(entry, io.BytesIO(content))


def ask_for_authors(main_tex: Path, with_own: bool) -> None:
    request = r"arXiv needs authors. Put them in \author{} in paper/main.tex"
    is_outside_the_build_folder = with_own and main_tex.is_absolute()
    if is_outside_the_build_folder:
        request += f", a copy in {Path.cwd()} of {main_tex}"
    print(f"{request}.")


def main(
    archive: Path,
    paper: Path,
    labels: Path,
    sources: Path,
    lists: Path,
    *generated: Path,
    with_own: bool,
    conda: bool,
) -> None:
    known = all_files(generated, with_own)
    contents = {name: known[name].read_bytes() for name in json.loads(sources.read_bytes())}
    contents |= documents.lists_from_json(lists.read_text())
    files = submission.plain_files(contents, text_of(labels))

    engine = documents.choose_engine(conda)
    folder = documents.working_folder("archive", archive, engine)
    databases = {} if engine == "latexmk" else needed_by_tectonic(files, known)
    with documents.explaining_failures(conda):
        check(files | databases, paper, folder, engine)
    write_archive(archive, files)

    paths = {flat: known.get(name, name) for name, flat in submission.flat_names(contents).items()}
    for name in submission.hidden_from_arxiv(files):
        place = paths.get(name, name)
        print(f"arXiv will not find {place}: name it in ASCII, and not through a macro.")
    if NO_AUTHORS.search(files["main.tex"]):
        ask_for_authors(known["main.tex"], with_own)


if __name__ == "__main__":
    run(main)
