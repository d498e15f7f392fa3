"""An archive of what TeX read, which compiles alone and has the same bytes every time."""

import gzip
import io
import json
import re
import tarfile
from pathlib import Path

from coalescence._workflow.jobs.handover import run
from coalescence._workflow.typesetting.compiler import EPOCH
from coalescence._workflow.typesetting.sources import all_files
from coalescence._workflow.typesetting.syntax import without_comments

MACROS = "generated/parameters.tex"


def hidden(files: dict[str, bytes]) -> list[str]:
    """Return the files that no other names in full. arXiv expands no macro, and would drop them."""
    texts = (text for name, text in files.items() if name.endswith((".tex", ".sty", ".cls")))
    text = without_comments(b"\n".join(texts).decode(errors="replace"))
    named = {Path(word.strip()).stem for word in re.findall(r"[^{},\n]+(?=[},])", text)}
    named |= {Path(word).stem for word in re.findall(r"\\input +([\w.-]+)", text)} | {"main"}
    return [name for name in files if not (Path(name).stem in named and name.isascii())]


def main(archive: Path, sources: Path, references: Path, *generated: Path, with_own: bool) -> None:
    known = all_files(generated, with_own)
    files = {name: known[name].read_bytes() for name in json.loads(sources.read_bytes())}
    if bibliography := references.read_bytes():
        files["main.bbl"] = bibliography
    # arXiv would look for a figure that has a macro, even if the text does not place it.
    for name in known.keys() - files.keys():
        if name.startswith("generated/") and MACROS in files:
            files[MACROS] = re.sub(rb".*\{%b\}.*\n" % re.escape(name.encode()), b"", files[MACROS])
    with (
        archive.open("wb") as file,
        gzip.GzipFile(filename="", mode="wb", fileobj=file, mtime=EPOCH) as packed,
        tarfile.open(fileobj=packed, mode="w") as tar,
    ):
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size, entry.mtime = len(content), EPOCH
            tar.addfile(entry, io.BytesIO(content))
    for name in hidden(files):
        print(f"arXiv will not find {known[name]}: name it in ASCII, and not through a macro.")
    if re.search(rb"^\s*\\author\{\s*\}", files["main.tex"], re.MULTILINE):
        print(r"arXiv needs authors. Put them in \author{} in paper/main.tex", end="")
        is_ours = with_own and known["main.tex"].is_absolute()
        print(f", a copy in {Path.cwd()} of {known['main.tex']}." if is_ours else ".")


if __name__ == "__main__":
    run(main)
