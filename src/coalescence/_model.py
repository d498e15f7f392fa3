"""The model's one ingredient: the chance that an update merges two particles."""

from typing import Any


def merge_probability(particles: Any, sites: int) -> Any:
    """Return p(s) = s(s−1)/N² (equation 2.1).

    The arithmetic is that of ``particles``: a float array, a Fraction, an Arb ball or a symbol.
    Pass floats, not NumPy integers, whose product overflows from s = 3e9.
    """
    return particles * (particles - 1) / sites**2
