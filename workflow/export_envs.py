"""Write envs/python.yaml from uv.lock. Run it with .venv/bin/python after changing the lock."""

import subprocess
from pathlib import Path

from uv import find_uv_bin

ROOT = Path(__file__).resolve().parents[1]
HEAD = """\
# Exported from uv.lock by workflow/export_envs.py. Conda gives Python alone, so that every other
# package is the very wheel that .venv holds.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
"""


def exported() -> str:
    options = "--frozen --only-group jobs --no-hashes --no-header --no-annotate --quiet"
    pins = subprocess.check_output([find_uv_bin(), "export", *options.split()], cwd=ROOT, text=True)
    return HEAD + "".join(f"      - {pin}\n" for pin in pins.splitlines())


if __name__ == "__main__":
    (ROOT / "envs" / "python.yaml").write_text(exported())
