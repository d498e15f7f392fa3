"""The progress bar of a run in a terminal."""

import sys
from collections.abc import Iterable
from typing import Self


class Bar:
    """Shows how many jobs are done, for how long the run has lasted, and what is running."""

    def __init__(self, total: int) -> None:
        from rich import progress  # Slow to import, and most runs have no terminal.
        from rich.console import Console
        from rich.table import Column

        running = Column(no_wrap=True, overflow="ellipsis", ratio=1)
        self._progress = progress.Progress(
            progress.SpinnerColumn(),
            progress.BarColumn(20),
            progress.MofNCompleteColumn(),
            progress.TimeElapsedColumn(),
            progress.TextColumn("{task.description}", markup=False, table_column=running),
            console=Console(stderr=True),
            expand=True,
            transient=True,
            refresh_per_second=5,
        )
        self._task = self._progress.add_task("", total=total)

    @classmethod
    def start(cls, total: int) -> Self | None:
        """Start a bar, or return None where there is no terminal that can redraw one."""
        if not sys.stderr.isatty():
            return None
        bar = cls(total)
        if not bar._progress.console.is_interactive:
            return None
        bar._progress.start()
        return bar

    def update(self, done: int, running: Iterable[str]) -> None:
        self._progress.update(self._task, completed=done, description=", ".join(running))

    def stop(self) -> float:
        """Take the bar off the screen, and return the seconds since it started."""
        self._progress.stop()
        (task,) = self._progress.tasks
        return task.elapsed or 0.0
