"""Starting the process from which local jobs are forked."""

import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from coalescence._workflow.runner import start


@contextmanager
def serving(folder: Path) -> Iterator[None]:
    """Offer warm starts to the jobs that this process's children run in ``folder``."""
    with tempfile.TemporaryDirectory() as private, socket.socket(socket.AF_UNIX) as listener:
        address = f"{private}/jobs"
        try:
            listener.bind(address)
        except OSError:  # The name is too long for a socket, perhaps.
            yield
            return
        listener.listen()
        os.environ[start.SERVER] = address
        descriptor = listener.fileno()
        command = [
            sys.executable,
            *start.PYTHON_OPTIONS,
            start.__file__,
            "--serve",
            str(descriptor),
        ]
        # The server ends when its standard input is closed, which leaving this block does.
        with subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, pass_fds=[descriptor]):
            listener.close()  # Should the server die, jobs are then refused instead of waiting.
            yield
