"""Stands in for `conda`, building a bare virtual environment from an environment file.

That shows whether the pins suffice. It does not show that conda can solve them.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import yaml
from uv import find_uv_bin

HOME = Path(os.environ["CONDA_DOUBLE"])


def create(file, prefix):
    subprocess.check_call([sys._base_executable, "-m", "venv", "--without-pip", prefix])
    for item in yaml.safe_load(Path(file).read_text())["dependencies"]:
        if isinstance(item, dict):
            install = ["pip", "install", "--no-config", "--no-deps", "--compile-bytecode"]
            subprocess.check_call([find_uv_bin(), *install, "--python", prefix, *item["pip"]])
        elif item.startswith("tectonic="):
            Path(prefix, "bin/tectonic").symlink_to(HOME / item)


match sys.argv[1:]:
    case ["info", "--json"]:
        print(json.dumps({"conda_prefix": str(HOME), "platform": "linux-64"}))
    case ["--version"]:
        print("conda 99.0.0")
    case ["config", *_]:
        print(json.dumps({"get": {"channel_priority": "strict"}}))
    case ["env", "create", *_, "--file", file, "--prefix", prefix]:
        create(file, prefix)
    case ["clean", *_]:
        pass
    case other:
        sys.exit(f"conda double: unexpected call {other}")
