# Monte Carlo runs in shards, merged and tested against the exact laws.

from coalescence._workflow.planning import resources as costs
from coalescence._workflow.planning.experiments import Experiments, first_of_its_rule

EXPERIMENTS = Experiments(cfg)
SIDES = {
    "1": cfg.universality.ring_side,
    "2": cfg.universality.square_side,
    "3": cfg.universality.cube_side,
}
HISTOGRAMS = expand(
    "results/histograms/{experiment}/{simulator}.npy",
    experiment=["survivors", "first_passage"],
    simulator=["lattice", "events"],
)


wildcard_constraints:
    experiment="survivors|first_passage|correlations|last_time",
    simulator="lattice|events|[123]d",
    dimension="[123]",
    shard=r"\d+",
    replicas=r"\d+",


use rule heavy as simulate_lattice with:
    output:
        "results/shards/{experiment}/lattice/{shard}_{replicas}.npy",
    priority: first_of_its_rule
    resources:
        **EXPERIMENTS.request("lattice"),
    params:
        EXPERIMENTS.settings,


use rule heavy as simulate_events with:
    output:
        "results/shards/{experiment}/events/{shard}_{replicas}.npy",
    priority: first_of_its_rule
    resources:
        **EXPERIMENTS.request("events"),
    params:
        EXPERIMENTS.settings,


use rule light as merge_shards with:
    input:
        EXPERIMENTS.shards,
    output:
        "results/histograms/{experiment}/{simulator}.npy",


use rule light as summarise_simulations with:
    input:
        HISTOGRAMS,
    output:
        tables("simulated_moments", "simulated_survivors"),


use rule light as check_simulations with:
    input:
        HISTOGRAMS,
    output:
        tables("agreement"),
    params:
        settings(
            cfg.agreement,
            survivor_sites=cfg.survivors.sites,
            initial=cfg.survivors.initial,
            passage_sites=cfg.first_passage.sites,
            false_alarms=FALSE_ALARMS["simulators"],
        ),


use rule light as summarise_correlations with:
    input:
        "results/histograms/correlations/lattice.npy",
    output:
        tables("simulated_correlations"),
    params:
        settings(sites=cfg.correlations.simulated_sites, **TIMES),


use rule light as simulate_staircase with:
    output:
        tables("staircase"),
    params:
        settings(cfg.staircase, seed=cfg.seed),


use rule heavy as simulate_torus with:
    output:
        tables("torus_{dimension}d"),
    priority: first_of_its_rule
    resources:
        **costs.request(lambda w: costs.torus(int(w.dimension), **dict(cfg.dimensions))),
    params:
        settings(seed=cfg.seed, dimension=lambda w: int(w.dimension), **DECAY),


use rule heavy as simulate_last_time with:
    output:
        "results/shards/last_time/{dimension}d/{shard}_{replicas}.npy",
    priority: first_of_its_rule
    resources:
        **costs.request(
            lambda w: costs.last_times(int(w.dimension), SIDES[w.dimension], int(w.replicas))
        ),
    params:
        settings(
            seed=cfg.seed,
            dimension=lambda w: int(w.dimension),
            side=lambda w: SIDES[w.dimension],
            shard=lambda w: int(w.shard),
            runs=lambda w: int(w.replicas),
        ),


use rule light as compare_last_times with:
    input:
        expand("results/histograms/last_time/{dimension}d.npy", dimension=list(SIDES)),
    output:
        tables("universality", "last_times", "last_times_limit", "last_time_checks"),
    params:
        settings(sides=list(SIDES.values()), false_alarms=FALSE_ALARMS["ring_last_time"]),


use rule heavy as simulate_annihilation with:
    output:
        tables("simulated_annihilation"),
    resources:
        **costs.request(lambda _: costs.annihilation(**dict(cfg.annihilation))),
    params:
        settings(cfg.annihilation, seed=cfg.seed, updates=ANNIHILATION_UPDATES),
