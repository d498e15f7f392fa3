# Results that are not in the source article.


TIMES = {"earlier_times": cfg.correlations.earlier_times, "ratios": cfg.correlations.ratios}
AGEING = TIMES | {"sizes": [cfg.ageing.sites], "earlier_times": cfg.ageing.earlier_times}
DECAY = {"sites": cfg.dimensions.sites, "times": decay_times(cfg.dimensions.last_time)}


rule solve_correlations:
    input:
        **job("solve_correlations"),
    output:
        with_limit("correlations"),
    log:
        "results/logs/solve_correlations.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(sizes=cfg.correlations.sizes, **TIMES),
    shell:
        RUN


rule solve_ageing:
    """The same solve, on one larger lattice and at later times."""
    input:
        **job("solve_correlations"),
    output:
        with_limit("ageing"),
    log:
        "results/logs/solve_ageing.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(**AGEING),
    shell:
        RUN


rule summarise_correlations:
    input:
        **job("summarise_correlations", "results/histograms/correlations/lattice.npy"),
    output:
        tables("simulated_correlations"),
    log:
        "results/logs/summarise_correlations.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(sites=cfg.correlations.simulated_sites, **TIMES),
    shell:
        RUN


rule solve_large_deviations:
    input:
        **job("solve_large_deviations"),
    output:
        with_limit("large_deviations"),
    log:
        "results/logs/solve_large_deviations.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.large_deviations),
    shell:
        RUN


rule solve_partial_filling:
    input:
        **job("solve_partial_filling"),
    output:
        with_limit("partial_filling"),
    log:
        "results/logs/solve_partial_filling.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.partial_filling),
    shell:
        RUN


rule simulate_torus:
    input:
        **job("simulate_torus"),
    output:
        "results/tables/torus_{dimension,[123]}d.csv",
    log:
        "results/logs/simulate_torus/{dimension}d.log",
    conda:
        PYTHON_ENV
    resources:
        **costs.request(lambda w: costs.torus(int(w.dimension), **dict(cfg.dimensions))),
    params:
        settings(seed=cfg.seed, dimension=lambda w: int(w.dimension), **DECAY),
    shell:
        RUN


rule solve_decay:
    input:
        **job("solve_decay"),
    output:
        tables("decay"),
    log:
        "results/logs/solve_decay.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(**DECAY),
    shell:
        RUN


rule confirm_extensions:
    input:
        **job("confirm_extensions", tables("simulated_correlations", "torus_1d")),
    output:
        tables("confirmations"),
    log:
        "results/logs/confirm_extensions.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(
            density=cfg.large_deviations.density,
            initial_densities=cfg.partial_filling.initial_densities,
            false_alarms=FALSE_ALARMS["ring"],
        ),
    shell:
        RUN
