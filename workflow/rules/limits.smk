# The scaling limits, and how finite sizes approach them.

TABLES += [
    "results/tables/survivor_moments.csv",
    "results/tables/survivor_moments_limit.csv",
    "results/tables/survivor_collapse.csv",
    "results/tables/survivor_collapse_limit.csv",
    "results/tables/passage_moments.csv",
    "results/tables/passage_moments_limit.csv",
    "results/tables/passage_collapse.csv",
    "results/tables/passage_collapse_limit.csv",
    "results/tables/late_moments.csv",
    "results/tables/late_moments_limit.csv",
    "results/tables/late_collapse.csv",
    "results/tables/late_collapse_limit.csv",
    "results/tables/large_deviations.csv",
    "results/tables/large_deviations_limit.csv",
    "results/tables/partial_filling.csv",
    "results/tables/partial_filling_limit.csv",
    "results/tables/partial_filling_early.csv",
    "results/tables/limit_density.csv",
    "results/tables/limit_checks.csv",
    "results/tables/convergence.csv",
    "results/tables/convergence_orders.csv",
    "results/tables/edgeworth.csv",
    "results/tables/confirmations.csv",
    "results/tables/response_checks.csv",
    "results/tables/annihilation_checks.csv",
    "results/tables/general_checks.csv",
    "results/tables/hop_checks.csv",
    "results/tables/maximum_checks.csv",
]


rule solve_survivor_moments:
    output:
        "results/tables/survivor_moments.csv",
        "results/tables/survivor_moments_limit.csv",
    log:
        "results/logs/solve_survivor_moments.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_survivor_moments.py", cfg.survivor_moments),
    shell:
        RUN


rule solve_survivor_collapse:
    output:
        "results/tables/survivor_collapse.csv",
        "results/tables/survivor_collapse_limit.csv",
    log:
        "results/logs/solve_survivor_collapse.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_survivor_collapse.py", cfg.survivor_collapse),
    shell:
        RUN


rule solve_passage_moments:
    output:
        "results/tables/passage_moments.csv",
        "results/tables/passage_moments_limit.csv",
    log:
        "results/logs/solve_passage_moments.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_passage_moments.py", cfg.passage_moments),
    shell:
        RUN


rule solve_passage_collapse:
    output:
        "results/tables/passage_collapse.csv",
        "results/tables/passage_collapse_limit.csv",
    log:
        "results/logs/solve_passage_collapse.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_passage_collapse.py", cfg.passage_collapse),
    shell:
        RUN


rule solve_late_moments:
    output:
        "results/tables/late_moments.csv",
        "results/tables/late_moments_limit.csv",
    log:
        "results/logs/solve_late_moments.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_late_moments.py", cfg.late_moments),
    shell:
        RUN


rule solve_late_collapse:
    output:
        "results/tables/late_collapse.csv",
        "results/tables/late_collapse_limit.csv",
    log:
        "results/logs/solve_late_collapse.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_late_collapse.py", cfg.late_collapse),
    shell:
        RUN


rule solve_large_deviations:
    output:
        "results/tables/large_deviations.csv",
        "results/tables/large_deviations_limit.csv",
    log:
        "results/logs/solve_large_deviations.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_large_deviations.py", cfg.large_deviations),
    shell:
        RUN


rule solve_partial_filling:
    output:
        "results/tables/partial_filling.csv",
        "results/tables/partial_filling_limit.csv",
        "results/tables/partial_filling_early.csv",
    log:
        "results/logs/solve_partial_filling.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/solve_partial_filling.py", cfg.partial_filling),
    shell:
        RUN


rule evaluate_limit_density:
    output:
        "results/tables/limit_density.csv",
        "results/tables/limit_checks.csv",
    log:
        "results/logs/evaluate_limit_density.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/evaluate_limit_density.py", cfg.limit_density),
    shell:
        RUN


rule measure_convergence:
    output:
        "results/tables/convergence.csv",
        "results/tables/convergence_orders.csv",
        "results/tables/edgeworth.csv",
    log:
        "results/logs/measure_convergence.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/measure_convergence.py", cfg.convergence),
    shell:
        RUN


rule confirm_extensions:
    input:
        "results/tables/simulated_correlations.csv",
        "results/tables/torus_1d.csv",
    output:
        "results/tables/confirmations.csv",
    log:
        "results/logs/confirm_extensions.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call(
            "scripts/limits/confirm_extensions.py",
            density=cfg.large_deviations.density,
            initial_densities=cfg.partial_filling.initial_densities,
            false_alarms=FALSE_ALARMS["ring"],
        ),
    shell:
        RUN


rule confirm_responses:
    output:
        "results/tables/response_checks.csv",
    log:
        "results/logs/confirm_responses.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/confirm_responses.py"),
    shell:
        RUN


rule confirm_annihilation:
    input:
        "results/tables/annihilation.csv",
        "results/tables/simulated_annihilation.csv",
    output:
        "results/tables/annihilation_checks.csv",
    log:
        "results/logs/confirm_annihilation.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/confirm_annihilation.py", false_alarms=FALSE_ALARMS["annihilation"]),
    shell:
        RUN


rule confirm_general_points:
    output:
        "results/tables/general_checks.csv",
    log:
        "results/logs/confirm_general_points.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/confirm_general_points.py"),
    shell:
        RUN


rule confirm_hops:
    output:
        "results/tables/hop_checks.csv",
    log:
        "results/logs/confirm_hops.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/confirm_hops.py"),
    shell:
        RUN


rule confirm_maxima:
    output:
        "results/tables/maximum_checks.csv",
    log:
        "results/logs/confirm_maxima.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/limits/confirm_maxima.py"),
    shell:
        RUN
