"""The times at which to measure. The Snakefile needs them, on a host that may lack NumPy."""


def update_pairs(
    sites: int, earlier_times: list[float], ratios: list[float]
) -> list[tuple[int, int]]:
    """Return the two update counts nearest to each earlier time and each multiple of it."""
    return [(round(t * sites), round(t * r * sites)) for t in earlier_times for r in ratios]


def decay_times(last_time: float) -> list[float]:
    """Return times evenly spaced on a logarithmic axis, cut to digits that any processor shares."""
    first, steps = 0.1, 28
    times = (first * (last_time / first) ** (step / steps) for step in range(steps))
    return [*(float(f"{time:.3g}") for time in times), last_time]
