"""`verify` for an author: judge the numbers that a manuscript prints, and a claims file."""

from collections.abc import Callable, Collection
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from staticq_sym.api.own_claims import judge_own, write_macros
from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import as_id, starting_with, unknown
from staticq_sym.core.display import html_table
from staticq_sym.core.errors import InputError
from staticq_sym.manuscript.claims_file import ClaimsFile, OwnClaim
from staticq_sym.manuscript.diagnosis import MANY
from staticq_sym.manuscript.document import Place, read_manuscript
from staticq_sym.manuscript.draft import Draft, Unclaimed
from staticq_sym.manuscript.reading import MAX_NUMBERS
from staticq_sym.manuscript.revision import judge_revised
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.verdicts.claim import Evidence, Verdict
from staticq_sym.verdicts.judge import Judgement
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


def judge_file(
    file: ClaimsFile,
    chosen: Collection[str],
    digits: int,
    macros: Path | None,
    inputs: list[Path],
    progress: Callable[[int, int], None] | None,
) -> Judged:
    """The chosen formulas, and every number, since each is a macro and covers a decimal."""
    _dropped(file)
    wanted = [own for own in file.claims if own.id in chosen or own.formula is None]
    judged: Judged = []
    for own in wanted:
        if progress:
            progress(len(judged), len(wanted))
        judged.append((own, judge_own(own, digits)))
    if macros is not None:
        write_macros(macros, judged, inputs)
    return judged


def claims_report(report: Report, judged: Judged, chosen: Collection[str]) -> Report:
    """The preprint's outcomes, and then the author's own at their lines of the claims file."""
    ours = [_at(each, Place()) for each in report]
    mine = [_at(outcome, own.place) for own, outcome in judged if own.id in chosen]
    return ManuscriptReport((*ours, *mine), report.strict)


def paper_report(
    path: Path, file: ClaimsFile, judged: Judged, chosen: Collection[str], digits: int, strict: bool
) -> Report:
    try:
        manuscript = read_manuscript(path)
    except InputError as error:
        raise InputError("paper", error.value, error.rule) from None
    for each in (x for x in manuscript.copy.skipped if not x.is_harmless):
        rule = f"cannot be read past {each.where}, which includes {each.cause}"
        raise InputError("paper", each.name, rule)
    if manuscript.copy.is_cut:
        raise InputError("paper", str(path), f"must have at most {MAX_NUMBERS:,} decimals")
    dropped = _dropped(file)
    usual = {name: each for name, each in load_records().items() if each.printed}
    kept = {name: each for name, each in usual.items() if name not in dropped}
    ours = [claim for claim in contents.CLAIMS if claim.id in chosen and claim.id in kept]
    prints = [(own, Printed.read(x.printed)) for own, x in judged if x.is_number and x.printed]
    draft = Draft(manuscript, kept, prints, file.ignore, is_revision=bool(ours))
    outcomes, nowhere = [], Place(manuscript.name)
    for claim in ours:
        place, expected = nowhere, Verdict.REPRODUCED
        judgement = Judgement(Verdict.UNDECIDED, Evidence.NONE, detail=ABSENT)
        if number := draft.numbers.get(claim.id):
            place = manuscript.place(number.start)
            claim, judgement, expected = judge_revised(claim, draft, usual, digits)
        where = contents.title_of(contents.place_of(claim.id))
        outcome = Outcome.of(replace(claim, proof=()), where, judgement, expected, is_number=True)
        outcomes.append(_at(outcome, place))
    for own, outcome in (each for each in judged if each[0].id in chosen):
        place = own.place
        if outcome.is_number and own.id not in dropped:
            at, conflict = draft.own.get(own.id, (None, ABSENT))
            place = nowhere if at is None else manuscript.place(at)
            if conflict and outcome.verdict is Verdict.REPRODUCED:
                detail = conflict.replace("its number", str(outcome.printed))
                outcome = replace(outcome, verdict=Verdict.UNDECIDED, detail=detail)
        outcomes.append(_at(outcome, place))
    absent = sum(claim.id not in draft.numbers for claim in ours)
    unclaimed, problem = tuple(draft.unclaimed), draft.problem if absent > MANY else None
    return ManuscriptReport(
        tuple(outcomes), strict, manuscript.name, unclaimed, problem, manuscript.in_figures
    )


def _at(outcome: Outcome, place: Place) -> Located:
    return Located(**vars(outcome), **vars(place))


def _dropped(file: ClaimsFile) -> set[str]:
    ids = [claim.id for claim in contents.CLAIMS] + [own.id for own in file.claims]
    dropped = set()
    for prefix in file.dropped:
        if not prefix.strip() or not (found := starting_with(as_id("claims", prefix), ids)):
            rule = unknown("claims", prefix.strip() or "?", ids, "a claim").rule
            raise InputError("claims", prefix, f"has an entry of dropped that {rule}")
        dropped.update(found)
    return dropped
