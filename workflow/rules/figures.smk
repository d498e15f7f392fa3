# The rule draw_NAME makes a figure and a picture of it. The text places it with \plot{NAME}{...}.

FIGURES += [
    "survivors",
    "survivor_moments",
    "survivor_collapse",
    "staircase",
    "passage_moments",
    "passage_collapse",
    "late_moments",
    "late_collapse",
    "limit_density",
    "agreement",
    "convergence",
    "correlations",
    "large_deviations",
    "partial_filling",
    "dimensions",
    "annihilation",
    "universality",
]


rule draw_survivors:
    input:
        "results/tables/survivors.csv",
        "results/tables/simulated_survivors.csv",
    output:
        "results/figures/figure01_survivors.pdf",
        "results/previews/figure01_survivors.png",
    log:
        "results/logs/draw_survivors.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_survivors.py"),
    shell:
        RUN


rule draw_survivor_moments:
    input:
        "results/tables/survivor_moments.csv",
        "results/tables/survivor_moments_limit.csv",
    output:
        "results/figures/figure02_survivor_moments.pdf",
        "results/previews/figure02_survivor_moments.png",
    log:
        "results/logs/draw_survivor_moments.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_survivor_moments.py"),
    shell:
        RUN


rule draw_survivor_collapse:
    input:
        "results/tables/survivor_collapse.csv",
        "results/tables/survivor_collapse_limit.csv",
    output:
        "results/figures/figure03_survivor_collapse.pdf",
        "results/previews/figure03_survivor_collapse.png",
    log:
        "results/logs/draw_survivor_collapse.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_survivor_collapse.py"),
    shell:
        RUN


rule draw_staircase:
    input:
        "results/tables/staircase.csv",
    output:
        "results/figures/figure04_staircase.pdf",
        "results/previews/figure04_staircase.png",
    log:
        "results/logs/draw_staircase.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_staircase.py"),
    shell:
        RUN


rule draw_passage_moments:
    input:
        "results/tables/passage_moments.csv",
        "results/tables/passage_moments_limit.csv",
    output:
        "results/figures/figure05_passage_moments.pdf",
        "results/previews/figure05_passage_moments.png",
    log:
        "results/logs/draw_passage_moments.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_passage_moments.py"),
    shell:
        RUN


rule draw_passage_collapse:
    input:
        "results/tables/passage_collapse.csv",
        "results/tables/passage_collapse_limit.csv",
    output:
        "results/figures/figure06_passage_collapse.pdf",
        "results/previews/figure06_passage_collapse.png",
    log:
        "results/logs/draw_passage_collapse.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_passage_collapse.py"),
    shell:
        RUN


rule draw_late_moments:
    input:
        "results/tables/late_moments.csv",
        "results/tables/late_moments_limit.csv",
    output:
        "results/figures/figure07_late_moments.pdf",
        "results/previews/figure07_late_moments.png",
    log:
        "results/logs/draw_late_moments.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_late_moments.py"),
    shell:
        RUN


rule draw_late_collapse:
    input:
        "results/tables/late_collapse.csv",
        "results/tables/late_collapse_limit.csv",
    output:
        "results/figures/figure08_late_collapse.pdf",
        "results/previews/figure08_late_collapse.png",
    log:
        "results/logs/draw_late_collapse.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_late_collapse.py"),
    shell:
        RUN


rule draw_limit_density:
    input:
        "results/tables/limit_density.csv",
    output:
        "results/figures/figure09_limit_density.pdf",
        "results/previews/figure09_limit_density.png",
    log:
        "results/logs/draw_limit_density.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_limit_density.py"),
    shell:
        RUN


rule draw_agreement:
    input:
        "results/tables/agreement.csv",
    output:
        "results/figures/figure10_agreement.pdf",
        "results/previews/figure10_agreement.png",
    log:
        "results/logs/draw_agreement.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_agreement.py"),
    shell:
        RUN


rule draw_convergence:
    input:
        "results/tables/convergence.csv",
        "results/tables/convergence_orders.csv",
        "results/tables/edgeworth.csv",
    output:
        "results/figures/figure11_convergence.pdf",
        "results/previews/figure11_convergence.png",
    log:
        "results/logs/draw_convergence.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_convergence.py"),
    shell:
        RUN


rule draw_correlations:
    input:
        "results/tables/correlations_limit.csv",
        "results/tables/simulated_correlations.csv",
        "results/tables/ageing.csv",
        "results/tables/ageing_limit.csv",
    output:
        "results/figures/figure12_correlations.pdf",
        "results/previews/figure12_correlations.png",
    log:
        "results/logs/draw_correlations.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_correlations.py"),
    shell:
        RUN


rule draw_large_deviations:
    input:
        "results/tables/large_deviations.csv",
        "results/tables/large_deviations_limit.csv",
    output:
        "results/figures/figure13_large_deviations.pdf",
        "results/previews/figure13_large_deviations.png",
    log:
        "results/logs/draw_large_deviations.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_large_deviations.py"),
    shell:
        RUN


rule draw_partial_filling:
    input:
        "results/tables/partial_filling.csv",
        "results/tables/partial_filling_limit.csv",
        "results/tables/partial_filling_early.csv",
    output:
        "results/figures/figure14_partial_filling.pdf",
        "results/previews/figure14_partial_filling.png",
    log:
        "results/logs/draw_partial_filling.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_partial_filling.py"),
    shell:
        RUN


rule draw_dimensions:
    input:
        "results/tables/decay.csv",
        "results/tables/torus_1d.csv",
        "results/tables/torus_2d.csv",
        "results/tables/torus_3d.csv",
    output:
        "results/figures/figure15_dimensions.pdf",
        "results/previews/figure15_dimensions.png",
    log:
        "results/logs/draw_dimensions.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_dimensions.py"),
    shell:
        RUN


rule draw_annihilation:
    input:
        "results/tables/annihilation.csv",
        "results/tables/annihilation_moments.csv",
        "results/tables/annihilation_last_limit.csv",
        "results/tables/simulated_annihilation.csv",
    output:
        "results/figures/figure16_annihilation.pdf",
        "results/previews/figure16_annihilation.png",
    log:
        "results/logs/draw_annihilation.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_annihilation.py"),
    shell:
        RUN


rule draw_universality:
    input:
        "results/tables/last_times.csv",
        "results/tables/last_times_limit.csv",
        "results/tables/finite_size.csv",
        "results/tables/finite_size_limit.csv",
    output:
        "results/figures/figure17_universality.pdf",
        "results/previews/figure17_universality.png",
    log:
        "results/logs/draw_universality.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/figures/draw_universality.py"),
    shell:
        RUN
