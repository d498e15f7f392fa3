# Exact solutions at finite sizes.


rule solve_survivors:
    input:
        **job("solve_survivors"),
    output:
        tables("survivors"),
    log:
        "results/logs/solve_survivors.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.survivors),
    shell:
        RUN


rule certify_solvers:
    input:
        **job("certify_solvers"),
    output:
        tables("certification"),
    log:
        "results/logs/certify_solvers.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.certification),
    shell:
        RUN


rule measure_rounding:
    input:
        **job("measure_rounding"),
    output:
        tables("rounding"),
    log:
        "results/logs/measure_rounding.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(cfg.rounding),
    shell:
        RUN
