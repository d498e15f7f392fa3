# The generated macros, the paper, its archive and the pages of the report.

from coalescence._workflow.planning.sources import paper_files
from coalescence._workflow.typesetting import engines

TEXT, DRAWN = paper_files(), plan.figures()
GENERATED = plan.products(MACROS, FIGURES)


use rule light as write_parameters with:
    output:
        "results/latex/parameters.tex",
    params:
        settings(
            config=cfg.model_dump(),
            false_alarms=FALSE_ALARMS,
            figures={name: files["pdf"] for name, files in DRAWN.items()},
        ),


use rule light as write_numbers with:
    input:
        plan.products(TABLES),
    output:
        "results/latex/numbers.tex",


use rule light as write_tables with:
    input:
        tables("rounding", "universality"),
        AUDIT,
    output:
        "results/latex/tables.tex",


# It follows every table, through the macros, so a run without TeX still makes them all.
use rule light as compile_paper with:
    input:
        *TEXT.values(),
        GENERATED,
    output:
        PAPER,
        references="results/latex/main.bbl",
        labels="results/latex/main.aux",
        sources="results/latex/sources.json",
    conda:
        LATEX_ENV
    params:
        settings(text=TEXT, generated=GENERATED, conda=plan.uses_conda),


use rule light as pack_arxiv with:
    input:
        rules.compile_paper.output.sources,
        rules.compile_paper.output.references,
        *TEXT.values(),
        GENERATED,
    output:
        ARCHIVE,


use rule light as write_figure_pages with:
    input:
        rules.compile_paper.output.labels,
        [[f["picture"], f["script"], *f["tables"]] for f in DRAWN.values()],
    output:
        [
            report(str(page), category="Figures", labels={"figure": page.stem})
            for page in (Path(f["picture"]).with_suffix(".html") for f in DRAWN.values())
        ],
    params:
        settings(figures=DRAWN, labels=str(rules.compile_paper.output.labels)),


onsuccess:
    for what, file in {"paper": PAPER, "archive": ARCHIVE}.items():
        if plan.made(file):
            logger.info(f"The {what} is at {Path(file).absolute()}")


onerror:
    if plan.failed() == {"compile_paper"} and not (plan.uses_conda or engines.find_engine()):
        sys.exit(
            f"The tables and figures are in {Path('results').absolute()}\n{engines.advice()}"
        )
