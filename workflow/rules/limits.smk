# The three scaling limits, and how finite sizes approach them.


rule solve_survivor_moments:
    input:
        **job("solve_survivor_moments"),
    output:
        with_limit("survivor_moments"),
    log:
        "results/logs/solve_survivor_moments.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.survivor_moments),
    shell:
        RUN


rule solve_survivor_collapse:
    input:
        **job("solve_survivor_collapse"),
    output:
        with_limit("survivor_collapse"),
    log:
        "results/logs/solve_survivor_collapse.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.survivor_collapse),
    shell:
        RUN


rule solve_passage_moments:
    input:
        **job("solve_passage_moments"),
    output:
        with_limit("passage_moments"),
    log:
        "results/logs/solve_passage_moments.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.passage_moments),
    shell:
        RUN


rule solve_passage_collapse:
    input:
        **job("solve_passage_collapse"),
    output:
        with_limit("passage_collapse"),
    log:
        "results/logs/solve_passage_collapse.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.passage_collapse),
    shell:
        RUN


rule solve_late_moments:
    input:
        **job("solve_late_moments"),
    output:
        with_limit("late_moments"),
    log:
        "results/logs/solve_late_moments.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.late_moments),
    shell:
        RUN


rule solve_late_collapse:
    input:
        **job("solve_late_collapse"),
    output:
        with_limit("late_collapse"),
    log:
        "results/logs/solve_late_collapse.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.late_collapse),
    shell:
        RUN


rule evaluate_limit_density:
    input:
        **job("evaluate_limit_density"),
    output:
        tables("limit_density", "limit_checks"),
    log:
        "results/logs/evaluate_limit_density.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.limit_density),
    shell:
        RUN


rule measure_convergence:
    input:
        **job("measure_convergence"),
    output:
        tables("convergence", "convergence_orders"),
    log:
        "results/logs/measure_convergence.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.convergence),
    shell:
        RUN
