"""Tavaré's series in floating point, for whole arrays, with a bound on its error.

With the rates r(n) = n(n−1), the chance of j particles at the time t, from m at the start, is

    P(j | m) = c exp[−r(j) t] (T(j) + T(j+1) + ... + T(m)),   c = Π r(s) / [r(s) − r(j)], j < s ≤ m,
    T(j) = 1,   T(n+1) / T(n) = −(2n+1) (n+j−1) (m−n) exp(−2nt) / [(2n−1) (n−j+1) (m+n)].

The chance of at least j is the same sum with T(n) r(j)/r(n). The ratio falls in size as n grows,
so once the terms fall, all that follows a term is smaller than it is. The rounding of a ratio
spoils only what follows, and so the error of the sum is a few roundings of each term.

The arrays are flat floats, with 1 ≤ j ≤ m, 0 < t < ∞, and m = ∞ for infinitely many.
"""

import numpy as np

from coalescence._laws.routes.axes import Floats
from coalescence._laws.routes.groups import numbered, pieces
from coalescence._model import merge_probability

# The bound on the error of a logarithm that is accepted: a tenth of what the library allows itself.
TOLERANCE = 1e-11
# Up to here the fourth root of c, which is below 4^j, is a float.
MOST_PARTICLES = 2000

_UNIT = 2.0**-53
# At most this many for each term, and for each factor of c. An exponential counts as four.
_ROUNDINGS = 16
# Terms are added a block at a time, for the points that still need them.
BLOCK, MOST_TERMS = 8, 64
# Beyond this sum of the terms' sizes, the bound is over 1.
_HOPELESS = 1 / _UNIT
_PIECE, _MOST_FACTORS = 2**12, 2**20


def log_mass(time: Floats, count: Floats, initial: Floats) -> tuple[Floats, Floats]:
    """Return ln P(j | m), and a bound on its error beyond the last few bits of its own size."""
    return _log_sum(time, count, initial, is_tail=False)


def log_odds(time: Floats, count: Floats, initial: Floats) -> tuple[Floats, Floats]:
    """Return ln[P(at most j) / P(more)] for j < m, and a bound likewise."""
    log_more, error = _log_sum(time, count + 1, initial, is_tail=True)
    at_most = -np.expm1(log_more)
    return np.log(at_most) - log_more, error / np.maximum(at_most, 0)


def log_coefficient(count: Floats, initial: Floats) -> Floats:
    """Return ln c, as a product over i < j of 2(2i+1) (m−i) / [(i+1) (m+i)]."""
    logs = np.empty(count.size)
    i = np.arange(count.max(initial=1))
    for part in pieces(np.arange(count.size), _MOST_FACTORS // i.size):
        starts, rows = numbered(initial[part])
        m = _finite(starts)[:, None]
        factors = (4 * i + 2) / (i + 1) * (np.maximum(m - i, 0) / (m + i))
        factors[:, 0] = 1.0
        roots = np.cumprod(np.sqrt(np.sqrt(factors)), axis=1)
        logs[part] = 4 * np.log(roots[rows, count[part].astype(np.intp) - 1])
    return logs


def _log_sum(time: Floats, count: Floats, initial: Floats, is_tail: bool) -> tuple[Floats, Floats]:
    logs, errors = np.full(time.size, np.nan), np.full(time.size, np.inf)
    for part in pieces(np.flatnonzero(count <= MOST_PARTICLES), _PIECE):
        t, j, m = time[part], count[part], initial[part]
        total, roundings = _add_up(t, j, _finite(m), is_tail)
        logs[part] = log_coefficient(j, m) - merge_probability(j, 1) * t + np.log(total)
        errors[part] = _UNIT * (roundings / np.maximum(total, 0) + 2 * _ROUNDINGS * j)
    return logs, errors


def _add_up(time: Floats, count: Floats, initial: Floats, is_tail: bool) -> tuple[Floats, Floats]:
    """Return the sum of the T(n), and a bound on its error in units of one rounding."""
    total, last = np.ones(time.size), np.ones(time.size)
    roundings, active = np.full(time.size, float(_ROUNDINGS)), np.arange(time.size)
    for first in range(0, MOST_TERMS, BLOCK):
        j, m = count[active], initial[active]
        k = np.arange(first, first + BLOCK, dtype=np.float64)[:, None]
        n = j + k
        decay = n * (2 * time[active])
        above, below = (2 * n + 1) * (n + (j - 1)), (1 - 2 * n) * (k + 1)
        if is_tail:
            above, below = above * (n - 1), below * (n + 1)
        terms = above / below * ((m - n) / (m + n)) * np.exp(-decay)
        terms[0] *= last[active]
        for row in range(1, BLOCK):
            terms[row] *= terms[row - 1]
        total[active] += terms.sum(axis=0)
        roundings[active] += (np.abs(terms) * (decay + _ROUNDINGS)).sum(axis=0)
        last[active] = terms[-1]
        active = active[(np.abs(terms[-1]) > _UNIT) & (roundings[active] < _HOPELESS)]
        if not active.size:
            break
    return total, np.where(np.abs(last) <= _UNIT, roundings, np.inf)


def _finite(initial: Floats) -> Floats:
    """Put for infinity a number so large that (m − n)/(m + n) is 1."""
    return np.minimum(initial, 1e100)
