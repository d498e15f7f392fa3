"""Tavaré's series for all the low counts at once, in integers so long that its sums are exact.

P(j | m) is Catalan's number C(2j−2, j−1)/j times the size of Σ C(n+j−2, 2j−2) a(n), where

    a(n) = (−1)ⁿ (2n−1) exp[−n(n−1)t] Π (m−i)/(m+i), i < n.

That sum is the a(n) accumulated 2j − 1 times from the far end. In fixed point each a(n) is off
by less than 8m³ units, and the binomials add up to less than 2^(1.4m).
"""

import math
from itertools import accumulate
from typing import Any

from flint import arb, fmpz

from coalescence._laws.routes.precision import fixed_point

# From this many bits on, FLINT multiplies more quickly than Python. It does not add more quickly.
_LONG = 1000


def log_masses(time: float, last: int, initial: int) -> list[float]:
    """Return ln P(j | m) for j = 1, ..., ``last``."""
    bits = first_bits(time, last, initial)
    while True:
        logs = _proved_logs(time, last, initial, bits)
        if len(logs) == last:
            return logs
        bits *= 2


def first_bits(time: float, last: int, initial: int) -> int:
    """Return a length of the integers that is usually enough."""
    # The least sum is that for one particle or that for ``last``. These estimate their −log₂.
    depth_of_one = initial * math.log2(1 + math.e / (initial * time))
    depth_of_last = last * (2 + last * time / math.log(2))
    return _proving_bits(initial) + int(max(depth_of_one, depth_of_last)) + 32


def _proving_bits(initial: int) -> int:
    """Return the length from which a sum is 56 bits longer than its error."""
    return int(1.4 * initial) + 3 * initial.bit_length() + 3 + 56


def _proved_logs(time: float, last: int, initial: int, bits: int) -> list[float]:
    """Return the logarithms up to ``last``, or up to the first that needs more bits."""
    sums = list(accumulate(reversed(_terms(time, initial, bits))))
    needed = _proving_bits(initial)
    logs: list[float] = []
    catalan = 1
    for count in range(1, last + 1):
        total = abs(sums.pop()) if sums else 0
        if total.bit_length() <= needed:
            break
        logs.append(_logarithm(total * catalan, bits))
        sums = list(accumulate(accumulate(sums)))
        catalan = catalan * (4 * count - 2) // (count + 1)
    return logs


def _terms(time: float, initial: int, bits: int) -> list[int]:
    """Return a(1), a(2), ... in units of 2^−bits, for as long as they are not zero."""
    integer: Any = fmpz if bits >= _LONG else int
    factor = integer(fixed_point(lambda: (-2 * arb(time)).exp(), bits))
    weight = decay = integer(1 << bits)
    terms = []
    for n in range(1, initial + 1):
        if not weight:
            break
        terms.append((1 - 2 * n if n % 2 else 2 * n - 1) * int(weight))
        decay = decay * factor >> bits
        weight = (weight * decay >> bits) * (initial - n) // (initial + n)
    return terms


def _logarithm(units: int, bits: int) -> float:
    """Return the logarithm of a number in fixed point."""
    shift = units.bit_length() - 1
    return math.log(units / (1 << shift)) + (shift - bits) * math.log(2)
