"""What `verify` returns: a verdict on each claim."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from staticq_sym.core.display import counted, html_table
from staticq_sym.core.value import Value
from staticq_sym.verdicts.claim import Claim, Evidence, Fault, Harm, Verdict
from staticq_sym.verdicts.judge import Judgement


@dataclass(frozen=True)
class Outcome:
    """One claim, judged.

    `printed` is a number as printed, LaTeX for a formula, or None for a statement, and `derived`
    is our LaTeX. `detail` is the margin, a counterexample or the fault. `expected` is the verdict
    on record, and `steps` are the ids of the steps that together make up the claim.

    `formal` names the Coq theorems that state the claim, and `in_words` is what `verify` itself
    leaves to an argument. With `needs_coq`, the evidence rests on those theorems, which
    `make coq` checks and `verify` does not.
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
    formal: tuple[str, ...] = ()
    needs_coq: bool = False
    in_words: str = ""
    fault: Fault | None = None

    @classmethod
    def of(
        cls, claim: Claim, where: str, judgement: Judgement, expected: Verdict, is_number: bool
    ) -> "Outcome":
        """The outcome of a claim, from its judgement."""
        return cls(
            id=claim.id,
            where=where,
            says=claim.says,
            expected=expected,
            is_number=is_number,
            effect=claim.effect,
            conversion=claim.conversion,
            formal=claim.formal,
            in_words=claim.in_words,
            fault=claim.fault,
            steps=claim.proof,
            **vars(judgement),
        )

    @property
    def as_expected(self) -> bool:
        settled = self.verdict not in (Verdict.FAILED, Verdict.UNDECIDED)
        return settled and self.verdict is self.expected

    @property
    def is_ours(self) -> bool:
        """Whether this is a result of our own, and not something that the paper says."""
        return self.id.startswith("beyond.")

    @property
    def status(self) -> str:
        """The evidence, and whether it is Coq's."""
        return f"{self.evidence}{' in Coq' * self.needs_coq}"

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
            "formal": list(self.formal),
            "needs_coq": self.needs_coq,
        }

    def _repr_html_(self) -> str:
        return _table((self,), "")


@dataclass(frozen=True)
class Erratum:
    """One error, with each claim that repeats it."""

    fault: Fault
    claims: tuple[Outcome, ...]

    @property
    def where(self) -> str:
        """Where it stands, with a † if it may come from turning the paper into text."""
        places = " and ".join(dict.fromkeys(claim.where for claim in self.claims))
        return places + " †" * self.claims[0].conversion


class Sources(NamedTuple):
    """The paper's text, its table cells and its figures; our own results; and the user's claims."""

    text: list[Outcome]
    cells: list[Outcome]
    figures: list[Outcome]
    ours: list[Outcome]
    yours: list[Outcome]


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
    def errata(self) -> tuple[Erratum, ...]:
        """The distinct errors, worst first. Within a kind, those marked † come last."""
        repeats: dict[Fault, list[Outcome]] = {}
        for claim in self:
            if claim.verdict is Verdict.ERRATUM:
                fault = claim.fault or Fault(Harm.MISPRINT, claim.says)
                repeats.setdefault(fault, []).append(claim)
        found = (Erratum(fault, tuple(claims)) for fault, claims in repeats.items())
        harms = list(Harm)
        return tuple(
            sorted(found, key=lambda e: (harms.index(e.fault.harm), e.claims[0].conversion))
        )

    @property
    def by_source(self) -> Sources:
        """The claims, sorted by whose they are."""
        starts = ("table-", "figure-", "beyond.", "mine.")
        text = [claim for claim in self if not claim.id.startswith(starts)]
        return Sources(text, *([c for c in self if c.id.startswith(start)] for start in starts))

    @property
    def total(self) -> str:
        """The verdicts, counted. What is not the paper's text or tables is counted apart."""
        text, cells, figures, ours, yours = self.by_source
        groups = {"of the paper": text + cells, "on its figures": figures}
        groups |= {"of ours": ours, "of yours": yours}
        present = {whose: claims for whose, claims in groups.items() if claims}
        if len(present) <= 1:
            return f"{counted(len(self), 'claim')}: {_tally(self.claims)}"
        return "; ".join(
            f"{counted(len(claims), 'claim')} {whose}: {_tally(claims)}"
            for whose, claims in present.items()
        )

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


def _tally(claims: Iterable[Outcome]) -> str:
    count = Counter(claim.verdict for claim in claims)
    plurals = {Verdict.ERRATUM: "errata", Verdict.DIFFERS: "differ"}
    return ", ".join(
        f"{count[verdict]} {plurals.get(verdict, verdict) if count[verdict] > 1 else verdict}"
        for verdict in Verdict
        if count[verdict]
    )


def _table(claims: tuple[Outcome, ...], caption: str) -> str:
    rows = (
        (
            claim.id,
            claim.printed if claim.is_number else "a formula" if claim.printed else "a statement",
            claim.correction or claim.computed or claim.says,
            claim.verdict,
            claim.status,
        )
        for claim in claims
    )
    return html_table(("claim", "printed", "found", "verdict", "evidence"), rows, caption)
