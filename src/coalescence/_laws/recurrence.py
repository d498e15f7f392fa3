"""The master equation 2.2, stepped over the window of states that carry any weight.

    S(s, k) = [1 − p(s)] S(s, k−1) + p(s+1) S(s+1, k−1)

No probability is subtracted, so the relative error is at most about 1e-16 for each update.
"""

import numpy as np
from numpy.typing import NDArray

from coalescence._jit import kernel
from coalescence._model import merge_probability

# Weights are magnified while they are stepped. What leaves the window is then too small for any
# float64 result, and yet the loop meets no subnormal number, which processors handle slowly.
_MAGNIFICATION = 2.0**300
_NEGLIGIBLE = _MAGNIFICATION * 1e-300 * 1e-30


def survivor_probabilities(sites: int, updates: int, initial: int) -> NDArray[np.float64]:
    """Return S(s, k) for s = 0, ..., ``initial``."""
    return _run(sites, updates, initial, lowest=1, outflow=np.empty(0))


def passage_probabilities(
    sites: int, target: int, last_update: int, initial: int
) -> NDArray[np.float64]:
    """Return T(v, k) = p(v+1) S(v+1, k−1) for k = 0, ..., ``last_update``."""
    passage = np.zeros(last_update + 1)
    if target == initial:
        passage[0] = 1.0
    else:
        _run(sites, last_update, initial, lowest=target + 1, outflow=passage[1:])
    return passage


def _run(
    sites: int, updates: int, initial: int, lowest: int, outflow: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Step the states from ``lowest`` up. ``outflow`` receives what leaves them at each update."""
    # The loop reads one state above the highest.
    current = np.zeros(initial + 2)
    current[initial] = _MAGNIFICATION
    particles = np.arange(current.size, dtype=np.float64)
    merge = merge_probability(particles, sites)
    # Subtracting whole numbers before dividing keeps the digits of 1 − p where p is close to 1.
    stay = (float(sites**2) - merge_probability(particles, 1)) / float(sites**2)
    spare = np.zeros(current.size)
    final = _step(current, spare, stay, merge, initial, initial, lowest, updates, outflow)
    return final[:-1] / _MAGNIFICATION


@kernel
def _step(
    current: NDArray[np.float64],
    following: NDArray[np.float64],
    stay: NDArray[np.float64],
    merge: NDArray[np.float64],
    low: int,
    high: int,
    lowest: int,
    updates: int,
    outflow: NDArray[np.float64],
) -> NDArray[np.float64]:
    """Alternate between two buffers, both of which are zero outside the window low..high."""
    one = np.uint64(1)
    for update in range(updates):
        if update < outflow.size:
            outflow[update] = merge[lowest] * current[lowest] / _MAGNIFICATION
        if low > lowest:
            low -= 1
        # Unsigned indices need no test for wrapping round, so the loop is vectorised.
        for offset in range(high - low + 1):
            s = np.uint64(low + offset)
            following[s] = stay[s] * current[s] + merge[s + one] * current[s + one]
        while low <= high and following[high] < _NEGLIGIBLE:
            current[high] = following[high] = 0.0
            high -= 1
        while low <= high and following[low] < _NEGLIGIBLE:
            current[low] = following[low] = 0.0
            low += 1
        current, following = following, current
        if high <= 1:  # One particle, or no weight at all: nothing changes any more.
            break
    return current
