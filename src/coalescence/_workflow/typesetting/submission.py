"""The paper as plain LaTeX: in one folder, with no comments, and with its values in its text."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from pathlib import PurePosixPath

from coalescence._workflow.typesetting import expansion
from coalescence._workflow.typesetting.syntax import TOKEN, without_comments, without_passage

# A class is left as its publisher has written it.
_SOURCE_SUFFIXES = (".tex", ".sty", ".tikz", ".pgf", ".pdf_tex")
_PICTURE_SUFFIXES = {".pdf", ".png", ".jpg", ".jpeg", ".eps"}
# The file that defines \val and \plot, and loads the values.
_COMMANDS = "generated/values.tex"


def plain_files(contents: Mapping[str, bytes], aux: str) -> dict[str, bytes]:
    """Return the files of the archive, from those that TeX read and the .aux file that it wrote."""
    texts = {}
    others = {}
    for name, content in contents.items():
        if name.endswith(_SOURCE_SUFFIXES):
            texts[name] = _without_private_parts(_decoded(content))
        else:
            others[name] = content

    texts = _with_values_in_place(texts, aux, others)
    names = flat_names([*texts, *others])
    files = {names[name]: content for name, content in others.items()}
    for name, text in texts.items():
        text = _EMPTY_COMMENT_LINE.sub(_unless_dropped, _with_flat_names(text, names))
        files[names[name]] = text.encode(errors="surrogateescape")
    return files


def _decoded(content: bytes) -> str:
    """Return a text with Unix line endings. Bytes that are not UTF-8 can be encoded again."""
    text = content.decode("utf-8-sig", errors="surrogateescape")
    return re.sub(r"\r\n?", "\n", text)


def _outside_verbatim(pattern: str) -> re.Pattern[str]:
    """Return a pattern for what is to be dropped. It matches verbatim text too, to skip that."""
    return re.compile(rf"(?P<dropped>{pattern})|{TOKEN.pattern}", re.VERBOSE | re.MULTILINE)


def _unless_dropped(found: re.Match[str]) -> str:
    return "" if found["dropped"] else found[0]


# The other usual ways to keep a passage from being printed.
_HIDDEN_PASSAGE = _outside_verbatim(
    r"""
      ^[ \t]*\\begin\{comment\} (?s:.*?) \\end\{comment\} [ \t]*\n?
    | ^[ \t]*\\iffalse[\s%] (?s:(?!\\if|\\else\b).)*? \\fi\b [ \t]*\n?
    | (?<=^\\end\{document\}) (?!\n\Z) (?s:.+)
    """
)
_EMPTY_COMMENT_LINE = _outside_verbatim(r"^[ \t]*%\n")


def _without_private_parts(text: str) -> str:
    return _HIDDEN_PASSAGE.sub(_unless_dropped, without_comments(text))


# \plot notes in the .aux file which figures span two columns.
_WIDE_FIGURE = re.compile(r"^%wide figure: (?P<name>.*)", re.MULTILINE)
# \setval{picture.staircase}{\includegraphics{generated/figure04_staircase.pdf}}
_PICTURE_VALUE = re.compile(r"^\\setval.*\\includegraphics\{(?P<file>.*?)\}.*\n", re.MULTILINE)


def _with_values_in_place(
    texts: dict[str, str], aux: str, others: Mapping[str, bytes]
) -> dict[str, str]:
    values: dict[str, str] = {}
    definitions = {}
    prose = {}
    for name, text in texts.items():
        defined = expansion.read_values(text) if name.startswith("generated/") else {}
        values |= defined
        if name == _COMMANDS or defined or (name.startswith("generated/") and not text):
            definitions[name] = text
        else:
            prose[name] = text

    prose = expansion.expand(prose, values, wide_figures=_WIDE_FIGURE.findall(aux))
    # A bibliography can hold a value too, since revtex turns footnotes into references.
    bibliographies = [_decoded(others[name]) for name in others if name.endswith(".bbl")]
    commands_left = expansion.commands_in("\n".join([*prose.values(), *bibliographies]))
    if not commands_left & {r"\val", r"\setval", r"\plot", r"\textvalue"}:
        loading = rf"\input{{{_COMMANDS.removesuffix('.tex')}}}"
        return {name: without_passage(text, loading) for name, text in prose.items()}

    # A value is still looked up by name, so the definitions stay. arXiv would look for the file
    # of every figure that is named in them, even of one that the text does not place.
    def if_placed(found: re.Match[str]) -> str:
        return found[0] if found["file"] in others else ""

    return prose | {name: _PICTURE_VALUE.sub(if_placed, text) for name, text in definitions.items()}


def flat_names(names: Collection[str]) -> dict[str, str]:
    """Drop the folder from each name. If two names would clash, the folder becomes a prefix."""

    def as_tex_sees_it(name: str) -> str:
        path = PurePosixPath(name.lower())
        # \includegraphics{sketch} takes any kind of picture with that stem.
        return path.stem if path.suffix in _PICTURE_SUFFIXES else path.name

    uses = Counter(map(as_tex_sees_it, names))
    flat: dict[str, str] = {}
    for name in sorted(names, key=lambda name: name.count("/")):
        is_unique = uses[as_tex_sees_it(name)] == 1
        flat_name = PurePosixPath(name).name if is_unique else name.replace("/", "_")
        while flat_name in flat.values():
            flat_name = f"_{flat_name}"
        flat[name] = flat_name
    return flat


# \input{parts/model}, \includegraphics[width=2cm]{art/sketch.png} or \input parts/model
_NAMED_FILE = re.compile(
    r"""
    (?P<command> \\[a-zA-Z]*(?i:input|include|package|class)[a-zA-Z]*\*? \s* (?:\[[^]]*\])? \s* \{?)
    (?:\./)? (?P<file> (?<=\{)[^{}]+ | [\w./-]+ )
    """,
    re.VERBOSE,
)


def _with_flat_names(text: str, names: Mapping[str, str]) -> str:
    # TeX adds the usual suffixes itself.
    spellings = {_without_suffix(name): _without_suffix(flat) for name, flat in names.items()}
    spellings |= names

    def renamed(found: re.Match[str]) -> str:
        file = found["file"].removeprefix("./")
        return found["command"] + spellings[file] if file in spellings else found[0]

    return _NAMED_FILE.sub(renamed, text)


def _without_suffix(name: str) -> str:
    return name.removesuffix(PurePosixPath(name).suffix)


# The last word before a closing brace or a comma, or the name after an \input without braces.
_POSSIBLE_NAME = re.compile(r"[^{},\n]+(?=[},])|(?<=\\input )[\w.-]+")


def hidden_from_arxiv(files: Mapping[str, bytes]) -> list[str]:
    """Return the files that no other names in full. arXiv expands no macro, and would drop them."""
    named = {"main"}
    for name, content in files.items():
        if name.endswith((*_SOURCE_SUFFIXES, ".cls")):
            words = _POSSIBLE_NAME.findall(without_comments(_decoded(content)))
            named |= {PurePosixPath(word.strip()).stem for word in words}
    return [name for name in files if PurePosixPath(name).stem not in named or not name.isascii()]
