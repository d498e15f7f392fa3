"""The results do not depend on where, when or how smoothly they were built."""

import os
import re
import signal
import subprocess

import numpy as np
import pytest
from checkout import BIN, Checkout, hashes, run

pytestmark = pytest.mark.slow


def kill_after(checkout, jobs):
    """Start a build, and kill it with all its jobs once some have finished."""
    finished = []
    with subprocess.Popen(
        checkout.command(),
        cwd=checkout.path,
        env=os.environ | checkout.variables(),
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as build:
        for line in build.stderr:
            finished += re.findall(r"^\[\d+/\d+\]", line)
            if len(finished) == jobs:
                os.killpg(build.pid, signal.SIGKILL)
                break
    assert build.returncode == -signal.SIGKILL


def test_a_killed_build_keeps_its_work_and_ends_with_the_same_bytes(built, tmp_path):
    checkout = Checkout.make(tmp_path / "checkout")
    left = sum(checkout.planned().values())
    for jobs in (2, 15, 15):
        kill_after(checkout, jobs)
        assert "coalescence paper . --unlock" in checkout.build(status=1)
        checkout.build("--unlock")
        left, before = sum(checkout.planned().values()), left
        assert left <= before - jobs
    checkout.build()
    assert hashes(checkout.path) == hashes(built.path)


def test_the_full_results_verify_on_an_imitation_of_an_older_processor(tmp_path):
    checkout = Checkout.make(tmp_path / "checkout")
    features = np.show_config(mode="dicts")["SIMD Extensions"].get("found", [])
    older = {
        "NUMBA_CPU_NAME": "generic",
        "NPY_DISABLE_CPU_FEATURES": " ".join(features),
        "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA,-AVX512F",
    }
    command = [BIN / "coalescence", "paper", ".", "verify"]
    assert "Verified: all" in run(command, checkout.path, checkout.variables(older))
