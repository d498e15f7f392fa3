"""Answers on large lattices and in the limit, from the rate of coalescence alone."""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from math import fsum
from typing import Any

import numpy as np
from mpmath import mp

from coalescence._model import merge_probability


def _laws(N: int) -> Iterator[Any]:
    """Yield the law of the particle number, indexed by s, after 0, 1, 2... updates."""
    # Elementwise float64 arithmetic gives the same bits on every processor.
    merge = merge_probability(np.arange(N + 1.0), N)
    law = np.zeros(N + 1)
    law[N] = 1
    while True:
        yield law
        merged = merge * law
        law = law - merged
        law[:-1] += merged[1:]


@cache
def survivors(N: int, k: int) -> list[float]:
    """Return the law of the particle number after k updates, indexed by s."""
    return [float(p) for p in next(islice(_laws(N), k, None))]


def survivors_moments(N: int, t: Any) -> tuple[Any, Any]:
    """Return the mean and mean square of the particle number after tN updates."""
    law = list(enumerate(survivors(N, int(t * N))))
    return mp.mpf(fsum(s * p for s, p in law)), mp.mpf(fsum(s * s * p for s, p in law))


@cache
def first_passage(N: int, v: int, updates: int) -> list[float]:
    """Return the law of the first passage to v, indexed by k up to ``updates``."""
    merge = merge_probability(v + 1, N)
    return [0.0, *(float(merge * law[v + 1]) for law in islice(_laws(N), updates))]


@cache
def passage_mean_and_variance(N: int, v: int) -> tuple[Any, Any]:
    """Return them for k/N, where k is a sum of independent geometric waits."""
    rates = [merge_probability(mp.mpf(s), N) for s in range(v + 1, N + 1)]
    return mp.fsum(1 / p for p in rates) / N, mp.fsum((1 - p) / p**2 for p in rates) / N**2


def limit_transform(v: int, w: Any) -> Any:
    """Return the Laplace transform of a sum of exponential waits of rates s(s−1), s > v."""
    root = mp.sqrt(0.25 - w)
    return mp.gammaprod([v + 0.5 - root, v + 0.5 + root], [v, v + 1])


@cache
def limit_density(v: int, theta: Any) -> Any:
    """Return the limit density of k/N², by Talbot's numerical inversion of the transform."""
    return mp.invertlaplace(lambda w: limit_transform(v, w), theta, method="talbot")
