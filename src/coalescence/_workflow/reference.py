"""The committed reference tables: comparing results with them, and renewing them."""

import csv
import difflib
import json
import math
import shutil
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from coalescence._workflow.nesting import dotted

RELATIVE = 1e-9
# Columns that hold a small difference of larger numbers, or are fitted to one, lose that much of
# their relative accuracy. They may also differ by these absolute amounts.
ABSOLUTE = {
    "agreement.residual": 1e-9,
    "audit.residual": 1e-12,
    "certification.error": 1e-12,
    "confirmations.statistic": 1e-11,
    "convergence.distance": 1e-13,
    "convergence_orders.order": 1e-3,
    "convergence_orders.prefactor": 1e-2,
    "large_deviations_limit.parabola": 1e-12,
    "large_deviations_limit.rate": 1e-12,
    "late_collapse.deviation": 1e-12,
    "late_collapse_limit.deviation": 1e-12,
    "limit_checks.series_gap": 1e-12,
    "passage_collapse.deviation": 1e-12,
    "survivor_collapse.deviation": 1e-12,
}
_SHOWN = 10  # differences for each table


def tables_in(results: Path) -> dict[str, Path]:
    """Return the tables of a build by name."""
    return {path.stem: path for path in [*results.glob("*.csv"), *results.glob("tables/*.csv")]}


def renew(reference: Path, tables: Iterable[Path], config: Mapping[str, Any]) -> None:
    """Replace the reference. Its configuration goes in last, so half a renewal verifies nothing."""
    reference.mkdir(parents=True, exist_ok=True)
    for old in [reference / "config.json", *reference.glob("*.csv")]:
        old.unlink(missing_ok=True)
    for table in tables:
        shutil.copyfile(table, reference / table.name)
    (reference / "config.json").write_text(json.dumps(config, indent=2) + "\n")


def config_differences(reference: Path, config: Mapping[str, Any]) -> list[str]:
    """Return why results made with ``config`` cannot be compared with the reference."""
    record = reference / "config.json"
    if not record.exists():
        return [f"There is no {record}. Restore it from git, or make it with the target `accept`."]
    ours, theirs = dotted(config), dotted(json.loads(record.read_bytes()))
    changed = [
        f"  {key} is {ours.get(key)}, but {theirs.get(key)} in the reference"
        for key in ours | theirs
        if ours.get(key) != theirs.get(key)
    ]
    return changed and ["Not verified: the config is not the reference's.", *changed]


def _agree(ours: str, theirs: str, absolute: float) -> bool:
    try:
        first, second = float(ours), float(theirs)
    except ValueError:
        return ours == theirs
    if ours.lstrip("-").isdigit() and theirs.lstrip("-").isdigit():
        return ours == theirs
    # Below 1e-300 floats have begun to lose digits. A NaN is close to nothing, not even to itself.
    return math.isclose(first, second, rel_tol=RELATIVE, abs_tol=max(absolute, 1e-300))


def _read(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        return [row for row in csv.reader(file) if row] or [[]]


def _unpaired(name: str, ours: list[list[str]], theirs: list[list[str]]) -> Iterator[str]:
    """Locate missing and extra rows, matching on few enough digits that rounding plays no part."""

    def coarse(cell: str) -> str:
        try:
            return f"{float(cell):.6g}"
        except ValueError:
            return cell

    wanted, found = ([tuple(map(coarse, row)) for row in rows] for rows in (theirs, ours))
    yield f"{name}: {len(ours)} rows, but {len(theirs)} in the reference"
    for tag, *ends in difflib.SequenceMatcher(None, wanted, found, autojunk=False).get_opcodes():
        if tag != "equal":
            for index in range(*ends[:2]):
                yield f"{name}, row {index + 1} is missing: {','.join(theirs[index])}"
            for index in range(*ends[2:]):
                yield f"{name}, row {index + 1} is extra: {','.join(ours[index])}"


def _compare(result: Path, reference: Path) -> Iterator[str]:
    (header, *ours), (wanted, *theirs), name = _read(result), _read(reference), result.name
    if header != wanted:
        yield f"{name}: columns {','.join(header)}, but {','.join(wanted)} in the reference"
    elif len(ours) != len(theirs):
        yield from _unpaired(name, ours, theirs)
    else:
        for number, (row, expected) in enumerate(zip(ours, theirs, strict=True), start=1):
            if not len(row) == len(expected) == len(header):
                yield f"{name}, row {number}: {row}, but {expected} in the reference"
                continue
            for column, value, right in zip(header, row, expected, strict=True):
                if not _agree(value, right, ABSOLUTE.get(f"{result.stem}.{column}", 0)):
                    values = f"{value or 'empty'}, but {right or 'empty'} in the reference"
                    yield f"{name}, row {number}, column {column}: {values}"


def table_differences(results: Path, reference: Path) -> list[str]:
    """Return a line for each difference, up to a few for each table. Rows count from 1."""
    ours, theirs = tables_in(results), tables_in(reference)
    lines = [f"{name}.csv is missing from the results" for name in sorted(theirs.keys() - ours)]
    lines += [
        f"{name}.csv is extra: the reference lacks it" for name in sorted(ours.keys() - theirs)
    ]
    for name in sorted(ours.keys() & theirs):
        found = _compare(ours[name], theirs[name])
        lines += islice(found, _SHOWN)
        if more := sum(1 for _ in found):
            lines.append(f"{name}.csv: {more} more differences")
    return lines
