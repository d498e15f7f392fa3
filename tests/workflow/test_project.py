"""Files that are derived from others, or that outside tools must be able to read."""

import re
import runpy
import sys

import yaml
from checkout import BIN, ROOT, run

import coalescence


def test_the_conda_pins_are_those_of_the_lock():
    exported = runpy.run_path(ROOT / "workflow/export_envs.py")["exported"]()
    assert (ROOT / "envs/python.yaml").read_text() == exported, "run workflow/export_envs.py"


def test_the_rule_graph_in_the_docs_is_the_workflow_s():
    page = runpy.run_path(ROOT / "workflow/draw_rule_graph.py")["updated_page"]()
    assert (ROOT / "docs/architecture.md").read_text() == page, "run workflow/draw_rule_graph.py"


def test_hosted_ci_and_the_citation_file_fit_their_schemas():
    schemas = {
        "github-workflows": ".github/workflows/paper.yml",
        "citation-file-format": "CITATION.cff",
    }
    for schema, file in schemas.items():
        run([BIN / "check-jsonschema", "--builtin-schema", f"vendor.{schema}", file], ROOT)
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == coalescence.__version__


def test_the_snakefile_imports_nothing_that_a_host_with_only_snakemake_lacks():
    rules = (ROOT / "workflow/rules/common.smk").read_text()
    imports = re.findall(r"^from coalescence.*", rules, re.MULTILINE)
    code = "\n".join([*imports, "import sys; print(*sys.modules)"])
    loaded = set(run([sys.executable, "-c", code], ROOT).split())
    assert "pydantic" in loaded
    assert not loaded & {"numpy", "flint", "sympy", "mpmath"}
