"""The workflow on a real SLURM cluster of one node."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from checkout import BIN, Checkout, hashes, require, run

pytestmark = pytest.mark.slow

NAMESPACES = ["unshare", "--net", "--mount", "--uts", "--pid", "--fork", "--mount-proc"]


def test_the_cluster_gives_the_bytes_of_the_local_run(built, tmp_path):
    tools = ["slurmctld", "slurmd", "munged", "ip", "unshare"]
    require(all(map(shutil.which, tools)), "needs Debian's slurm-wlm, munge and iproute2")
    require(os.geteuid() == 0 and not subprocess.call([*NAMESPACES, "true"]), "needs root")
    checkout, state = Checkout.make(tmp_path / "checkout"), tmp_path / "cluster"
    # From another directory than the one it builds in, where a config is most easily lost.
    command = [BIN / "coalescence", "paper", checkout.path, "--profile", "workflow/profiles/slurm"]
    command += ["--slurm-init-seconds-before-status-checks", "1", "--config", "seed=171101248"]
    command += ["--default-resources", "slurm_partition=main"]
    command += ["--configfile", "workflow/configs/quick.yaml"]
    cluster = [*NAMESPACES, "--kill-child", "bash", Path(__file__).with_name("cluster.sh"), state]
    run([*cluster, *command], tmp_path, checkout.variables())

    assert hashes(checkout.path) == hashes(built.path)
    states = re.findall(r"JobState=(\w+)", (state / "completed.txt").read_text())
    assert set(states) == {"COMPLETED"}
    assert 5 <= len(states) <= 12


def test_the_large_run_can_be_planned_in_shards_of_minutes(tmp_path):
    large = ["--configfile", "workflow/configs/large.yaml"]
    plan = run([BIN / "coalescence", "paper", tmp_path, "--dry-run", *large], tmp_path)
    assert re.search(r"^simulate_lattice +300$", plan, re.MULTILINE)
    assert max(map(int, re.findall(r"shard=.*\n.*runtime=(\d+)", plan))) <= 30
