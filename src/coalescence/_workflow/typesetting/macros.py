"""Numbers, lists and tables in LaTeX. The numbers also suit matplotlib's mathtext."""

import math
from collections.abc import Iterable, Mapping, Sequence


def rounded(value: float, digits: int = 2) -> str:
    """Return a computed value to ``digits`` significant figures, for math mode."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot go into the paper")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if value == 0:
        return "0"
    if -4 < power < 4:
        return f"{float(mantissa) * 10**power:.{max(digits - 1 - power, 0)}f}"
    return rf"{mantissa}\times10^{{{power}}}".removeprefix(r"1\times")


def exact(value: float) -> str:
    """Return a parameter for math mode: integers in full, or as a power of ten."""
    if value != int(value):
        return f"{value:.6g}"
    digits = str(int(value))
    if len(digits) > 4 and digits.rstrip("0") == "1":
        return f"10^{{{len(digits) - 1}}}"
    return in_full(int(value))


def in_full(count: int) -> str:
    """Return an integer for math mode, with its digits in threes if there are more than four."""
    if len(str(count)) <= 4:
        return str(count)
    return f"{count:,}".replace(",", r"\,")


def lattice_sites(side: int, dimension: int) -> str:
    """Return the size of a periodic lattice for math mode: 64 for a ring, 64² for a square."""
    return str(side) if dimension == 1 else f"{side}^{{{dimension}}}"


def with_error(value: float, error: float) -> str:
    """Return a value and its standard error to four decimals, for math mode."""
    return rf"{value:.4f}\pm{error:.4f}"


def from_logarithm(log10: float) -> str:
    """Return a probability for math mode: to two figures, or a small one as a power of ten."""
    if log10 > -3:
        return rounded(10**log10)
    return f"10^{{{log10:.0f}}}"


def joined(items: Iterable[str]) -> str:
    """Return "a, b and c"."""
    *first, last = items
    return f"{', '.join(first)} and {last}" if first else last


def listing(items: Iterable[str]) -> str:
    """Return "$a$, $b$ and $c$", which may break between lines."""
    return joined(f"${item}$" for item in items)


def definitions(values: Mapping[str, str]) -> str:
    r"""Return the definitions behind ``\val{name}`` in the paper."""
    return "".join(f"\\setval{{{name}}}{{{value}}}\n" for name, value in values.items())


def rows(cells: Iterable[Sequence[str]]) -> str:
    """Return the body of a table."""
    return "\n".join(" & ".join(row) + r" \\" for row in cells)
