"""Python's search path, with the user's PYTHONPATH out of the way."""

import os
import sys
from pathlib import Path


def installed_first() -> list[str]:
    """Return sys.path with the folders of PYTHONPATH moved to its end.

    On a cluster, `module load` puts other versions of our packages there. No job sees them.
    """
    entries = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    foreign = {str(Path(entry).absolute()) for entry in entries}
    first = [folder for folder in sys.path if folder not in foreign]
    last = [folder for folder in sys.path if folder in foreign]
    return [*first, *last]
