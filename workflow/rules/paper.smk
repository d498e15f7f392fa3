# The generated macros, the paper, its archive and the pages of the report.

import os
import shutil

from coalescence._workflow.typesetting.sources import SUPPORT, text_files

DRAWN = {name: drawing(name) for name in FIGURES}
MACROS = expand("results/latex/{part}.tex", part=["parameters", "numbers", "tables"])
# As with config.yaml, an importing workflow's own paper/ is not ours to read.
TEXT = text_files(with_own=this_run.is_main)


rule write_parameters:
    output:
        "results/latex/parameters.tex",
    log:
        "results/logs/write_parameters.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call(
            "scripts/paper/write_parameters.py",
            config=config,
            false_alarms=FALSE_ALARMS,
            figures=DRAWN,
        ),
    shell:
        RUN


# It follows every table, through the macros, so a run without TeX still makes them all.
rule compile_paper:
    input:
        MACROS,
        all_figures,
    output:
        "results/paper.pdf",
        references="results/latex/main.bbl",
        labels="results/latex/main.aux",
        sources="results/latex/sources.json",
    log:
        "results/logs/compile_paper.log",
    retries: 0
    localrule: True
    conda:
        LATEX_ENV
    resources:
        local_jobs=1,
    params:
        **call(
            "scripts/paper/compile_paper.py", with_own=this_run.is_main, conda=this_run.uses_conda
        ),
        text=digest([*TEXT.values(), *SUPPORT], list(TEXT)),
        # Another TeX makes another PDF. The size of its program tells it without starting it.
        tex=[os.path.getsize(path) for path in map(shutil.which, ["pdflatex", "tectonic"]) if path],
    shell:
        RUN


rule pack_arxiv:
    input:
        "results/latex/sources.json",
        "results/latex/main.bbl",
        MACROS,
        all_figures,
    output:
        "results/arxiv.tar.gz",
    log:
        "results/logs/pack_arxiv.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/paper/pack_arxiv.py", with_own=this_run.is_main),
        text=digest([*TEXT.values(), *SUPPORT], list(TEXT)),
    shell:
        RUN


rule write_figure_pages:
    input:
        "results/latex/main.aux",
        [[*figure_rule(name).output, *figure_rule(name).input] for name in DRAWN],
    output:
        [
            report(f"results/previews/{stem}.html", category="Figures", labels={"figure": stem})
            for stem in (Path(files["pdf"]).stem for files in DRAWN.values())
        ],
    log:
        "results/logs/write_figure_pages.log",
    retries: 0
    localrule: True
    conda:
        PYTHON_ENV
    resources:
        local_jobs=1,
    params:
        **call("scripts/paper/write_figure_pages.py", figures=DRAWN),
    shell:
        RUN


onsuccess:
    for what, rule_name in {"paper": "compile_paper", "archive": "pack_arxiv"}.items():
        if place := this_run.made(rule_name):
            logger.info(f"The {what} is at {place}")


onerror:
    if this_run.failed() == {"compile_paper"} and not has_tex():
        sys.exit(
            f"The tables and figures are in {Path('results').absolute()}\n{engines.advice()}"
        )
