"""How the config of a build differs from the one that the text was written for."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from coalescence._workflow import PROJECT
from coalescence._workflow.config.files import ConfigError
from coalescence._workflow.config.loading import load
from coalescence._workflow.config.nesting import dotted

RECORD = Path("paper/written_for.yaml")


def changed_keys(config: Mapping[str, Any], with_own: bool) -> list[str]:
    """Return the keys whose values are not those of the record.

    The working directory's own record comes first, as its own text does. A key that the record
    lacks, such as a new one, counts as written for its value in the workflow's config.yaml.
    """
    record = RECORD if with_own and RECORD.exists() else PROJECT / RECORD
    try:
        written_for = dotted(load([PROJECT / "config.yaml", record]).model_dump())
    except ConfigError as error:
        raise SystemExit(
            f"{record} says which config the text was written for. {error}\n"
            f"If the text fits config.yaml, run: cp config.yaml {RECORD}"
        ) from None
    return [key for key, value in dotted(config).items() if value != written_for[key]]
