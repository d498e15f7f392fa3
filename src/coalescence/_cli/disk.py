"""Finding out whether a disk is full. A job cannot say so in a log on that same disk."""

import errno
import os
import tempfile
from pathlib import Path

# More than a failed job gives back when its drafts and Snakemake's markers are removed.
_TRIAL_BYTES = 2**22


def lack_of_space(folder: Path) -> str | None:
    """Return a sentence if there is no room in a folder. A trial file also finds a quota."""
    try:
        with tempfile.TemporaryFile(dir=folder, buffering=0) as trial:
            written = 0
            while written < _TRIAL_BYTES:
                written += trial.write(os.urandom(2**16))
            os.fsync(trial.fileno())
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            return f"The disk that holds {folder} is full ({error.strerror})."
    return None
