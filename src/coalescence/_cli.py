"""The ``coalescence`` command. ``./reproduce`` starts the workflow through it too."""

import argparse
import hashlib
import json
import os
import shlex
import shutil
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from coalescence import __version__
from coalescence._workflow.config_files import ConfigError, read
from coalescence._workflow.sources import PACKAGE, PROJECT

_TARGETS = {"all", "tables", "figures", "audit", "verify", "accept", "arxiv"}
_CONFIG_FILES = {"--configfile", "--configfiles"}
# Options that take any number of values, and would swallow a target written after them.
_GREEDY = {*_CONFIG_FILES, "--config", "-C", "--sdm", "--software-deployment-method"}


def _plain_copy(path: Path, state: Path) -> Path:
    """Return a config file as JSON, since Snakemake reads it first and knows only clean UTF-8."""
    text = json.dumps(read(path))
    copy = state / "configs" / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_text(text)
    return copy


def snakemake_arguments(given: Sequence[str], folder: Path) -> list[str]:
    """Return Snakemake's command line, with the forms that it would trip over mended."""
    attached = tuple(f"{option}=" for option in _CONFIG_FILES)
    words = [w for word in given for w in word.split("=", 1 if word.startswith(attached) else 0)]
    targets, rest, option = [], [], ""
    for word, following in zip(words, [*words[1:], "-"], strict=False):
        if word.startswith("-"):
            option = word
            bare = word in ("--cores", "-c") and not (following.isdigit() or following == "all")
            rest += [word, "all"] if bare else [word]
        elif word in _TARGETS and option in _GREEDY:
            targets.append(word)
        else:
            # The overlays and profiles that come with the workflow keep their names everywhere.
            shipped = word.startswith("workflow/") and not Path(word).exists()
            value = str(PROJECT / word) if shipped else word
            if option in _CONFIG_FILES:
                value = str(_plain_copy(Path(value), folder / ".snakemake"))
            rest.append(value)
    if "--report" in rest:  # Without this, Snakemake reports on what is there, stale or missing.
        rest.append("--report-after-run")
    place = ["--snakefile", str(PROJECT / "Snakefile"), "--directory", str(folder)]
    profile = ["--workflow-profile", str(PROJECT / "workflow/profiles/default")]
    return [*targets, *place, *profile, *rest]


def build(folder: Path, arguments: Sequence[str], command: str) -> int:
    """Run the workflow in ``folder``. ``command`` is how the user would start it again."""
    folder = folder.absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if not (folder / "config.yaml").exists():
            shutil.copyfile(PROJECT / "config.yaml", folder / "config.yaml")
        line = snakemake_arguments(arguments, folder)
    except OSError as error:
        sys.exit(f"Cannot build in {folder}: {error.strerror}")
    except ConfigError as error:
        sys.exit(f"The configuration cannot be used:\n{error}")

    from snakemake.cli import main as snakemake  # Slow to import, and --help needs none of it.

    manifest, started = folder / "results" / "manifest.json", time.time()
    try:
        snakemake(line)
    except SystemExit as stop:
        if not isinstance(stop.code, int):
            raise
        if stop.code and any(folder.glob(".snakemake/locks/*")):
            print(
                "Another run is at work here, or one was killed and left its lock. If none is"
                f" running, clear the lock; finished work is kept:\n{command} --unlock",
                file=sys.stderr,
            )
        elif not stop.code and not arguments and manifest.stat().st_mtime < started:
            # With nothing to do, Snakemake skips the Snakefile's own closing words.
            print(f"The paper is at {manifest.with_name('paper.pdf')}", file=sys.stderr)
        return stop.code
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="coalescence", description="Exact laws of A+A->A on the complete graph."
    )
    parser.add_argument("--version", action="version", version=f"coalescence {__version__}")
    paper = parser.add_subparsers(dest="command", required=True).add_parser(
        "paper",
        help="build the paper in a folder",
        description="Build DIR/results/paper.pdf from DIR/config.yaml, which is made if missing.",
        epilog=f"Targets: {', '.join(sorted(_TARGETS))}.",
    )
    paper.add_argument("folder", metavar="DIR", type=Path, help="where to build")
    paper.add_argument("rest", nargs=argparse.REMAINDER, help="targets and options for Snakemake")
    parsed = parser.parse_args(arguments)
    if PROJECT.is_relative_to(PACKAGE) and not (PROJECT / "scripts" / "__pycache__").is_dir():
        # The installer compiled no bytecode. Keep Python from adding it to the installation.
        bytecode = parsed.folder.absolute() / ".snakemake" / "bytecode"
        sys.pycache_prefix = os.environ["PYTHONPYCACHEPREFIX"] = str(bytecode)
    return build(parsed.folder, parsed.rest, f"coalescence paper {shlex.quote(str(parsed.folder))}")
