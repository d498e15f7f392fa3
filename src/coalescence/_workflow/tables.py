"""Writing tidy tables."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd


def write_table(path: Path, blocks: Iterable[Mapping[str, Any]]) -> None:
    """Write blocks of rows as one CSV. A block maps each column to a value or to an array."""
    frames = []
    for block in blocks:
        columns = np.broadcast_arrays(*map(np.atleast_1d, block.values()))
        frames.append(pd.DataFrame(dict(zip(block, columns, strict=True))))
    table = pd.concat(frames)
    if spoilt := list(table.columns[table.isna().any()]):
        raise ValueError(f"NaN in the columns {spoilt}")
    table.to_csv(path, index=False, lineterminator="\n")
