"""What the simulators are to measure, and how that is split into shards."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from coalescence._workflow.config.model import Config
from coalescence._workflow.jobs.schedules import update_pairs
from coalescence._workflow.planning import resources


def first_of_its_rule(wildcards: Any) -> int:
    """Return a priority that starts one job of a simulator early. It compiles for the others."""
    first = {"experiment": "survivors", "dimension": "1", "shard": "0"}
    return 2 * all(wildcards.get(name, value) == value for name, value in first.items())


@dataclass(frozen=True)
class Experiments:
    config: Config

    def shards(self, wildcards: Any) -> list[str]:
        """Return the files of a sample. Raising its size keeps those that are full."""
        total, most = self.config.replicas, self.config.shard_size
        if wildcards.experiment == "last_time":
            total, most = self.config.universality.runs, self.config.universality.shard_size
        sizes = [min(most, total - start) for start in range(0, total, most)]
        folder = f"results/shards/{wildcards.experiment}/{wildcards.simulator}"
        return [f"{folder}/{index}_{size}.npy" for index, size in enumerate(sizes)]

    def settings(self, wildcards: Any) -> str:
        stream = {"seed": self.config.seed, "experiment": wildcards.experiment}
        shard = {"shard": int(wildcards.shard), "replicas": int(wildcards.replicas)}
        return json.dumps(stream | shard | self._measurement(wildcards.experiment))

    def request(self, simulator: str) -> dict[str, Callable[[Any, int], int]]:
        def cost(wildcards: Any) -> resources.Cost:
            name, plan = wildcards.experiment, self._measurement(wildcards.experiment)
            replicas = int(wildcards.replicas)
            return resources.shard(simulator, name, replicas, plan["sites"], plan["at"])

        return resources.request(cost)

    def _measurement(self, name: str) -> dict[str, Any]:
        if name == "survivors":
            part = self.config.survivors
            return {"sites": part.sites, "at": part.updates, "initial": part.initial}
        if name == "first_passage":
            passage = self.config.first_passage
            return {"sites": passage.sites, "at": passage.targets}
        pairs = self.config.correlations
        sites = pairs.simulated_sites
        return {"sites": sites, "at": update_pairs(sites, pairs.earlier_times, pairs.ratios)}
