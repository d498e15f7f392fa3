"""Snakemake's options for a run: the user's words, their profile, and our own defaults."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from coalescence._cli import arguments, internals, surroundings
from coalescence._workflow import PROJECT


@dataclass(frozen=True)
class Request:
    parser: Any  # Snakemake's
    options: Namespace
    wants_full_output: bool  # Snakemake's own, in place of our display


def read_request(given: Sequence[str], folder: Path) -> Request:
    line = ["--snakefile", str(PROJECT / "Snakefile"), "--directory", str(folder)]
    line += arguments.for_snakemake(given)
    our_defaults = str(PROJECT / "workflow/profiles/default")

    parser, options = internals.all_options(["--workflow-profile", our_defaults, *line])
    as_typed = internals.typed_options(line)
    without_our_defaults = as_typed
    if options.profile:
        _, without_our_defaults = internals.all_options(["--workflow-profile", "none", *line])
        for name in surroundings.NOT_FROM_PROFILES:
            setattr(options, name, getattr(as_typed, name))

    # Our default of all cores yields to the user's number. In a local run --jobs means the same.
    jobs_mean_cores = without_our_defaults.jobs and internals.is_local(options)
    if without_our_defaults.cores or jobs_mean_cores:
        options.cores = without_our_defaults.cores
    if options.debug:  # There is one terminal for the prompts.
        options.cores = as_typed.cores or 1
    internals.drop_default_rate_limit(parser, options)
    # Without this, Snakemake reports on what is there, stale or missing.
    options.report_after_run = bool(options.report)

    wants_full_output = _asks_for_detail(as_typed) or _cannot_use_our_display(options)
    return Request(parser, options, wants_full_output)


def _asks_for_detail(options: Namespace) -> bool:
    sets_quietness = options.quiet is not None
    return bool(options.verbose or options.printshellcmds or options.debug_dag or sets_quietness)


def _cannot_use_our_display(options: Namespace) -> bool:
    # Our display reads each log as its job ends, which is before a storage has it.
    uses_storage = options.default_storage_provider
    return bool(options.dryrun or options.logger or options.debug or uses_storage)
