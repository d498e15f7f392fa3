"""How a script receives its arguments and hands over its outputs."""

import argparse
import json
import os
import sys
from collections.abc import Callable
from itertools import takewhile
from pathlib import Path


def run(main: Callable[..., None]) -> None:
    """Call ``main(*outputs, *inputs, **settings)`` with what the command line gives.

    ``main`` writes to hidden drafts, which take the outputs' names only once it has returned, so
    that a job killed half-way leaves nothing that looks like a result.
    """
    parser = argparse.ArgumentParser(description=main.__doc__)
    parser.add_argument("settings", nargs="?", type=json.loads, default={}, help="a JSON object")
    parser.add_argument("--inputs", nargs="*", type=Path, default=[])
    parser.add_argument("--outputs", nargs="*", type=Path, default=[])
    arguments = parser.parse_args()
    # A rule's own inputs are followed by its script and the code that the script imports.
    inputs = takewhile(lambda path: path != Path(sys.argv[0]), arguments.inputs)
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}") for path in arguments.outputs}
    for path in drafts:
        for abandoned in path.parent.glob(f".{path.name}.*"):
            abandoned.unlink(missing_ok=True)
    try:
        main(*drafts.values(), *inputs, **arguments.settings)
        for path, draft in drafts.items():
            draft.replace(path)
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
