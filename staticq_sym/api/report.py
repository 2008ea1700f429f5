"""What `verify` returns: a verdict on each claim."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from staticq_sym.display import counted, html_table
from staticq_sym.value import Value
from staticq_sym.verdicts.claim import Evidence, Verdict


@dataclass(frozen=True)
class Outcome:
    """One claim, judged.

    `printed` is a number as printed, LaTeX for a formula, or None for a statement, and `derived`
    is our LaTeX. `detail` is the margin, a counterexample or the fault. `expected` is the verdict
    on record, and `steps` are the ids of the steps that together make up the claim.
    """

    id: str
    where: str
    says: str
    verdict: Verdict
    evidence: Evidence
    expected: Verdict
    printed: str | None
    is_number: bool
    computed: str
    detail: str
    value: Value | None
    derived: str | None
    correction: str | None
    correction_latex: str | None
    effect: str
    conversion: bool
    steps: tuple[str, ...]

    @property
    def as_expected(self) -> bool:
        settled = self.verdict not in (Verdict.FAILED, Verdict.UNDECIDED)
        return settled and self.verdict is self.expected

    def to_json(self) -> dict[str, object]:
        return {
            "id": self.id,
            "where": self.where,
            "says": self.says,
            "printed": self.printed,
            "verdict": str(self.verdict),
            "expected": str(self.expected),
            "evidence": str(self.evidence),
            "value": self.value.to_json() if self.value else None,
            "computed": self.computed,
            "detail": self.detail,
            "correction": self.correction,
        }

    def _repr_html_(self) -> str:
        return _table((self,), "")


@dataclass(frozen=True, repr=False)
class Report:
    """The outcomes in the paper's order. Loop over it, or index it by id."""

    claims: tuple[Outcome, ...]
    strict: bool = False

    @property
    def ok(self) -> bool:
        """Whether every claim came out as on record and, if `strict`, as printed."""
        as_printed = all(claim.verdict is Verdict.REPRODUCED for claim in self)
        return all(claim.as_expected for claim in self) and (as_printed or not self.strict)

    @property
    def total(self) -> str:
        count = Counter(claim.verdict for claim in self)
        plurals = {Verdict.ERRATUM: "errata", Verdict.DIFFERS: "differ"}
        parts = (
            f"{count[verdict]} {plurals.get(verdict, verdict) if count[verdict] > 1 else verdict}"
            for verdict in Verdict
            if count[verdict]
        )
        return f"{counted(len(self), 'claim')}: {', '.join(parts)}"

    def to_json(self) -> dict[str, object]:
        return {"ok": self.ok, "claims": [claim.to_json() for claim in self]}

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self.claims)

    def __len__(self) -> int:
        return len(self.claims)

    def __getitem__(self, name: str) -> Outcome:
        return {claim.id: claim for claim in self}[name]

    def __repr__(self) -> str:
        return f"Report({self.total})"

    def _repr_html_(self) -> str:
        return _table(self.claims, self.total)


def _table(claims: tuple[Outcome, ...], caption: str) -> str:
    rows = (
        (
            claim.id,
            claim.printed if claim.is_number else "a formula" if claim.printed else "a statement",
            claim.correction or claim.computed or claim.says,
            claim.verdict,
            claim.evidence,
        )
        for claim in claims
    )
    return html_table(("claim", "printed", "found", "verdict", "evidence"), rows, caption)
