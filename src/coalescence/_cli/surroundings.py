"""What a launch takes from its user's shell and profiles."""

import os
from pathlib import Path

# Snakemake's options that can leave an output stale. They count only on the command line.
NOT_FROM_PROFILES = [
    "allowed_rules",
    "batch",
    "cache",
    "consider_ancient",
    "drop_metadata",
    "ignore_incomplete",
    "keep_incomplete",
    "omit_from",
    "rerun_triggers",
    "touch",
    "trust_io_cache",
    "until",
]


def prepare_launch() -> None:
    """Ready this process to start uv, Snakemake or any other Python."""
    for name in list(os.environ):
        if name.startswith("PYTHON"):
            del os.environ[name]
    try:
        Path.home()
    except RuntimeError:  # Snakemake needs one to look for profiles in, if only in vain.
        os.environ["HOME"] = "/"
