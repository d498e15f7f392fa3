"""Exact answers on small lattices, from counting the outcomes of the update rule.

Nothing here uses a formula of the article, not even the rate s(s−1)/N².
"""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

import sympy as sp

SIZES = range(2, 7)
UPDATES = range(9)


def outcomes(occupied: frozenset[int], N: int) -> list[frozenset[int]]:
    """Return the N² equally likely configurations after one update."""
    moves = product(range(N), repeat=2)
    return [occupied - {i} | {j} if i in occupied else occupied for i, j in moves]


@cache
def _histories(N: int, k: int) -> Counter[frozenset[int]]:
    """Count the sequences of k updates that lead from the full lattice to each configuration."""
    if k == 0:
        return Counter([frozenset(range(N))])
    counts: Counter[frozenset[int]] = Counter()
    for occupied, count in _histories(N, k - 1).items():
        for after in outcomes(occupied, N):
            counts[after] += count
    return counts


@cache
def survivors(N: int, s: int, k: int) -> Fraction:
    """Return the chance of s particles after k updates."""
    counts = _histories(N, k)
    return Fraction(sum(n for occupied, n in counts.items() if len(occupied) == s), counts.total())


def survivors_moment(N: int, k: int, power: int) -> Any:
    return sum(s**power * survivors(N, s, k) for s in range(1, N + 1))


def first_passage(N: int, v: int, k: int) -> Any:
    """Return the chance that update k is the first to leave at most v particles."""
    now, before = (sum(survivors(N, s, i) for s in range(v + 1)) for i in (k, max(k - 1, 0)))
    return now - before if k else now


@cache
def transition(N: int) -> Any:
    """Return the matrix whose entry (r−1, s−1) is the chance to go from s particles to r."""
    matrix = sp.zeros(N)
    for s in range(1, N + 1):
        for after in outcomes(frozenset(range(s)), N):
            matrix[len(after) - 1, s - 1] += 1
    return matrix / N**2


@cache
def modes(N: int) -> dict[int, tuple[Any, dict[int, Any]]]:
    """Map n to the n-th largest eigenvalue and its eigenvector, which is indexed by s.

    The eigenvectors are scaled to add up to the initial state.
    """
    found = sorted(transition(N).eigenvects(), key=lambda mode: -mode[0])
    basis = sp.Matrix.hstack(*(vectors[0] for _, _, vectors in found))
    weights = basis.solve(sp.eye(N)[:, -1])
    return {
        i + 1: (found[i][0], dict(enumerate(basis[:, i] * weights[i], start=1))) for i in range(N)
    }


def amplitude(N: int, n: int) -> Any:
    """Return component n of eigenvector n."""
    return modes(N)[n][1][n]


@cache
def passage_moments(N: int, v: int) -> tuple[Any, Any]:
    """Return the mean and mean square of k/N, from the absorbing chain's fundamental matrix."""
    identity = sp.eye(N - v)
    visits = (identity - transition(N)[v:, v:]).inv()
    return sum(visits[:, -1]) / N, sum((2 * visits - identity) * visits[:, -1]) / N**2


def passage_variance(N: int, v: int) -> Any:
    """Return the variance of k/N, as a sum over independent geometric waits."""
    stays = transition(N).diagonal()[v:]
    return sum(stay / (1 - stay) ** 2 for stay in stays) / N**2
