"""A server that imports the heavy packages once, and forks a copy of itself for each local job.

Importing takes longer than most jobs do. A job that finds no server starts cold, and gives the
same bytes: so it is under plain `snakemake`, with conda, on a cluster, and on macOS, whose system
libraries do not survive a fork.
"""

import fcntl
import json
import os
import select
import socket
import sys
from argparse import Namespace
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from coalescence._workflow.runner import job, sources


def serve(descriptor: int) -> None:
    """Run each command line that reaches a listening socket, until standard input is closed."""
    listener = socket.socket(fileno=descriptor)
    # No job depends on this module for its result, nor on what `_import_for` loads of ours.
    needed_by_all = set(sources.loaded()) - {Path(__file__)}
    while True:
        readable, _, _ = select.select([listener, sys.stdin], [], [])
        if sys.stdin in readable:
            break
        client, _ = listener.accept()
        with client, client.makefile() as request:
            line = request.readline()
            if not line:
                continue
            asked = job.parse(json.loads(line))
            with suppress(Exception):  # The job meets the same fault, and reports it.
                _import_for(asked.script)
            is_the_copy = os.fork() == 0
            if is_the_copy:
                listener.close()
                sources.keep_only(needed_by_all)
                _run_and_exit(asked, client)
        _collect_copies(wait=False)
    _collect_copies(wait=True)


def _import_for(script: Path) -> None:
    """Import what a script probably needs, going by its name. A wrong guess only costs time."""
    if script.parent.name != "paper":  # An edit to the text should wait for nothing.
        import_module("numpy")
    if script.name.startswith("draw_"):
        _warm_up_matplotlib()
    elif script.name.startswith("simulate_"):
        _warm_up_numba()


@cache
def _warm_up_matplotlib() -> None:
    import_module("coalescence._workflow.drawing.style").warm_up()


@cache
def _warm_up_numba() -> None:
    import_module("numba.core.registry").cpu_target.target_context.refresh()


def _run_and_exit(asked: Namespace, client: socket.socket) -> NoReturn:
    try:
        # If Snakemake ends the client, its socket closes, and SIGIO then ends this copy too.
        fcntl.fcntl(client, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(client, fcntl.F_SETFL, os.O_ASYNC)
        status = job.run(asked)
        client.send(bytes([status]))
    finally:
        os._exit(0)


def _collect_copies(wait: bool) -> None:
    """Take leave of the copies that have ended, or wait for all of them."""
    with suppress(ChildProcessError):  # There are none left.
        while True:
            ended, _ = os.waitpid(-1, 0 if wait else os.WNOHANG)
            if not ended:
                return
