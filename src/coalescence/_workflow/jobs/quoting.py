"""Reading the tables that the text quotes."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, NoReturn

import pandas as pd


class Tables(dict[str, pd.DataFrame]):
    """The tables that ``TABLES`` lists, each under its file's name without ".csv"."""

    def __init__(self, paths: Iterable[Path]) -> None:
        super().__init__((path.stem, pd.read_csv(path)) for path in paths)

    def __missing__(self, name: str) -> NoReturn:
        raise SystemExit(
            f"The table {name} is quoted, but TABLES does not list it. Check its name, or add "
            f'TABLES += ["results/tables/{name}.csv"] beside the rule that makes it.'
        )


def one_row(table: pd.DataFrame, **values: Any) -> Any:
    """Return the only row that has these values, as a named tuple. Its integers stay integers."""
    for column, value in values.items():
        table = table[table[column] == value]
    if len(table) != 1:
        wanted = ", ".join(f"{column} = {value}" for column, value in values.items())
        raise LookupError(f"{len(table)} rows have {wanted}, where one is expected")
    return next(table.itertuples(index=False))


def rows_with_largest(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """Return the rows in which a column takes its largest value."""
    return table.nlargest(1, column, keep="all")
