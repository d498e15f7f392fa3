# Rebuild the paper: config.yaml -> tables -> figures and numbers -> results/paper.pdf.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"
include: "workflow/rules/exact.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/limits.smk"
include: "workflow/rules/beyond.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/paper.smk"
include: "workflow/rules/audit.smk"


report: "workflow/report/workflow.rst"


rule all:
    """The paper, with every table and figure, the audit, the manifest and the report's pages."""
    default_target: True
    input:
        # Each by name, or Snakemake would not remake one that has been deleted.
        rules.write_manifest.input.data,
        rules.write_manifest.output,
        rules.write_figure_pages.output,


rule tables:
    input:
        products("results/tables"),


rule figures:
    input:
        products("results/figures"),


rule audit:
    input:
        AUDIT,


rule arxiv:
    input:
        rules.pack_arxiv.output,


onsuccess:
    announce(PAPER, *rules.pack_arxiv.output)


onerror:
    ask_for_tex()
