"""What the article claims, and what the audit finds."""

from collections.abc import Callable
from dataclasses import dataclass

from coalescence._audit.methods import Check, Method


@dataclass(frozen=True)
class Finding:
    """A row of the audit's table.

    ``claim`` is an equation number, or a section and a letter for a statement in the text.
    """

    claim: str
    section: str
    statement: str
    method: str
    residual: float | None
    order: float | None
    verdict: str
    note: str


@dataclass(frozen=True)
class Claim:
    label: str
    expected: str
    examine: Callable[[], Finding]
    # None for a claim that is set aside.
    method: Method | None = None
    check: Check | None = None


class Claims(list[Claim]):
    """The claims of one part of the article, in the order in which they are declared."""

    def check(
        self,
        label: str,
        statement: str,
        method: Method,
        *,
        note: str | Callable[[], str] = "",
        expected: str = "confirmed",
    ) -> Callable[[Check], Check]:
        """Register the decorated check. A note that quotes computed numbers is a function."""

        def register(check: Check) -> Check:
            def examine() -> Finding:
                outcome = method.judge(check)
                return Finding(
                    claim=label,
                    section=label[0],
                    statement=statement,
                    method=method.name,
                    residual=outcome.residual,
                    order=outcome.order,
                    verdict=outcome.verdict,
                    note=note() if callable(note) else note,
                )

            self.append(Claim(label, expected, examine, method, check))
            return check

        return register

    def definition(self, label: str, statement: str) -> None:
        self._unchecked(label, statement, "notation", "definition")

    def quoted(self, label: str, statement: str) -> None:
        self._unchecked(label, statement, "literature", "quoted")

    def restatement(self, label: str, statement: str, *, of: str, note: str = "") -> None:
        self._unchecked(label, statement, f"restates {of}", "restatement", note)

    def _unchecked(self, label: str, statement: str, why: str, kind: str, note: str = "") -> None:
        finding = Finding(label, label[0], statement, why, None, None, kind, note)
        self.append(Claim(label, kind, lambda: finding))
