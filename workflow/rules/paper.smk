# The generated macros, the paper and its archive.


rule write_parameters:
    input:
        **job("write_parameters"),
    output:
        "results/latex/parameters.tex",
    log:
        "results/logs/write_parameters.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(config=cfg.model_dump(), false_alarms=FALSE_ALARMS["simulators"]),
    shell:
        RUN


rule write_numbers:
    input:
        **job(
            "write_numbers",
            tables("agreement", "ageing", "certification", "confirmations", "convergence_orders"),
            tables("decay", "large_deviations", "limit_checks", "simulated_correlations"),
            tables("late_moments_limit"),
            TORI,
        ),
    output:
        "results/latex/numbers.tex",
    log:
        "results/logs/write_numbers.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule write_tables:
    input:
        **job("write_tables", tables("rounding"), AUDIT),
    output:
        "results/latex/tables.tex",
    log:
        "results/logs/write_tables.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


DOCUMENT = paper_sources("*.tex") + products("results/latex") + products("results/figures")


rule compile_paper:
    """Waits for every table, so that a run without TeX still makes them all."""
    input:
        **job("compile_paper", DOCUMENT, paper_sources("*.bib")),
        after=[*products("results/tables"), AUDIT],
    output:
        PAPER,
        "results/latex/main.bbl",
    log:
        "results/logs/compile_paper.log",
    localrule: True
    conda:
        LATEX_ENV
    params:
        settings(engine="tectonic" if CONDA else None),
    shell:
        RUN


rule pack_arxiv:
    input:
        **job("pack_arxiv", DOCUMENT, "results/latex/main.bbl"),
    output:
        "results/arxiv.tar.gz",
    log:
        "results/logs/pack_arxiv.log",
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN
