"""The two kinds of plot that several figures share."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from coalescence._workflow import style


def finite_sizes(panel: Axes, exact: pd.DataFrame, limit: pd.DataFrame, x: str, y: str) -> None:
    """Draw markers for each lattice size on the curve of the limit."""
    for index, sites, rows in style.groups(exact, "sites"):
        panel.plot(rows[x], rows[y], label=style.label("N", sites), **style.points(index))
    panel.plot(limit[x], limit[y], color=style.INK, zorder=1, label=r"$N\to\infty$")


def collapse(
    pdf: Path, png: Path, exact: Path, limit: Path, series: tuple[str, str], axes: tuple[str, str]
) -> None:
    """Draw rescaled exact laws on their limit densities, on linear and logarithmic scales.

    ``series`` is the column that tells the curves apart and its symbol; ``axes`` the two labels.
    """
    values, curves = pd.read_csv(exact), pd.read_csv(limit)
    column, symbol = series
    with style.canvas(pdf, png, ["Bulk", "Tails"], height=3.0) as (linear, logarithmic):
        for panel in (linear, logarithmic):
            for index, value, line in style.groups(curves, column):
                panel.plot(line.deviation, line.scaled, zorder=1, **style.curve(index))
                for shape, _, rows in style.groups(values[values[column] == value], "sites"):
                    marker = style.points(shape, style.COLOURS[index])
                    panel.plot(rows.deviation, rows.scaled, markersize=3.1, **marker)
                    if panel is logarithmic:  # Shows which markers belong together.
                        thread: dict[str, Any] = {
                            "color": marker["color"],
                            "linewidth": 0.35,
                            "alpha": 0.6,
                        }
                        panel.plot(rows.deviation, rows.scaled, zorder=1, **thread)
            panel.set_xlabel(axes[0])
        linear.set(ylabel=axes[1], ylim=(0, None))
        peaks = curves.groupby(column).scaled.max()
        visible = curves.deviation[curves.scaled > 0.004 * peaks.max()]
        linear.set_xlim(1.05 * visible.min(), 1.05 * visible.max())
        top = max(peaks.max(), values.scaled.max())
        logarithmic.set(yscale="log", ylim=(1e-3 * peaks.min(), 2 * top))
        style.legend(
            linear, style.keys(curves, column, symbol, style.curve) + style.size_keys(values)
        )
