"""What `verify` returns: a verdict on each claim."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from staticq_sym.core.display import counted, html_table
from staticq_sym.core.value import Value
from staticq_sym.verdicts.claim import Claim, Evidence, Fault, Harm, Verdict
from staticq_sym.verdicts.judge import Judgement


@dataclass(frozen=True)
class Outcome:
    """One claim, judged.

    Attributes
    ----------
    id, where, says : str
        The claim's name, its place in the paper, and the claim in our words.
    verdict, expected : {"reproduced", "erratum", "differs", "undecided", "failed"}
        What this run found, and what is on record.
    evidence : {"proved", "certified", "argued", "sampled", "none"}
        How strong the verdict is. For an erratum, this is the evidence for its correction.
    printed, is_number
        A number as printed, if `is_number`; otherwise LaTeX for a formula, or None for a statement.
    computed, detail : str
        What we find, in a few words; and the margin, a counterexample, or why the check failed.
    value, derived
        Our certified `Value`, and our formula in LaTeX. Either may be None.
    correction, correction_latex, fault, effect, conversion
        For an erratum: what holds instead, as text and as LaTeX; the error's kind and heading;
        which conclusions change; and whether it may come from turning the paper into text.
    steps, formal : tuple of str
        The ids of the steps that together make up the claim, and the Coq theorems that state it.
    in_words : str
        What `verify` itself leaves to an argument.
    needs_coq : bool
        Whether the evidence rests on those theorems, which `make coq` checks and `verify` does not.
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
        """Whether the verdict is the one on record, and is neither failed nor undecided."""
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
        """The claim as `staticq verify --json` lists it."""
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
    """One error in the paper.

    Attributes
    ----------
    fault : Fault
        Its `harm`, such as "False as printed", and its `heading`.
    claims : tuple of Outcome
        Each claim that repeats it.
    """

    fault: Fault
    claims: tuple[Outcome, ...]

    @property
    def where(self) -> str:
        """Where it stands, with a † if it may come from turning the paper into text."""
        places = " and ".join(dict.fromkeys(claim.where for claim in self.claims))
        return places + " †" * self.claims[0].conversion


@dataclass(frozen=True, repr=False)
class Report:
    """What `verify` returns. Loop over it, or index it by a claim's id.

    Attributes
    ----------
    claims : tuple of Outcome
        The claims, judged, in the paper's order.
    strict : bool
        As given to `verify`.

    Examples
    --------
    >>> from staticq_sym import verify
    >>> report = verify("lemma-5")
    >>> print(report.ok, report["lemma-5.revenue"].verdict, report.errata[0].fault.harm)
    True erratum False as printed
    """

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
    def by_source(self) -> list[list[Outcome]]:
        """Five lists: the paper's text, table cells and figures; our claims; and the user's."""
        starts = ("table-", "figure-", "beyond.", "mine.")
        text = [claim for claim in self if not claim.id.startswith(starts)]
        return [text, *([c for c in self if c.id.startswith(start)] for start in starts)]

    @property
    def total(self) -> str:
        """The verdicts, counted. What is not the paper's text or tables is counted apart."""
        text, cells, figures, ours, yours = self.by_source
        groups = {"of the paper": text + cells, "on its figures": figures}
        groups |= {"of ours": ours, "of yours": yours}
        present = {whose: claims for whose, claims in groups.items() if claims}
        if len(present) <= 1:
            return f"{counted(len(self), 'claim')}: {tally(self.claims)}"
        return "; ".join(
            f"{counted(len(claims), 'claim')} {whose}: {tally(claims)}"
            for whose, claims in present.items()
        )

    def to_json(self) -> dict[str, object]:
        """What `staticq verify --json` prints, without the format's number."""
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


def tally(claims: Iterable[Outcome], words: Mapping[Verdict, str] = {}) -> str:
    """How many have each verdict. `words` has other ways to say it, with {} for the number."""
    count = Counter(claim.verdict for claim in claims)
    plurals = {Verdict.ERRATUM: "{} errata", Verdict.DIFFERS: "{} differ"}
    ways = {each: way for each, way in plurals.items() if count[each] > 1} | {**words}
    said = (ways.get(each, f"{{}} {each}").format(count[each]) for each in Verdict if count[each])
    return ", ".join(said)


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
