"""The version of a package counts for the scripts that import it, in whatever way."""

from importlib.metadata import version

import pytest

from coalescence._workflow.planning import packages


@pytest.mark.parametrize(
    ("source", "counts"),
    [
        ("import flint", True),
        ("from flint import arb\n", True),
        ("from coalescence import Survivors\n", True),
        ("from coalescence import *\n", True),
        ("import coalescence\n\ncoalescence.Survivors\n", True),
        ("import os\n\n\ndef f():\n    x = 1; import flint", True),
        ("try:\n    import flint\n\nexcept OSError:\n    pass\n", True),
        ("from coalescence import (\n    __version__,\n\n    Survivors,\n)\n", True),
        ("import helper\n", True),
        ("from helpers import outer\n", True),
        ("from coalescence import __version__\n# import flint\n", False),
    ],
)
def test_a_package_counts_however_it_is_imported(tmp_path, source, counts):
    (tmp_path / "helper.py").write_text("import flint\n")
    (tmp_path / "helpers").mkdir()
    (tmp_path / "helpers/outer.py").write_text("from . import inner\n")
    (tmp_path / "helpers/inner.py").write_text("import flint\n")
    script = tmp_path / "script.py"
    script.write_text(source)
    assert ("python-flint" in packages.used_by(script)) == counts


@pytest.mark.parametrize(
    ("module", "package", "counts"),
    [("yaml", "PyYAML", True), ("scipy.stats", "numpy", True), ("numpy", "scipy", False)],
)
def test_a_module_brings_its_package_and_all_that_this_requires(tmp_path, module, package, counts):
    script = tmp_path / "script.py"
    script.write_text(f"import {module}\n")
    expected = version(package) if counts else None
    assert packages.used_by(script).get(package) == expected
