# A rule for each figure. The text places it, and gives its caption, with \plot{NAME}{...}.


use rule light as draw_survivors with:
    input:
        tables("survivors", "simulated_survivors"),
    output:
        figure(1, "survivors"),


use rule light as draw_survivor_moments with:
    input:
        with_limit("survivor_moments"),
    output:
        figure(2, "survivor_moments"),


use rule light as draw_survivor_collapse with:
    input:
        with_limit("survivor_collapse"),
    output:
        figure(3, "survivor_collapse"),


use rule light as draw_staircase with:
    input:
        tables("staircase"),
    output:
        figure(4, "staircase"),


use rule light as draw_passage_moments with:
    input:
        with_limit("passage_moments"),
    output:
        figure(5, "passage_moments"),


use rule light as draw_passage_collapse with:
    input:
        with_limit("passage_collapse"),
    output:
        figure(6, "passage_collapse"),


use rule light as draw_late_moments with:
    input:
        with_limit("late_moments"),
    output:
        figure(7, "late_moments"),


use rule light as draw_late_collapse with:
    input:
        with_limit("late_collapse"),
    output:
        figure(8, "late_collapse"),


use rule light as draw_limit_density with:
    input:
        tables("limit_density"),
    output:
        figure(9, "limit_density"),


use rule light as draw_agreement with:
    input:
        tables("agreement"),
    output:
        figure(10, "agreement"),


use rule light as draw_convergence with:
    input:
        tables("convergence", "convergence_orders", "edgeworth"),
    output:
        figure(11, "convergence"),


use rule light as draw_correlations with:
    input:
        with_limit("correlations"),
        tables("simulated_correlations"),
        with_limit("ageing"),
    output:
        figure(12, "correlations"),


use rule light as draw_large_deviations with:
    input:
        with_limit("large_deviations"),
    output:
        figure(13, "large_deviations"),
    params:
        settings(replicas=cfg.replicas),


use rule light as draw_partial_filling with:
    input:
        with_limit("partial_filling"),
    output:
        figure(14, "partial_filling"),


use rule light as draw_dimensions with:
    input:
        tables("decay", "torus_1d", "torus_2d", "torus_3d"),
    output:
        figure(15, "dimensions"),


use rule light as draw_annihilation with:
    input:
        ANNIHILATION,
        tables("simulated_annihilation"),
    output:
        figure(16, "annihilation"),


use rule light as draw_universality with:
    input:
        with_limit("last_times"),
    output:
        figure(17, "universality"),
