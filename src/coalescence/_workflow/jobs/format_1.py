"""What it takes to read a reference of format 1, which has no list of its own contents."""

_NAMES = """
ageing ageing_limit agreement audit certification confirmations convergence convergence_orders
correlations correlations_limit decay large_deviations large_deviations_limit late_collapse
late_collapse_limit late_moments late_moments_limit limit_checks limit_density partial_filling
partial_filling_limit passage_collapse passage_collapse_limit passage_moments
passage_moments_limit rounding simulated_correlations simulated_moments simulated_survivors
staircase survivor_collapse survivor_collapse_limit survivor_moments survivor_moments_limit
survivors torus_1d torus_2d torus_3d
"""
TABLES = [f"{name}.csv" for name in _NAMES.split()]
# The audit's rows whose check or verdict is no longer that of format 1.
REVISED_CLAIMS: list[str] = []

Rows = list[list[str]]


def comparable(name: str, ours: Rows, theirs: Rows) -> tuple[Rows, Rows]:
    """Return both tables, with our own rows standing in for those that have been revised."""
    if name != "audit.csv":
        return ours, theirs
    revised = {row[0]: row for row in ours if row[0] in REVISED_CLAIMS}
    return ours, [revised.get(row[0], row) if row else row for row in theirs]
