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
    return f"{int(value):,}".replace(",", r"\,") if len(digits) > 4 else digits


def lattice_sites(side: int, dimension: int) -> str:
    """Return the size of a periodic lattice for math mode: 64 for a ring, 64² for a square."""
    return str(side) if dimension == 1 else f"{side}^{{{dimension}}}"


def listing(items: Iterable[str]) -> str:
    """Return "$a$, $b$ and $c$", which may break between lines."""
    *first, last = (f"${item}$" for item in items)
    return f"{', '.join(first)} and {last}" if first else last


def definitions(values: Mapping[str, str]) -> str:
    r"""Return the definitions behind ``\val{name}`` in the paper."""
    return "".join(f"\\setval{{{name}}}{{{value}}}\n" for name, value in values.items())


def rows(cells: Iterable[Sequence[str]]) -> str:
    """Return the body of a table."""
    return "\n".join(" & ".join(row) + r" \\" for row in cells)
