"""Where ./reproduce goes on, once it has set up .venv and changed to that Python.

python -m coalescence._cli.checkout COMMAND ROOT [ARGUMENTS]

COMMAND is how the user would start the build again, ROOT is the checkout, and the ARGUMENTS are
for Snakemake.
"""

import sys
from pathlib import Path

from coalescence._cli import build
from coalescence._workflow import PACKAGE, PROJECT


def main(command: str, root: str, *arguments: str) -> int:
    # A copy of the library that pip has put in .venv would build its own text and scripts.
    if not PROJECT.samefile(root):
        sys.exit(
            f"{sys.prefix} holds another copy of the library, {PACKAGE}, in place of the one in"
            f" {root}. Delete that environment, and {command} will make it again."
        )
    return build(Path(root), arguments, command)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
