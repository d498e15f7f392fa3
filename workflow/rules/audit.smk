# Evidence for a referee: the audit of the article, the manifest and the reference tables.


TABLES = [*products("results/tables"), AUDIT]


rule audit_article:
    input:
        **job("audit_article"),
    output:
        AUDIT,
    log:
        "results/logs/audit_article.log",
    priority: 1
    localrule: True
    conda:
        PYTHON_ENV
    shell:
        RUN


rule write_manifest:
    input:
        **job("write_manifest", TABLES, products("results/figures"), PAPER),
    output:
        "results/manifest.json",
    log:
        "results/logs/write_manifest.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(
            config=cfg.model_dump(), packages=pinned_packages(), snakemake=version("snakemake")
        ),
    shell:
        RUN


rule check_reference:
    input:
        **job("check_reference"),
    output:
        temp("results/reference-applies"),
    log:
        "results/logs/check_reference.log",
    priority: 2
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(reference=reference(), config=cfg.model_dump()),
    shell:
        RUN


rule verify:
    input:
        **job(
            "verify",
            rules.check_reference.output,
            TABLES,
            [PAPER, rules.write_manifest.output] if CONDA or tex.find_engine() else [],
        ),
    log:
        "results/logs/verify.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(results="results", reference=reference()),
    shell:
        RUN


rule accept:
    input:
        **job("accept", TABLES),
    log:
        "results/logs/accept.log",
    localrule: True
    conda:
        PYTHON_ENV
    params:
        settings(reference="results/reference", config=cfg.model_dump()),
    shell:
        RUN
