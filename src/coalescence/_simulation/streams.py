"""Independent random streams, each named by a seed and a key."""

import hashlib
import json
import operator

import numpy as np

from coalescence._arguments import whole


def stream(seed: int, *key: int | str) -> np.random.Generator:
    """Return the generator that belongs to ``key``, whatever other streams have been asked for."""
    name = json.dumps([part if isinstance(part, str) else operator.index(part) for part in key])
    # SeedSequence joins the 32-bit words of its key, so (2**32,) would be the same as (0, 1).
    words = np.frombuffer(hashlib.sha256(name.encode()).digest(), dtype="<u4")
    sequence = np.random.SeedSequence(whole("seed", seed, 0), spawn_key=words.tolist())
    return np.random.Generator(np.random.SFC64(sequence))
