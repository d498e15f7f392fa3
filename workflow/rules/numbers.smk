# The numbers and the table rows that the text quotes, as LaTeX macros.

from coalescence._workflow.typesetting import written_for


rule write_numbers:
    input:
        all_tables,
    output:
        "results/latex/numbers.tex",
    log:
        "results/logs/write_numbers.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call(
            "scripts/paper/write_numbers.py",
            changed_keys=written_for.changed_keys(config, with_own=this_run.is_main),
        ),
    shell:
        RUN


rule write_tables:
    input:
        "results/audit.csv",
        all_tables,
    output:
        "results/latex/tables.tex",
    log:
        "results/logs/write_tables.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/paper/write_tables.py"),
    shell:
        RUN
