"""The mean count of the limit law at many times, in floating point.

From m particles it is 1 + Σ w(n) exp[−n(n−1)t] over n ≥ 2, with w(n) = (2n−1) Π (m−i)/(m+i), i < n.
Every term is positive. A weight, an exponent and a product are each rounded once, the exponential
counts as two roundings, and so does the sum. That is a relative error below 8e-16.
"""

import math

import numpy as np

from coalescence._laws.routes.axes import Floats
from coalescence._laws.routes.groups import PIECE

# The terms fall at least as exp[−n(n−1)(t + 1/m)]. What follows this exponent is below 1e-18.
_DEPTH = 42.0
# The expansion in ball arithmetic costs a time as much as this many terms, or this many weights.
_MOST_TERMS, _MOST_WEIGHTS = 2**17, 2**13
# The weights are made in fixed point with this many bits, and then rounded.
_BITS = 160


def means(times: Floats, initial: int | None) -> Floats:
    """Return the means at rising times, or NaN where they would take too many terms."""
    most = math.inf if initial is None else initial
    lengths = np.minimum(most, 2 + np.floor(np.sqrt(_DEPTH / (times + 1 / most))))
    values = np.full(times.size, np.nan)
    start = np.count_nonzero(lengths > min(_MOST_TERMS, _MOST_WEIGHTS * times.size))
    if start == times.size:
        return values
    weights = _weights(int(lengths[start]), initial)
    n = np.arange(2.0, weights.size + 2)
    minus_rates = n * (1 - n)
    while start < times.size:
        length = int(lengths[start])
        part = slice(start, start + max(1, PIECE // length))
        terms = np.exp(times[part, None] * minus_rates[: length - 1])
        terms *= weights[: length - 1]
        values[part] = 1 + _row_sums(terms)
        start = part.stop
    return np.where(times == 0, most, np.minimum(values, most))


def _weights(last: int, initial: int | None) -> Floats:
    """Return w(2), ..., w(``last``), correctly rounded."""
    if initial is None:
        return 2 * np.arange(2.0, last + 1) - 1
    weights = []
    product = unit = 1 << _BITS
    for n in range(2, last + 1):
        product = product * (initial - n + 1) // (initial + n - 1)
        weights.append((2 * n - 1) * product / unit)
    return np.array(weights)


def _row_sums(terms: Floats) -> Floats:
    """Add up rows of positive terms with a single rounding.

    Adding a number above the sum, and taking it away again, rounds a term to a multiple of that
    number's last bit. Such multiples add up exactly, and what is left of the terms is too small
    for its rounding to matter.
    """
    above = 2 * terms.sum(axis=1, keepdims=True)
    coarse = (terms + above) - above
    return np.asarray(coarse.sum(axis=1) + (terms - coarse).sum(axis=1))
