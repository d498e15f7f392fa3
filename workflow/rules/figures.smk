# Figures 1 to 9 keep the numbers they have in the source article.


rule draw_survivors:
    input:
        **job("draw_survivors", tables("survivors", "simulated_survivors")),
    output:
        figure(1, "survivors"),
    log:
        "results/logs/draw_survivors.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_survivor_moments:
    input:
        **job("draw_survivor_moments", with_limit("survivor_moments")),
    output:
        figure(2, "survivor_moments"),
    log:
        "results/logs/draw_survivor_moments.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_survivor_collapse:
    input:
        **job("draw_survivor_collapse", with_limit("survivor_collapse")),
    output:
        figure(3, "survivor_collapse"),
    log:
        "results/logs/draw_survivor_collapse.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_staircase:
    input:
        **job("draw_staircase", tables("staircase")),
    output:
        figure(4, "staircase"),
    log:
        "results/logs/draw_staircase.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_passage_moments:
    input:
        **job("draw_passage_moments", with_limit("passage_moments")),
    output:
        figure(5, "passage_moments"),
    log:
        "results/logs/draw_passage_moments.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_passage_collapse:
    input:
        **job("draw_passage_collapse", with_limit("passage_collapse")),
    output:
        figure(6, "passage_collapse"),
    log:
        "results/logs/draw_passage_collapse.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_late_moments:
    input:
        **job("draw_late_moments", with_limit("late_moments")),
    output:
        figure(7, "late_moments"),
    log:
        "results/logs/draw_late_moments.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_late_collapse:
    input:
        **job("draw_late_collapse", with_limit("late_collapse")),
    output:
        figure(8, "late_collapse"),
    log:
        "results/logs/draw_late_collapse.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_limit_density:
    input:
        **job("draw_limit_density", tables("limit_density")),
    output:
        figure(9, "limit_density"),
    log:
        "results/logs/draw_limit_density.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_agreement:
    input:
        **job("draw_agreement", tables("agreement")),
    output:
        figure(10, "agreement"),
    log:
        "results/logs/draw_agreement.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_convergence:
    input:
        **job("draw_convergence", tables("convergence", "convergence_orders")),
    output:
        figure(11, "convergence"),
    log:
        "results/logs/draw_convergence.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_correlations:
    input:
        **job(
            "draw_correlations",
            with_limit("correlations"),
            tables("simulated_correlations"),
            with_limit("ageing"),
        ),
    output:
        figure(12, "correlations"),
    log:
        "results/logs/draw_correlations.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_large_deviations:
    input:
        **job("draw_large_deviations", with_limit("large_deviations")),
    output:
        figure(13, "large_deviations"),
    log:
        "results/logs/draw_large_deviations.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(replicas=cfg.replicas),
    shell:
        RUN


rule draw_partial_filling:
    input:
        **job("draw_partial_filling", with_limit("partial_filling")),
    output:
        figure(14, "partial_filling"),
    log:
        "results/logs/draw_partial_filling.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule draw_dimensions:
    input:
        **job("draw_dimensions", tables("decay"), TORI),
    output:
        figure(15, "dimensions"),
    log:
        "results/logs/draw_dimensions.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


PAGES = figure_pages()


rule write_figure_pages:
    input:
        **job("write_figure_pages"),
        shown=flatten([[p["picture"], p["script"], p["tables"]] for p in PAGES.values()]),
    output:
        list(PAGES),
    log:
        "results/logs/write_figure_pages.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(figures=list(PAGES.values())),
    shell:
        RUN
