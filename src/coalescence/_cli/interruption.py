"""Ctrl-C ends a command with one line, whenever it comes."""

import signal
import sys
from typing import Self


class Interruption:
    """Notes the signal itself, since its KeyboardInterrupt may not arrive as one.

    Snakemake reports it as a fault of the Snakefile or of a rule, if it is raised in their code.
    """

    happened = False

    def __enter__(self) -> Self:
        # A shell has what it runs in the background ignore the signal.
        self._watching = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if self._watching:
            signal.signal(signal.SIGINT, self._note)
        return self

    def __exit__(self, *_: object) -> None:
        if self._watching:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if self.happened:
            sys.exit("Interrupted. Finished work is kept.")

    def _note(self, *_: object) -> None:
        self.happened = True
        raise KeyboardInterrupt
