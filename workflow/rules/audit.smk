# Evidence for a referee: the audit of the article, the manifest and the reference tables.

from importlib.metadata import version

from coalescence._workflow.typesetting.engines import find_engine


use rule light as audit_article with:
    output:
        AUDIT,
    priority: 1


use rule light as write_manifest with:
    input:
        plan.products(TABLES, FIGURES, AUDIT, PAPER),
    output:
        MANIFEST,
    params:
        settings(
            config=cfg.model_dump(), packages=pinned_packages(), snakemake=version("snakemake")
        ),


use rule light as check_reference with:
    output:
        temp("results/reference-applies"),
    priority: 2
    params:
        settings(reference=reference(), config=cfg.model_dump()),


use rule light as verify with:
    input:
        rules.check_reference.output,
        plan.products(TABLES, AUDIT),
        lambda _: [PAPER, MANIFEST] if plan.uses_conda or find_engine() else [],
    params:
        settings(reference=reference(), config=cfg.model_dump()),


use rule light as accept with:
    input:
        plan.products(TABLES, AUDIT),
    params:
        settings(reference="results/reference", previous=reference(), config=cfg.model_dump()),
