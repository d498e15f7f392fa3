"""The workflow's rules as two Mermaid diagrams: the whole flow, and the inside of its boxes."""

import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# 7[label = "solve_decay", color = "0.21 0.6 0.85", style="rounded"];
_RULE = re.compile(r'(?P<number>\d+)\[label = "(?P<name>\w+)"')
# 7 -> 12
_ARROW = re.compile(r"(?P<start>\d+) -> (?P<end>\d+)")
# These only name what to build.
_TARGETS = ["all", "tables", "figures"]

# For each rule, the rules whose outputs it reads.
Graph = dict[str, set[str]]


def read_graph() -> Graph:
    command = [sys.executable, "-m", "snakemake", *_TARGETS, "--rulegraph", "dot"]
    done = subprocess.run(command, cwd=ROOT, text=True, capture_output=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    names = {rule["number"]: rule["name"] for rule in _RULE.finditer(done.stdout)}
    graph: Graph = {name: set() for name in names.values()}
    for arrow in _ARROW.finditer(done.stdout):
        graph[names[arrow["end"]]].add(names[arrow["start"]])
    return graph


def ancestors(graph: Graph) -> Graph:
    """Return for each rule all the rules that must run before it."""
    found: Graph = {}
    for rule in TopologicalSorter(graph).static_order():
        found[rule] = graph[rule].union(*(found[parent] for parent in graph[rule]))
    return found


def mermaid(graph: Graph, labels: list[str]) -> str:
    """Draw the arrows that no longer path implies."""
    before = ancestors(graph)
    lines = ["```mermaid", "flowchart LR", *(f"    {label}" for label in labels)]
    for rule, parents in sorted(graph.items()):
        implied = set().union(*(before[parent] for parent in parents))
        lines += [f"    {parent} --> {rule}" for parent in sorted(parents - implied)]
    return "\n".join([*lines, "```"])


def overview(graph: Graph, tables: set[str], figures: set[str]) -> str:
    """Draw the whole flow, with one box for the rules of the tables and one for the figures'."""
    box = dict.fromkeys(tables, "tables") | dict.fromkeys(figures, "figures")
    merged: Graph = {"config": set(), "tables": {"config"}, "figures": {"tables"}}
    for rule, parents in graph.items():
        if rule not in box:
            merged[rule] = {box.get(parent, parent) for parent in parents}
    merged["write_parameters"].add("config")
    merged["paper"] = {"compile_paper"}
    labels = [
        'config(["config.yaml"])',
        f'tables[["the tables: {len(tables)} rules"]]',
        f'figures[["the figures: {len(figures)} rules"]]',
        'paper(["paper.pdf"])',
    ]
    return mermaid(merged, labels)


def section() -> str:
    """Return the text that ends docs/architecture.md."""
    graph = read_graph()
    tables = ancestors(graph)["describe_tables"]
    figures = graph["figures"]
    for target in _TARGETS:
        del graph[target]

    inside = {rule: graph[rule] for rule in tables | figures}
    read_inside = set().union(*inside.values())
    alone = [rule for rule in sorted(tables) if not inside[rule] and rule not in read_inside]
    names = ", ".join(f"`{rule}`" for rule in alone)
    paragraphs = [
        overview(graph, tables, figures),
        "These are the rules inside the two boxes. Each `draw_` rule makes a figure.",
        mermaid(inside, labels=[]),
        f"The first box also holds these rules, which need no input and feed no figure: {names}.",
    ]
    return "\n\n".join(paragraphs)
