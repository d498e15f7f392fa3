"""Run the audit."""

from collections.abc import Iterable

from coalescence._audit import section_1, section_2_exact, section_2_scaling
from coalescence._audit.claims import Finding

CLAIMS = (
    *section_1.claims,
    *section_2_exact.claims,
    *section_2_scaling.claims,
)


def audit() -> list[Finding]:
    """Examine every claim, in the article's order."""
    return [claim.examine() for claim in CLAIMS]


def unexpected(findings: Iterable[Finding]) -> list[Finding]:
    """Return the findings whose verdict is not the one that their claim expects."""
    expected = {claim.label: claim.expected for claim in CLAIMS}
    return [finding for finding in findings if finding.verdict != expected[finding.claim]]
