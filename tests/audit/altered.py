"""Altered copies of the modules that hold the claims."""

import ast
from functools import cache
from pathlib import Path

from coalescence._audit import report

FOLDER = Path(report.__file__).parent
MODULES = sorted([*FOLDER.glob("section_*.py"), *FOLDER.glob("appendix_*.py")])
CHECKS = {
    node.decorator_list[0].args[0].value: (path, node.lineno)
    for path in MODULES
    for node in ast.parse(path.read_text(encoding="utf-8")).body
    if isinstance(node, ast.FunctionDef) and node.name == "_"
}


@cache
def source(label):
    return CHECKS[label][0].read_text(encoding="utf-8")


def load(code):
    """Run a module's code, and return its names."""
    namespace = {}
    exec(compile(code, "<altered>", "exec"), namespace)
    return namespace


def verdict(label, namespace):
    (claim,) = (claim for claim in namespace["claims"] if claim.label == label)
    return claim.examine().verdict
