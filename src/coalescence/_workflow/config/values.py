"""The kinds of value that a configuration holds, each with its allowed range."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pydantic_core import core_schema

from coalescence._workflow.config.files import NOTHING

# No leading zeros: they are octal to some YAML readers, and what is left of 1,024 in a list.
_NUMBER = re.compile(
    r"""
    [+-]? (?!0\d) (\d[\d_]* (\.\d*)? | \.\d+) ([eE][+-]?\d{1,3})?  # 100_000, -0.5, .5, 5.0E+3
    | \d+ / [1-9]\d*                                                # 1/4
    """,
    re.VERBOSE,
)


def _show(bound: float) -> str:
    """Return a small bound in full, and a large one as 1e5 or 1e12."""
    if bound < 1e5:
        return str(bound)
    mantissa, exponent = f"{bound:.0e}".split("e")
    return f"{mantissa}e{int(exponent)}"


class Kind:
    """An annotation that has pydantic pass a field through ``parse``."""

    def parse(self, value: object) -> Any:
        raise NotImplementedError

    def refuse(self, value: object) -> ValueError:
        if value in NOTHING or value == []:
            return ValueError(f"must be {self}, not an empty value")
        as_typed = str(value).replace("'", "")  # The items of a list arrive as text.
        return ValueError(f"must be {self}, not {as_typed}")

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)


@dataclass(frozen=True)
class Real(Kind):
    """A number, written as 0.5, "0.5", 5e-1 or 1/2."""

    low: float
    high: float

    def exact(self, value: object) -> Fraction:
        text = str(value).strip()
        if not _NUMBER.fullmatch(text):
            raise self.refuse(value)
        number = Fraction(text.replace("_", ""))
        if not Fraction(str(self.low)) <= number <= Fraction(str(self.high)):
            raise self.refuse(value)
        return number

    def parse(self, value: object) -> float:
        return float(self.exact(value))

    def __str__(self) -> str:
        return f"a number from {_show(self.low)} to {_show(self.high)}"


class Whole(Real):
    """An integer, written as 100000, "100000", 100_000 or 1e5."""

    def parse(self, value: object) -> int:
        number = self.exact(value)
        if number.denominator != 1:
            raise self.refuse(value)
        return number.numerator

    def __str__(self) -> str:
        return f"a whole number from {_show(self.low)} to {_show(self.high)}"


@dataclass(frozen=True)
class OrNull(Kind):
    """A number that may be left out."""

    item: Real

    def parse(self, value: object) -> float | None:
        return None if value in NOTHING else self.item.parse(value)

    def __str__(self) -> str:
        return f"null or {self.item}"


@dataclass(frozen=True)
class Several(Kind):
    """A list, sorted and freed of repeats. A lone number is a list of one."""

    item: Real
    most: int = 6  # The figures have this many colours and marker shapes.
    fewest: int = 1

    def parse(self, value: object) -> list[float]:
        items = value if isinstance(value, list | tuple) else [value]
        try:
            distinct = sorted({self.item.parse(item) for item in items})
        except ValueError:
            raise self.refuse(value) from None
        if not self.fewest <= len(distinct) <= self.most:
            raise self.refuse(value)
        return distinct

    def __str__(self) -> str:
        return f"a list of {self.fewest} to {self.most} different values, each {self.item}"
