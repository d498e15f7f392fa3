"""What every probability comes down to: a count of particles, at a time, from a start."""

import numpy as np

from coalescence._laws.batch import Batch, Column
from coalescence._laws.routes.axes import Floats
from coalescence._laws.routes.groups import Places


class Request:
    """A batch, read as asking for ln P(``count`` particles at ``time``) at each of its places.

    If ``is_tail``, it asks for the log-odds of at most ``count`` particles. If ``may_underflow``,
    the caller has no use for the far tails, which changes only the prices.
    """

    def __init__(
        self, batch: Batch, time: Column, count: Column, *, is_tail: bool, may_underflow: bool
    ) -> None:
        self.batch = batch
        self.time = time
        self.count = count._replace(entries=np.floor(count.entries)) if is_tail else count
        self.initial = batch.by_law(batch.laws.floats("initial"))
        self.is_tail = is_tail
        self.may_underflow = may_underflow

    def enter(self, places: Places, values: Floats) -> None:
        """Put values in the batch. No rounding may take a mass above 1."""
        self.batch.values[places] = values if self.is_tail else np.minimum(values, 0.0)
