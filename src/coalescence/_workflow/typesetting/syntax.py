"""The little of TeX's syntax that we need in order to read its files."""

import re
from pathlib import Path

# One piece of a source that is more than ordinary text.
TOKEN = re.compile(
    r"""
      (?P<verbatim>   # Here a percent sign is no comment, and a backslash starts no command.
          \\begin\{(?P<environment>[vV]erbatim\*?|lstlisting|minted)\}
              (?s:.*?) \\end\{(?P=environment)\}
        | \\(?:verb\*?|lstinline|url) (?P<fence>[^a-zA-Z@\s{}\[\\]) .*? (?P=fence)   # \verb|5%|
        | \\(?:url|nolinkurl|href|path|doi|lstinline) \{[^{}\n]*\}    # \url{https://a.org/b%20c}
      )
    | (?P<command> \\[a-zA-Z@]+ | \\. )    # \section, or \%
    | (?P<comment> %.* )
    | \$\$? | \{ | \}
    """,
    re.VERBOSE,
)
# What TeX passes over on its way to an argument: spaces, line breaks and comments.
_BEFORE_AN_ARGUMENT = re.compile(r"(?:\s|%.*)*")


def text_of(path: Path) -> str:
    """Return the text of a file, which is empty if TeX has not written the file."""
    if not path.exists():
        return ""
    return path.read_text(encoding="utf-8-sig", errors="replace")


def without_comments(text: str) -> str:
    """Cut each comment down to its percent sign, which still joins its line to the next."""
    return TOKEN.sub(lambda token: "%" if token["comment"] else token[0], text)


def without_verbatim(text: str) -> str:
    """Take out what is printed as it was typed. The other lines keep their numbers."""

    def line_breaks_only(token: re.Match[str]) -> str:
        return "\n" * token[0].count("\n") if token["verbatim"] else token[0]

    return TOKEN.sub(line_breaks_only, text)


def without_passage(text: str, passage: str) -> str:
    """Take a passage out, without leaving an empty line, which would end a paragraph."""
    alone = re.compile(rf"^[ \t]*{re.escape(passage)}[ \t]*%?\n", re.MULTILINE)
    return alone.sub("", text).replace(passage, "")


def arguments(text: str, position: int, count: int) -> tuple[list[str], int] | None:
    """Read the arguments of a command that ends at ``position``, and return where they end.

    The result is None if the text does not go on with so many arguments.
    """
    found = []
    for _ in range(count):
        skipped = _BEFORE_AN_ARGUMENT.match(text, position)
        assert skipped
        start = skipped.end()
        end = _end_of_argument(text, start)
        if end is None:
            return None
        has_braces = text[start] == "{"
        found.append(text[start + 1 : end - 1] if has_braces else text[start:end])
        position = end
    return found, position


def _end_of_argument(text: str, start: int) -> int | None:
    if start == len(text) or text[start] == "}":
        return None
    if text[start] != "{":  # One command or one character needs no braces.
        token = TOKEN.match(text, start)
        return token.end() if token else start + 1
    depth = 0
    for token in TOKEN.finditer(text, start):
        if token[0] == "{":
            depth += 1
        elif token[0] == "}":
            depth -= 1
        if depth == 0:
            return token.end()
    return None
