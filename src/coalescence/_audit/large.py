"""Answers on large lattices and in the limit, from the rate of coalescence alone."""

from functools import cache
from math import fsum
from typing import Any

import numpy as np
from mpmath import mp

from coalescence._model import merge_probability


@cache
def _evolve(N: int, updates: int) -> Any:
    """Return the chance of s particles after k updates, indexed by [k, s]."""
    # Elementwise float64 arithmetic gives the same bits on every processor.
    merge = merge_probability(np.arange(N + 1.0), N)
    law = np.zeros((updates + 1, N + 1))
    law[0, N] = 1
    for k in range(updates):
        merged = merge * law[k]
        law[k + 1] = law[k] - merged
        law[k + 1, :-1] += merged[1:]
    return law


def survivors(N: int, k: int) -> list[float]:
    """Return the law of the particle number after k updates, indexed by s."""
    law: list[float] = _evolve(N, k)[k].tolist()
    return law


def survivors_moments(N: int, t: Any) -> tuple[Any, Any]:
    """Return the mean and mean square of the particle number after tN updates."""
    law = list(enumerate(survivors(N, int(t * N))))
    return mp.mpf(fsum(s * p for s, p in law)), mp.mpf(fsum(s * s * p for s, p in law))


def first_passage(N: int, v: int, updates: int) -> list[float]:
    """Return the law of the first passage to v, indexed by k up to ``updates``."""
    flux = _evolve(N, updates)[:-1, v + 1] * merge_probability(v + 1, N)
    return [0.0, *flux.tolist()]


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
