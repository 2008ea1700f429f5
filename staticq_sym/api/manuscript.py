"""`verify` for an author: judge the numbers that a manuscript prints, and a claims file."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from staticq_sym.api.report import Outcome, Report
from staticq_sym.core.display import html_table
from staticq_sym.core.errors import InputError
from staticq_sym.manuscript.claims_file import ClaimsFile, OwnClaim
from staticq_sym.manuscript.diagnosis import MANY
from staticq_sym.manuscript.document import Manuscript, Place
from staticq_sym.manuscript.draft import Draft, Unclaimed
from staticq_sym.manuscript.includes import SYSTEM_FILES
from staticq_sym.manuscript.reading import MAX_NUMBERS
from staticq_sym.paper.records import load_records
from staticq_sym.verdicts.claim import Evidence, Verdict
from staticq_sym.verdicts.judge import Judgement, Record
from staticq_sym.verdicts.printed import Printed

ABSENT = "its number is not in this copy: print it, or list the claim under dropped"
Judged = list[tuple[OwnClaim, Outcome]]


@dataclass(frozen=True)
class Located(Outcome):
    """One claim, judged, with its place.

    Attributes
    ----------
    file : str or None
        The file that prints the number. For a formula of your own, or with no manuscript, it is
        the claims file.
    line : int or None
        The line in that file, or None if the number is absent. In a PDF it counts through the text.
    page : int or None
        The page of a PDF.
    """

    file: str | None = None
    line: int | None = None
    page: int | None = None

    def to_json(self) -> dict[str, object]:
        return {**super().to_json(), "file": self.file, "line": self.line, "page": self.page}


@dataclass(frozen=True, repr=False)
class ManuscriptReport(Report):
    """What `verify` returns for a manuscript or a claims file. Its claims are `Located`.

    Attributes
    ----------
    paper : str or None
        The manuscript, if one was read.
    unclaimed : tuple of Unclaimed
        The decimals that no claim covers. Any makes the report not `ok`.
    problem : str or None
        The common cause, if many numbers are absent.
    in_figures : int
        How many numbers were passed over as drawn in figures.
    """

    claims: tuple[Located, ...]
    paper: str | None = None
    unclaimed: tuple[Unclaimed, ...] = ()
    problem: str | None = None
    in_figures: int = 0

    @property
    def ok(self) -> bool:
        """Whether every claim came out as expected, and every decimal has a claim."""
        return super().ok and not self.unclaimed

    def to_json(self) -> dict[str, object]:
        unclaimed = [asdict(each) for each in self.unclaimed]
        return {**super().to_json(), "unclaimed": unclaimed, "problem": self.problem}

    def __repr__(self) -> str:
        return f"Report({self.total}; {len(self.unclaimed)} unclaimed)"

    def _repr_html_(self) -> str:
        rows = [(each, each.text, each.detail) for each in self.unclaimed]
        table = html_table(("where", "unclaimed", "why"), rows) if rows else ""
        return super()._repr_html_() + table


def paper_report(
    path: Path, file: ClaimsFile, judged: Judged, chosen: Collection[str], digits: int, strict: bool
) -> Report:
    try:
        manuscript = Manuscript(path)
    except InputError as error:
        raise InputError("paper", error.value, error.rule) from None
    for name, why in manuscript.copy.skipped.items():
        if name.partition(".")[0] not in SYSTEM_FILES:
            raise InputError("paper", name, f"cannot be read past {why}")
    if manuscript.copy.is_cut:
        raise InputError("paper", str(path), f"must have at most {MAX_NUMBERS:,} decimals")
    usual = {name: each for name, each in load_records().items() if each.printed}
    kept = {name: each for name, each in usual.items() if name not in file.dropped}
    ours = kept.keys() & chosen
    prints = [(own, Printed.read(x.printed)) for own, x in judged if x.is_number and x.printed]
    draft = Draft(manuscript, kept, prints, file.ignore, is_revision=bool(ours))
    outcomes = list(_revised(draft, ours, usual, digits)) if ours else []
    for own, outcome in (each for each in judged if each[0].id in chosen):
        place = own.place
        if outcome.is_number and own.id not in file.dropped:
            at, conflict = draft.own.get(own.id, (None, ABSENT))
            place = manuscript.place(at)
            if conflict and outcome.verdict is Verdict.REPRODUCED:
                detail = conflict.replace("its number", str(outcome.printed))
                outcome = replace(outcome, verdict=Verdict.UNDECIDED, detail=detail)
        outcomes.append(located(outcome, place))
    problem = draft.problem if len(ours - draft.numbers.keys()) > MANY else None
    return ManuscriptReport(
        tuple(outcomes),
        strict,
        manuscript.name,
        (*draft.unclaimed,),
        problem,
        manuscript.in_figures,
    )


def _revised(
    draft: Draft, ids: Collection[str], usual: Mapping[str, Record], digits: int
) -> Iterator[Located]:
    """The paper's claims with these ids, as the draft states them."""
    from staticq_sym.manuscript.revision import judge_revised
    from staticq_sym.paper import contents

    for claim in (each for each in contents.CLAIMS if each.id in ids):
        judgement = Judgement(Verdict.UNDECIDED, Evidence.NONE, detail=ABSENT)
        expected, number = Verdict.REPRODUCED, draft.numbers.get(claim.id)
        if number:
            claim, judgement, expected = judge_revised(claim, draft, usual, digits)
        where = contents.title_of(contents.place_of(claim.id))
        outcome = Outcome.of(replace(claim, proof=()), where, judgement, expected, is_number=True)
        yield located(outcome, draft.manuscript.place(number.start if number else None))


def located(outcome: Outcome, place: Place | None = None) -> Located:
    return Located(**vars(outcome), **vars(place or Place()))
