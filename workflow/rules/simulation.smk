# Monte Carlo runs in shards, merged and tested against the exact laws.


HISTOGRAMS = expand(
    "results/histograms/{experiment}/{simulator}.npy",
    experiment=["survivors", "first_passage"],
    simulator=SIMULATORS,
)


rule simulate_lattice:
    input:
        **job("simulate_lattice"),
    output:
        "results/shards/{experiment}/lattice/{shard}_{replicas}.npy",
    log:
        "results/logs/simulate_lattice/{experiment}_{shard}_{replicas}.log",
    conda:
        PYTHON_ENV
    resources:
        **shard_request("lattice"),
    params:
        shard_settings,
    shell:
        RUN


rule simulate_events:
    input:
        **job("simulate_events"),
    output:
        "results/shards/{experiment}/events/{shard}_{replicas}.npy",
    log:
        "results/logs/simulate_events/{experiment}_{shard}_{replicas}.log",
    conda:
        PYTHON_ENV
    resources:
        **shard_request("events"),
    params:
        shard_settings,
    shell:
        RUN


rule merge_shards:
    input:
        **job("merge_shards", shards()),
    output:
        "results/histograms/{experiment}/{simulator}.npy",
    log:
        "results/logs/merge_shards/{experiment}_{simulator}.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule summarise_simulations:
    input:
        **job("summarise_simulations", HISTOGRAMS),
    output:
        tables("simulated_moments", "simulated_survivors"),
    log:
        "results/logs/summarise_simulations.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule check_simulations:
    input:
        **job("check_simulations", HISTOGRAMS),
    output:
        tables("agreement"),
    log:
        "results/logs/check_simulations.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(
            cfg.agreement,
            survivor_sites=cfg.survivors.sites,
            initial=cfg.survivors.initial,
            passage_sites=cfg.first_passage.sites,
            false_alarms=FALSE_ALARMS["simulators"],
        ),
    shell:
        RUN


rule simulate_staircase:
    input:
        **job("simulate_staircase"),
    output:
        tables("staircase"),
    log:
        "results/logs/simulate_staircase.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.staircase, seed=cfg.seed),
    shell:
        RUN
