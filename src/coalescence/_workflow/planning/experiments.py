"""What the simulators are to measure, and how that is split into shards."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from coalescence._workflow.config.model import Config
from coalescence._workflow.jobs.schedules import update_pairs
from coalescence._workflow.planning import resources


def shards(folder: str, total: int, shard_size: int) -> list[str]:
    """Return the files ``INDEX_SIZE.npy`` of a sample. Raising the total keeps the full ones."""
    sizes = [min(shard_size, total - start) for start in range(0, total, shard_size)]
    return [f"{folder}/{index}_{size}.npy" for index, size in enumerate(sizes)]


@dataclass(frozen=True)
class Experiments:
    """The experiments on the complete graph."""

    config: Config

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
