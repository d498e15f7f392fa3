"""Run the audit."""

from collections.abc import Iterable

from coalescence._audit import (
    appendix_a,
    appendix_b,
    appendix_c,
    appendix_d,
    appendix_e,
    appendix_f,
    section_1,
    section_2_exact,
    section_2_scaling,
    section_3_exact,
    section_3_gaussian,
    section_3_limit,
    section_4,
)
from coalescence._audit.claims import Finding

CLAIMS = (
    *section_1.claims,
    *section_2_exact.claims,
    *section_2_scaling.claims,
    *section_3_exact.claims,
    *section_3_gaussian.claims,
    *section_3_limit.claims,
    *section_4.claims,
    *appendix_a.claims,
    *appendix_b.claims,
    *appendix_c.claims,
    *appendix_d.claims,
    *appendix_e.claims,
    *appendix_f.claims,
)


def audit() -> list[Finding]:
    """Examine every claim, in the article's order."""
    return [claim.examine() for claim in CLAIMS]


def unexpected(findings: Iterable[Finding]) -> list[Finding]:
    """Return the findings whose verdict is not the one that their claim expects."""
    expected = {claim.label: claim.expected for claim in CLAIMS}
    return [finding for finding in findings if finding.verdict != expected[finding.claim]]
