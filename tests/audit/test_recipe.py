"""The recipe for a new claim, in docs/methods.md."""

import re
import runpy

import pytest
from checkout import ROOT


@pytest.mark.parametrize(("printed", "verdict"), [("t", "confirmed"), ("2 * t", "discrepancy")])
def test_the_claim_of_the_recipe_is_judged(tmp_path, printed, verdict):
    recipe = (ROOT / "docs/methods.md").read_text(encoding="utf-8").partition("Adding a claim")[2]
    (module,) = re.findall(r"`(src/\S+\.py)`", recipe)
    (claim,) = re.findall(r"(?s)```python\n(.*?)```", recipe)
    source = (ROOT / module).read_text(encoding="utf-8")
    extended = tmp_path / "section.py"
    extended.write_text(source + claim.replace("yield t", f"yield {printed}"), encoding="utf-8")
    added = runpy.run_path(str(extended))["claims"][-1]
    assert (added.label, added.examine().verdict) == ("4.k", verdict)
