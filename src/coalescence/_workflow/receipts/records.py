"""An order, which the planning hands to a job, and the receipt that the job leaves for it."""

import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

from coalescence._workflow import PROJECT, STATE
from coalescence._workflow.receipts import hashes

_FOLDER = STATE / "receipts"


@dataclass(frozen=True)
class Order:
    """What a job must know to write its receipt."""

    receipt: str  # the path to write it to
    terms: dict[str, str]  # hashes of the job's settings, packages and so on
    watched: list[str]  # files that the job reads besides its inputs, such as the paper's text

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls(**json.loads(text))


@dataclass(frozen=True)
class Receipt:
    """What a job had, and what it made. A hash is None where there was no file."""

    terms: dict[str, str]  # as in its order
    sources: dict[str, str | None]  # the code that ran and the watched files, by `source_name`
    # In the order of the rule. Under a storage, a file's path differs from one node to another.
    inputs: list[str | None]
    outputs: list[str | None]
    made: list[str]  # the paths of the outputs, as the job saw them

    def write(self, path: Path) -> None:
        hashes.write_whole(path, json.dumps(asdict(self), indent=1).encode())

    @classmethod
    def read(cls, path: Path) -> Self | None:
        """Return a receipt, or None if it is missing or damaged. Its job must then run again."""
        try:
            return cls(**json.loads(path.read_bytes()))
        except (FileNotFoundError, ValueError, TypeError):
            return None


def receipt_path(first_output: str) -> Path:
    """Return where a job's receipt is kept. Only one job makes a file, so one output names it."""
    name = f"{Path(first_output).name[:100]}.{hashes.of_text(first_output)}.json"
    return (_FOLDER / name).absolute()


def ever_made() -> set[str]:
    """Return the paths of the files that have a receipt, whether or not their rule still exists."""
    receipts = [Receipt.read(path) for path in _FOLDER.glob("*.json")]
    return {path for receipt in receipts if receipt for path in receipt.made}


def source_name(path: Path) -> str:
    """Name a file from the top of the project, so that a checkout can be moved."""
    return os.path.relpath(path, PROJECT)


def source_path(name: str) -> Path:
    """Return the file that has this ``source_name``."""
    return Path(os.path.normpath(PROJECT / name))
