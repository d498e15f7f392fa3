"""Written against commit 3bdbf27, which printed ``output.txt`` and made ``laws.pickle``."""

import dataclasses
import pickle
from pathlib import Path

from coalescence import FirstPassage, FirstPassageLimit, Survivors, covariance, rate_function

laws = [
    Survivors(sites=1e3, updates=700),
    FirstPassage(10**6, 1, None),
    FirstPassageLimit(target=3),
]
stored = pickle.loads(Path(__file__).with_name("laws.pickle").read_bytes())

for law, twin in zip(laws, stored, strict=True):
    print(law, twin, law == twin, hash(law) == hash(twin), dataclasses.replace(twin) == law)
    middle = twin.ppf(q=0.5)
    density = law.pdf if isinstance(law, FirstPassageLimit) else law.pmf
    values = [law.mean(), law.var(), law.std(), *law.support(), law.ppf(0), middle]
    values += [density(x=middle), law.cdf(x=middle), law.logsf(x=middle), law.rvs(None, 1)]
    print(*(f"{type(value).__name__}:{value:.10g}" for value in values))
    draws = law.rvs(size=6, random_state=2)
    print(draws.dtype, draws.round(10).tolist())

print(repr(laws[0].initial), laws[1].target, hash(laws[1]) == hash((10**6, 1, 10**6)))
print(hash(laws[2]) == hash((3,)), Survivors(5, 2) == FirstPassage(5, 2))
for value in (covariance(sites=50, earlier=9, later=5, initial=40), rate_function(0.5, time=2)):
    print(f"{type(value).__name__}:{value:.10g}")
