"""Setting up a machine. This runs before any package is installed, on the standard library."""

import sys


class SetupError(Exception):
    """Something could not be set up. The message is meant for the user."""


def say(message: str) -> None:
    print(f"set-up: {message}", file=sys.stderr, flush=True)
