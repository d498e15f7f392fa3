"""What a run shows: a bar in a terminal, a line for each job elsewhere, and any cause last.

Snakemake's logger plugin `rich` keeps a bar for every finished rule, so with this many rules those
that are running fall off the screen. It also has no form for a log file.
"""

import logging
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from coalescence._cli import disk
from coalescence._cli.progress import Bar

# The beginnings of the few remarks of Snakemake's that are worth showing during a run.
_NEWS = ("Nothing to be done", "Creating conda environment", "Report created")
# Snakemake's own accounts of a job's failure, which say only that it failed.
_ECHOES = ("CalledProcessError", "At least one job did not", "Exiting because a job execution")
_SIGNAL_ECHOES = ("KeyboardInterrupt", "Cancelling snakemake on user request")
_NO_CAUSE = "It left no message. Was it out of memory?"
_MOST_CAUSES = 3
_MOST_LINES_OF_A_CLUSTER_S_LOG = 10


@dataclass(frozen=True)
class _Job:
    name: str
    logs: list[str]


class Screen:
    """Shows Snakemake's log records. On leaving, it prints what the jobs had to say."""

    def __init__(self, folder: Path, interrupted: Callable[[], bool]) -> None:
        self.started = False
        self._interrupted = interrupted
        self._folder = folder
        self._bar: Bar | None = None
        self._done = 0
        self._total = 0
        # By Snakemake's number for the job.
        self._running: dict[int, _Job] = {}
        self._failures: dict[int, tuple[_Job, str]] = {}
        self._logs_of_finished_jobs: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            seconds = self._bar.stop()
            _say(f"{self._done} of {self._total} jobs done in {seconds:.0f} s")
        print("".join(self._logs_of_finished_jobs), end="", flush=True)
        self._show_causes()

    def show(self, record: logging.LogRecord) -> None:
        fields = vars(record)
        match fields.get("event"):
            case "workflow_started":
                self.started = True
            case "run_info":
                # Snakemake sends the second; its interface for loggers documents the first.
                self._total = fields.get("total_job_count") or fields["stats"]["total"]
                self._bar = Bar.start(self._total)
            case "job_info":
                name = " ".join([fields["rule_name"], *fields["wildcards"].values()])
                self._running[fields["jobid"]] = _Job(name, fields["log"])
            case "job_finished":
                self._finish(fields["job_id"])
            case "job_error":
                self._fail(fields)
            case _ if record.levelno >= logging.WARNING:
                self._show_warning(record.getMessage())
            case None if record.levelno == logging.INFO:
                self._show_remark(record.getMessage())
        if self._bar:
            self._bar.update(self._done, [job.name for job in self._running.values()])

    def _show_warning(self, message: str) -> None:
        echoes = list(_ECHOES)
        if self._interrupted():
            echoes += _SIGNAL_ECHOES
        if not any(echo in message for echo in echoes):
            _say(message)

    def _show_remark(self, message: str) -> None:
        # What comes outside a run is the answer to a question, such as --unlock's.
        is_answer = not self.started and not message.startswith("Assuming unrestricted")
        if is_answer or message.startswith(_NEWS):
            _say(message)

    def _finish(self, number: int) -> None:
        job = self._running.pop(number, _Job(f"job {number}", []))
        self._done += 1
        self._failures.pop(number, None)  # A retry has mended it.
        self._logs_of_finished_jobs += [self._read(log) for log in job.logs]
        if not self._bar:
            _say(f"[{self._done}/{self._total}] {job.name}")

    def _fail(self, fields: dict[str, Any]) -> None:
        number = fields["jobid"]
        running = self._running.pop(number, None)
        name = running.name if running else fields["rule_name"]
        job = _Job(name, fields["log"])
        lines = self._last_words(job)
        if fields["rule_msg"]:  # From a cluster.
            lines.insert(0, fields["rule_msg"])
        self._failures[number] = job, "\n".join(lines)

    def _last_words(self, job: _Job) -> list[str]:
        """Return a job's own log. If it could not speak, the log that a cluster adds may."""
        if not job.logs:
            return []
        own, *of_the_cluster = [self._read(log).strip() for log in job.logs]
        if own:
            return own.splitlines()
        return "\n".join(of_the_cluster).splitlines()[-_MOST_LINES_OF_A_CLUSTER_S_LOG:]

    def _show_causes(self) -> None:
        # Many shards fail in the same words, and one of them is enough.
        job_by_cause = {cause: job for job, cause in self._failures.values()}
        # Either of these explains the jobs that left no message, and the launcher says so.
        if "" in job_by_cause and (self._interrupted() or disk.lack_of_space(self._folder)):
            del job_by_cause[""]
        for cause, job in list(job_by_cause.items())[:_MOST_CAUSES]:
            logs = ", ".join(str(self._folder / log) for log in job.logs)
            _say(f"\n{job.name} failed:\n{cause or _NO_CAUSE}\nLog: {logs}")

    def _read(self, log: str) -> str:
        path = self._folder / log
        if not path.exists():
            return ""
        return path.read_text(encoding="utf-8", errors="replace")


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
