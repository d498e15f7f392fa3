# Rebuild the paper: config.yaml -> tables -> figures and numbers -> results/paper.pdf.

import sys
from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")

# A checkout runs its own library, whichever copy is installed.
sys.path[:0] = map(str, Path(workflow.basedir).glob("src"))

from coalescence._workflow.planning.declarations import *
from coalescence._workflow.planning.internals import Plan

plan = Plan(workflow)
cfg = plan.config()
config.update(cfg.model_dump())


include: "workflow/rules/templates.smk"
include: "workflow/rules/exact.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/limits.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/paper.smk"


report: "workflow/report/workflow.rst"


rule all:
    """The paper, with every table and figure, the audit, the manifest and the report's pages."""
    default_target: True
    input:
        # Each by name, or Snakemake would not remake one that has been deleted.
        plan.products(TABLES, FIGURES, AUDIT, PAPER, MANIFEST, "results/previews/*.html"),


rule tables:
    input:
        plan.products(TABLES),


rule figures:
    input:
        plan.products(FIGURES),


rule audit:
    input:
        AUDIT,


rule arxiv:
    input:
        ARCHIVE,


plan.complete_rules()
