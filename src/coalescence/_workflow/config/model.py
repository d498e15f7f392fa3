"""The only definition of the configuration: its keys, their ranges and how they must relate.

The docstring of each ``check`` goes into docs/configuration.md. A new key needs a default here, so
that a config.yaml written before it still loads.
"""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, model_validator

from coalescence._workflow.config.values import OrNull, Real, Several, Whole

MOST_SHARDS = 2000  # of one experiment; more would make planning the jobs slow

Sizes = Annotated[list[int], Several(Whole(4, 10**9))]
Targets = Annotated[list[int], Several(Whole(1, 200))]
Times = Annotated[list[float], Several(Real(0.25, 1000))]
LastTime = Annotated[float, Real(1, 1000)]


def _within(key: str, values: Iterable[float], low: float, high: float, why: str) -> None:
    for value in values:
        if not low <= value <= high:
            raise ValueError(f"{key} must be from {low:g} to {high:g} ({why}), not {value:g}")


def _reachable(key: str, densities: list[float], sites: int) -> None:
    why = f"between one particle and one empty site on {sites} sites"
    _within(key, densities, 1 / sites, (sites - 1) / sites, why)


def _apart(key: str, values: list[float], high: float) -> None:
    why = "for the largest: an exponent is measured between it and the one before"
    _within(key, values[-1:], 1.25 * values[-2], high, why)


def _few_shards(key: str, total: int, shard_size: int) -> None:
    why = f"at most {MOST_SHARDS} shards: raise shard_size for more"
    _within(key, [total], 1000, MOST_SHARDS * shard_size, why)


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    def check(self) -> None:
        """Raise a ValueError that starts with the key, if the values do not go together."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.check()
        return self


class Survivors(Section):
    sites: Annotated[int, Whole(2, 10**6)]
    initial: Annotated[int | None, OrNull(Whole(1, 10**6))]
    updates: Annotated[list[int], Several(Whole(1, 10**9), most=8)]

    def check(self) -> None:
        """`initial` is at most `sites`."""
        _within("initial", [self.initial or 1], 1, self.sites, "at most sites")


class SurvivorMoments(Section):
    sizes: Sizes
    last_time: LastTime


class SurvivorCollapse(Section):
    sizes: Sizes
    times: Annotated[list[float], Several(Real(0.001, 1000))]

    def check(self) -> None:
        """Each time is at least one update, and at most half the smallest size."""
        least = self.sizes[0]
        _within("times", self.times, 1 / least, least / 2, "one update to half the least size")


class Staircase(Section):
    sites: Annotated[int, Whole(2, 20)]
    target: Annotated[int, Whole(1, 19)]

    def check(self) -> None:
        """`target` is below `sites`."""
        _within("target", [self.target], 1, self.sites - 1, "below sites")


class PassageMoments(Section):
    sizes: Sizes


class PassageCollapse(Section):
    sizes: Sizes
    densities: Annotated[list[float], Several(Real(0.01, 0.99))]

    def check(self) -> None:
        """Each density leaves a particle and an empty site on the smallest lattice."""
        _reachable("densities", self.densities, self.sizes[0])


class LateMoments(Section):
    sizes: Sizes
    last_target: Annotated[int, Whole(2, 200)]

    def check(self) -> None:
        """`last_target` is below every size."""
        _within("last_target", [self.last_target], 2, self.sizes[0] - 1, "below every size")


class LateCollapse(Section):
    sizes: Sizes
    targets: Targets

    def check(self) -> None:
        """`targets` are below every size."""
        _within("targets", self.targets, 1, self.sizes[0] - 1, "below every size")


class LimitDensity(Section):
    targets: Targets
    short_time: Annotated[float, Real(0.01, 1)]


class FirstPassage(Section):
    sites: Annotated[int, Whole(2, 1024)]
    targets: Annotated[list[int], Several(Whole(1, 1023))]

    def check(self) -> None:
        """`targets` are below `sites`."""
        _within("targets", self.targets, 1, self.sites - 1, "below sites")


class Agreement(Section):
    bins: Annotated[int, Whole(2, 50)]


class Certification(Section):
    sizes: Annotated[list[int], Several(Whole(4, 4096))]


class Rounding(Section):
    # Past this size the terms of the closed form overflow float64 altogether.
    sizes: Annotated[list[int], Several(Whole(4, 384), most=8)]


class Convergence(Section):
    sizes: Annotated[list[int], Several(Whole(100, 10**12), most=24, fewest=2)]
    time: Annotated[float, Real(0.1, 10)]
    density: Annotated[float, Real(0.1, 0.9)]
    target: Annotated[int, Whole(1, 20)]

    def check(self) -> None:
        """The smallest size is at most 1e4. The next is at least double that, and at most 1e5."""
        why = "for the second of them: a fit needs two distant sizes clear of rounding"
        _within("sizes", self.sizes[:1], 100, 10**4, "for the least of them")
        _within("sizes", self.sizes[1:2], 2 * self.sizes[0], 10**5, why)


class Correlations(Section):
    sizes: Annotated[list[int], Several(Whole(16, 10**6))]
    simulated_sites: Annotated[int, Whole(32, 10**5)]
    earlier_times: Times
    ratios: Annotated[list[float], Several(Real(1, 100), most=8, fewest=2)]

    def check(self) -> None:
        """No later time may exceed the smallest size, or a quarter of `simulated_sites`.

        The largest ratio is at least 1.25 times the one before.
        """
        # Later than this one particle is usually left, and a sampled covariance is mostly noise.
        latest = min(self.simulated_sites / 4, self.sizes[0]) / self.ratios[-1]
        why = "so that no later time passes the least size or a quarter of simulated_sites"
        _within("earlier_times", self.earlier_times, 0.25, latest, why)
        _apart("ratios", self.ratios, 100)


class Ageing(Section):
    sites: Annotated[int, Whole(16, 10**6)]
    earlier_times: Annotated[list[float], Several(Real(0.25, 1000), fewest=2)]

    def check(self) -> None:
        """The largest earlier time is at least 1.25 times the one before."""
        _apart("earlier_times", self.earlier_times, 1000)


class LargeDeviations(Section):
    sizes: Sizes
    density: Annotated[float, Real(0.05, 0.95)]

    def check(self) -> None:
        """`density` leaves a particle and an empty site on the smallest lattice."""
        _reachable("density", [self.density], self.sizes[0])


class PartialFilling(Section):
    sites: Annotated[int, Whole(10, 10**9)]
    initial_densities: Annotated[list[float], Several(Real(0.01, 1))]
    last_time: LastTime

    def check(self) -> None:
        """Each start has at least four particles."""
        _within("initial_densities", self.initial_densities, 4 / self.sites, 1, "4 particles")


class Dimensions(Section):
    sites: Annotated[int, Whole(1000, 10**8)]
    last_time: Annotated[float, Real(10, 10**6)]

    def check(self) -> None:
        """`last_time` is at most a hundredth of `sites`."""
        why = "a hundredth of sites, so that many particles remain"
        _within("last_time", [self.last_time], 10, self.sites / 100, why)


class Universality(Section):
    ring_side: Annotated[int, Whole(4, 4096)] = 64
    square_side: Annotated[int, Whole(4, 2048)] = 64
    cube_side: Annotated[int, Whole(4, 256)] = 16
    runs: Annotated[int, Whole(1000, 10**7)] = 10_000
    shard_size: Annotated[int, Whole(10, 10**6)] = 5000

    def check(self) -> None:
        """There are at most 2000 shards."""
        _few_shards("runs", self.runs, self.shard_size)


class FiniteSize(Section):
    ring_sides: Annotated[list[int], Several(Whole(4, 1024))] = [8, 16, 32]
    square_sides: Annotated[list[int], Several(Whole(4, 2048))] = [8, 16, 32, 64]
    cube_sides: Annotated[list[int], Several(Whole(4, 256))] = [4, 8, 16]
    runs: Annotated[int, Whole(1000, 10**7)] = 5000
    shard_size: Annotated[int, Whole(10, 10**5)] = 2500

    def check(self) -> None:
        """There are at most 2000 shards."""
        _few_shards("runs", self.runs, self.shard_size)


class Annihilation(Section):
    sites: Annotated[int, Whole(16, 512)] = 64
    runs: Annotated[int, Whole(1000, 10**8)] = 100_000


class Config(Section):
    seed: Annotated[int, Whole(0, 10**40)]
    replicas: Annotated[int, Whole(1000, 10**10)]
    shard_size: Annotated[int, Whole(100, 5 * 10**6)]
    survivors: Survivors
    survivor_moments: SurvivorMoments
    survivor_collapse: SurvivorCollapse
    staircase: Staircase
    passage_moments: PassageMoments
    passage_collapse: PassageCollapse
    late_moments: LateMoments
    late_collapse: LateCollapse
    limit_density: LimitDensity
    first_passage: FirstPassage
    agreement: Agreement
    certification: Certification
    rounding: Rounding
    convergence: Convergence
    correlations: Correlations
    ageing: Ageing
    large_deviations: LargeDeviations
    partial_filling: PartialFilling
    dimensions: Dimensions
    universality: Universality = Universality()
    finite_size: FiniteSize = FiniteSize()
    annihilation: Annihilation = Annihilation()

    def check(self) -> None:
        """`replicas` fill at most 2000 shards. No later time of `ageing` exceeds `ageing.sites`."""
        _few_shards("replicas", self.replicas, self.shard_size)
        latest = self.ageing.sites / self.correlations.ratios[-1]
        why = "so that no later time passes ageing.sites"
        _within("ageing.earlier_times", self.ageing.earlier_times, 0.25, latest, why)
