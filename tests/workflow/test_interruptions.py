"""A run that is interrupted says so, and nothing else.

The run sends itself each signal from a chosen place. One from outside would land anywhere.
"""

import os
import signal
import subprocess
import sys

import pytest
from checkout import Checkout, executable, only_tools

pytestmark = pytest.mark.xdist_group("built")
INTERRUPTED = (1, "Interrupted. Finished work is kept.\n")
RULES = """
import signal

rule first:
    output: touch("first")

rule second:
    input: "first"
    output: touch("second")
    resources: units=lambda _: signal.raise_signal(signal.SIGINT) if Path("first").exists() else 1
"""


def ending(command, checkout, env=None, handler=signal.SIG_DFL):
    """Return the status and the output of a command that has a process group to itself."""
    done = subprocess.run(
        command,
        cwd=checkout.path,
        env=os.environ | checkout.variables(env),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        # These tests may themselves run in the background, where a shell has it ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, handler),
        timeout=300,
    )
    assert not any(checkout.path.glob(".snakemake/locks/*"))
    # The edit that sends the signal is also a reason to run its job.
    reason = "Running solve_decay again, since scripts/exact/solve_decay.py changed.\n"
    return done.returncode, done.stdout.removeprefix(reason)


def signal_from_a_job(checkout, number):
    send = f"import os; os.killpg(0, {number:d})\n"
    return checkout.edited("scripts/exact/solve_decay.py", lambda text: send + text)


def test_during_the_set_up(tmp_path):
    checkout, path = Checkout.make(tmp_path / "checkout"), only_tools(tmp_path / "bin")
    executable(tmp_path / "bin/uv", "kill -INT 0")
    status, said = ending([sys.executable, "reproduce"], checkout, {"PATH": path})
    assert said.startswith("set-up: installing")
    assert (status, said.partition("\n")[2]) == INTERRUPTED


def test_while_the_snakefile_is_read(copied):
    send = "\nimport signal\nsignal.raise_signal(signal.SIGINT)\n"
    with copied.edited("Snakefile", lambda text: text + send):
        assert ending(copied.command(), copied) == INTERRUPTED


def test_between_two_jobs_where_snakemake_takes_it_for_a_fault_of_a_rule(copied):
    with copied.edited("Snakefile", lambda text: text + RULES):
        status, said = ending(copied.command("second"), copied)
    assert (status, said.removeprefix("[1/2] first\n")) == INTERRUPTED
    assert (copied.path / "first").exists()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_while_a_job_runs(copied, number):
    with signal_from_a_job(copied, number):
        assert ending(copied.command("results/tables/decay.csv"), copied) == INTERRUPTED


def test_a_run_in_the_background_ignores_ctrl_c(copied):
    command = copied.command("results/tables/decay.csv")
    with signal_from_a_job(copied, signal.SIGINT):
        assert ending(command, copied, handler=signal.SIG_IGN) == (0, "[1/1] solve_decay\n")
