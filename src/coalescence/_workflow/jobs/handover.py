"""How a script receives its arguments and hands over its outputs."""

import argparse
import glob
import inspect
import json
import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path


def run(main: Callable[..., None]) -> None:
    """Call ``main(*outputs, *inputs, **settings)`` with what the command line gives.

    ``main`` writes to drafts of the same names in hidden folders. They take the outputs' places
    only once it has returned, so that a job killed half-way leaves nothing like a result.
    """
    script = Path(sys.argv[0]).name
    given = _parse_command_line(main.__doc__)
    if not given.settings.startswith("{"):
        sys.exit(f"{script} was given {given.settings}: write its params as settings(KEY=VALUE)")
    settings = json.loads(given.settings)
    drafts = {output: _draft_of(output) for output in given.outputs}
    files = [*drafts.values(), *given.inputs]

    try:
        inspect.signature(main).bind(*files, **settings)
    except TypeError as error:
        gives = f"{len(drafts)} outputs, {len(given.inputs)} inputs and {given.settings:.200}"
        sys.exit(f"main in {script} does not fit its rule, which gives {gives}: {error}")

    for output, draft in drafts.items():
        _remove_abandoned_drafts(output)
        draft.parent.mkdir(parents=True)
    try:
        main(*files, **settings)
        missing = [str(output) for output, draft in drafts.items() if not draft.exists()]
        if missing:
            sys.exit(f"{script} did not write {', '.join(missing)}")
        for output, draft in drafts.items():
            draft.replace(output)
    finally:
        for draft in drafts.values():
            shutil.rmtree(draft.parent, ignore_errors=True)


def _parse_command_line(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("settings", nargs="?", default="{}", help="a JSON object")
    parser.add_argument("--inputs", nargs="*", type=Path, default=[])
    parser.add_argument("--outputs", nargs="*", type=Path, default=[])
    parser.add_argument("--packages", help="from the rules of released.smk, and not used")
    return parser.parse_args()


def _draft_of(output: Path) -> Path:
    """Return results/tables/.decay.csv.PID/decay.csv for results/tables/decay.csv."""
    hidden_folder = output.with_name(f".{output.name}.{os.getpid()}")
    return hidden_folder / output.name


def _remove_abandoned_drafts(output: Path) -> None:
    for hidden_folder in output.parent.glob(f".{glob.escape(output.name)}.[0-9]*"):
        shutil.rmtree(hidden_folder, ignore_errors=True)
