"""Answers on large lattices and in the limit, from the rate of coalescence alone."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from math import fsum
from typing import Any

import numpy as np
from flint import acb, arb
from mpmath import mp

from coalescence._audit.numerics import inverse_laplace, value_at_zero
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


@cache
def survivors_moments(N: int, t: Any) -> tuple[Any, Any]:
    """Return the mean and mean square of the particle number after tN updates."""
    law = list(enumerate(survivors(N, int(t * N))))
    return mp.mpf(fsum(s * p for s, p in law)), mp.mpf(fsum(s * s * p for s, p in law))


@cache
def first_passages(N: int, targets: tuple[int, ...], updates: int) -> list[list[float]]:
    """Return the law of the first passage to each target, indexed by k up to ``updates``."""
    above = np.array(targets) + 1
    before = np.array([law[above] for law in islice(_laws(N), updates)])
    return [[0.0, *law] for law in (merge_probability(above * 1.0, N) * before).T.tolist()]


def between(law: Sequence[float], position: Any) -> Any:
    """Interpolate a smooth law at a position that need not be whole, from twelve neighbours."""
    counts = range(int(position) - 5, int(position) + 7)
    return mp.exp(value_at_zero([n - position for n in counts], [mp.log(law[n]) for n in counts]))


@cache
def _waits(N: int) -> list[tuple[Any, Any]]:
    """Return the mean and the variance of the updates from N particles to N, N − 1, ..., 1."""
    totals = [(mp.zero, mp.zero)]
    for s in range(N, 1, -1):
        wait = 1 / merge_probability(mp.mpf(s), N)
        mean, variance = totals[-1]
        totals.append((mean + wait, variance + wait * (wait - 1)))
    return totals


def passage_mean_and_variance(N: int, v: int) -> tuple[Any, Any]:
    """Return them for k/N, where k is a sum of independent geometric waits."""
    mean, variance = _waits(N)[N - v]
    return mean / N, variance / N**2


def limit_transform(v: int, w: Any) -> Any:
    """Return the Laplace transform of a sum of exponential waits of rates s(s−1), s > v."""
    root = mp.sqrt(0.25 - w)
    return mp.gammaprod([v + 0.5 - root, v + 0.5 + root], [v, v + 1])


def _limit_transform(v: int, w: acb) -> acb:
    """Return the same in Arb, away from w = 0."""
    # The product of s(s−1)/[s(s−1) + w] over every s > 1, less its first factors.
    transform = w * arb.pi() / (0.25 - w).sqrt().cos_pi()
    for s in range(2, v + 1):
        transform *= 1 + w / (s * (s - 1))
    return transform


@cache
def limit_density(v: int, theta: Any) -> Any:
    """Return the limit density of k/N²."""
    return inverse_laplace(lambda w: _limit_transform(v, w), theta)


def width_density(ratio: Any) -> Any:
    """Return the density of w² over its mean, for a periodic Brownian path of width w.

    Fourier mode n adds to w² an exponential variate whose mean goes as 1/n². Scaled to a total
    mean of 1, their transforms multiply to r/sinh(r), where r² is six times the Laplace variable.
    """
    return inverse_laplace(lambda w: (6 * w).sqrt() / (6 * w).sqrt().sinh(), ratio)
