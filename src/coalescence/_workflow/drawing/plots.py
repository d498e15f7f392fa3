"""The kinds of plot that several figures share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from coalescence._workflow.drawing import style


def finite_sizes(panel: Axes, exact: pd.DataFrame, limit: pd.DataFrame, x: str, y: str) -> None:
    """Draw markers for each lattice size on the curve of the limit."""
    for index, sites, rows in style.groups(exact, "sites"):
        panel.plot(rows[x], rows[y], label=style.label("N", sites), **style.points(index))
    panel.plot(limit[x], limit[y], color=style.INK, zorder=1, label=r"$N\to\infty$")


@contextmanager
def overview(pdf: Path, png: Path, titles: list[str]) -> Iterator[tuple[Axes, list[Axes]]]:
    """Yield a large panel for all the curves, and beside it a small one for each title."""
    columns = 1 if len(titles) <= 3 else 2
    layout = [[0, *row] for row in style.mosaic_rows(len(titles), columns)]
    shape: dict[str, Any] = {"layout": layout, "width_ratios": [1.5 * columns**0.5] + [1] * columns}
    with style.canvas(pdf, png, ["", *titles], 2.7 + 0.4 * len(layout), **shape) as panels:
        yield panels[0], panels[1:]
        for panel in panels[1:]:
            style.thin_ticks(panel, 32 // columns)


def collapse(
    pdf: Path, png: Path, exact: Path, limit: Path, series: tuple[str, str], axes: tuple[str, str]
) -> None:
    """Draw rescaled exact laws on their limit densities, and the tails of each.

    ``series`` is the column that tells the curves apart and its symbol; ``axes`` the two labels.
    """
    values, curves = pd.read_csv(exact), pd.read_csv(limit)
    column, symbol = series
    titles = [style.label(symbol, value) for value in curves[column].unique()]
    with overview(pdf, png, titles) as (whole, tails):
        visible = curves.deviation[
            curves.scaled > 0.02 * curves.groupby(column).scaled.transform("max")
        ]
        left, right = 1.05 * visible.min(), 1.05 * visible.max()
        for index, value, line in style.groups(curves, column):
            own = values[values[column] == value]
            for panel in (whole, tails[index]):
                panel.plot(line.deviation, line.scaled, zorder=1, **style.curve(index))
                for shape, _, rows in style.groups(own, "sites"):
                    marker = style.points(shape, style.COLOURS[index], markersize=3.1)
                    panel.plot(rows.deviation, rows.scaled, **marker)
            top = max(line.scaled.max(), own.scaled.max())
            tails[index].set_yscale("log", nonpositive="mask")
            tails[index].set_ylim(4e-4 * line.scaled.max(), 2.5 * top)
            tails[index].minorticks_off()
        whole.set(xlabel=axes[0], ylabel=axes[1], xlim=(left, right))
        style.clear_baseline(whole)
        tails[-1].set_xlabel(axes[0])
        curve_keys = style.keys(curves, column, symbol, style.curve)
        style.legend(whole, curve_keys + style.size_keys(values))
