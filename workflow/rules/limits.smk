# The scaling limits, and how finite sizes approach them.


use rule light as solve_survivor_moments with:
    output:
        with_limit("survivor_moments"),
    params:
        settings(cfg.survivor_moments),


use rule light as solve_survivor_collapse with:
    output:
        with_limit("survivor_collapse"),
    params:
        settings(cfg.survivor_collapse),


use rule light as solve_passage_moments with:
    output:
        with_limit("passage_moments"),
    params:
        settings(cfg.passage_moments),


use rule light as solve_passage_collapse with:
    output:
        with_limit("passage_collapse"),
    params:
        settings(cfg.passage_collapse),


use rule light as solve_late_moments with:
    output:
        with_limit("late_moments"),
    params:
        settings(cfg.late_moments),


use rule light as solve_late_collapse with:
    output:
        with_limit("late_collapse"),
    params:
        settings(cfg.late_collapse),


use rule light as solve_large_deviations with:
    output:
        with_limit("large_deviations"),
    params:
        settings(cfg.large_deviations),


use rule light as solve_partial_filling with:
    output:
        with_limit("partial_filling"),
    params:
        settings(cfg.partial_filling),


use rule light as evaluate_limit_density with:
    output:
        tables("limit_density", "limit_checks"),
    params:
        settings(cfg.limit_density),


use rule light as measure_convergence with:
    output:
        tables("convergence", "convergence_orders", "edgeworth"),
    params:
        settings(cfg.convergence),


use rule light as confirm_extensions with:
    input:
        tables("simulated_correlations", "torus_1d"),
    output:
        tables("confirmations"),
    params:
        settings(
            density=cfg.large_deviations.density,
            initial_densities=cfg.partial_filling.initial_densities,
            false_alarms=FALSE_ALARMS["ring"],
        ),


use rule light as confirm_responses with:
    output:
        tables("response_checks"),


use rule light as confirm_annihilation with:
    input:
        tables("annihilation", "simulated_annihilation"),
    output:
        tables("annihilation_checks"),
    params:
        settings(false_alarms=FALSE_ALARMS["annihilation"]),
