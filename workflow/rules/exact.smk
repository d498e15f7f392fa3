# Exact solutions at finite sizes.

from coalescence._workflow.jobs.schedules import annihilation_updates, decay_times

TIMES = {"earlier_times": cfg.correlations.earlier_times, "ratios": cfg.correlations.ratios}
DECAY = {"sites": cfg.dimensions.sites, "times": decay_times(cfg.dimensions.last_time)}
ANNIHILATION_UPDATES = annihilation_updates(cfg.annihilation.sites)
ANNIHILATION = [
    *tables("annihilation"),
    *with_limit("annihilation_moments"),
    *tables("annihilation_last_limit"),
]


use rule light as solve_survivors with:
    output:
        tables("survivors"),
    params:
        settings(cfg.survivors),


use rule light as certify_solvers with:
    output:
        tables("certification"),
    params:
        settings(cfg.certification),


use rule light as measure_rounding with:
    output:
        tables("rounding"),
    params:
        settings(cfg.rounding),


use rule light as solve_correlations with:
    output:
        with_limit("correlations"),
    params:
        settings(sizes=cfg.correlations.sizes, **TIMES),


use rule light as solve_ageing with:
    output:
        with_limit("ageing"),
    params:
        settings(cfg.ageing, ratios=cfg.correlations.ratios),


use rule light as solve_decay with:
    output:
        tables("decay"),
    params:
        settings(**DECAY),


use rule light as count_nodes with:
    output:
        tables("contour_nodes"),


use rule light as solve_annihilation with:
    output:
        ANNIHILATION,
    params:
        settings(sites=cfg.annihilation.sites, updates=ANNIHILATION_UPDATES),
