"""The one place that decides what a job inherits from its user's shell.

Nothing that is inherited may change a result, or hide a stale one.
"""

import os
import platform
import re
from pathlib import Path

from coalescence._workflow import STATE
from coalescence._workflow.receipts import hashes

NUMBA_CACHE = STATE.absolute() / "numba"

# A job sees the variables that match one of these patterns, and no others.
_INHERITED = [
    r"PATH|HOME|USER|LOGNAME|TMPDIR|(DY)?LD_LIBRARY_PATH|CONDA_PREFIX|SLURM_\w+",
    r"TEXMF\w+",  # The trees of TeX Live, such as a user's own, which count as installed.
    # Tectonic's settings, and its way to the network.
    r"XDG_(CACHE|CONFIG)_HOME|TECTONIC_CACHE_DIR|(?i:\w+_proxy)|SSL_CERT_\w+|\w+_CA_BUNDLE",
    # Which instructions the processor can be trusted with. They count as part of the machine.
    r"OPENBLAS_(CORETYPE|L2_SIZE)|NUMBA_CPU_\w+|NPY_DISABLE_CPU_FEATURES|GLIBC_TUNABLES",
]
# model name      : AMD EPYC 7763 64-Core Processor
_LASTING_FACT = re.compile(r"^(?:model|cpu family|flags|Features|CPU \w+)\b.*", re.MULTILINE)


def inherited() -> dict[str, str]:
    pattern = re.compile("|".join(_INHERITED))
    return {name: value for name, value in os.environ.items() if pattern.fullmatch(name)}


def enter_job(code_hash: str) -> None:
    """Replace this process's variables with those of a job that can load this code."""
    kept = inherited()
    os.environ.clear()
    os.environ.update(
        kept,
        NUMBA_CACHE_DIR=str(NUMBA_CACHE / _machine_code_key(code_hash, kept)),
        MPLCONFIGDIR=str(STATE.absolute() / "matplotlib"),
        MPL_IGNORE_SYSTEM_FONTS="1",
        OMP_NUM_THREADS="1",
        OPENBLAS_NUM_THREADS="1",
        VECLIB_MAXIMUM_THREADS="1",
    )


def processor() -> str:
    """Describe the kind of processor, and nothing that differs between two nodes of one kind."""
    try:
        with Path("/proc/cpuinfo").open() as file:
            beginning = file.read(8192)
    except OSError:
        beginning = ""
    first_core, _, _ = beginning.partition("\n\n")
    return "\n".join([platform.machine(), *_LASTING_FACT.findall(first_core)])


def _machine_code_key(code_hash: str, variables: dict[str, str]) -> str:
    """Numba's cache misses an edit in another file, and takes no lock against other processors."""
    chosen = {name: variables[name] for name in sorted(variables) if name.startswith("NUMBA_")}
    return hashes.of_text(f"{code_hash} {processor()} {chosen}")
