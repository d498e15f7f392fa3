"""Say at once, not after a long build, that the reference was made with another configuration."""

from pathlib import Path
from typing import Any

from coalescence._workflow.job import run
from coalescence._workflow.reference import config_differences


def main(flag: Path, *, reference: str, config: dict[str, Any]) -> None:
    if differences := config_differences(Path(reference), config):
        raise SystemExit("\n".join(differences))
    flag.touch()


if __name__ == "__main__":
    run(main)
