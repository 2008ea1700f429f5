"""`verify`: run each claim's check and proof, and judge what the paper prints."""

import os
from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import as_id, select, unknown
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import DEFAULT_DIGITS, Number, read_digits
from staticq_sym.core.parallel import on_two_cores
from staticq_sym.paper.records import load_records
from staticq_sym.steps.certificates import Certificates
from staticq_sym.verdicts.claim import Claim, Verdict
from staticq_sym.verdicts.examine import run_check, run_steps, weigh
from staticq_sym.verdicts.judge import Record
from staticq_sym.verdicts.printed import Printed

File = str | os.PathLike[str]
Progress = Callable[[int, int], None] | None
T = TypeVar("T")
_WORTH_SHARING = 40


def verify(
    *prefixes: str | Iterable[str],
    digits: Number = DEFAULT_DIGITS,
    printed: Mapping[str, Number] | None = None,
    strict: bool = False,
    progress: Callable[[int, int], None] | None = None,
    parallel: bool = False,
    paper: File | None = None,
    claims: File | None = None,
    macros: File | None = None,
) -> Report:
    """Judge the paper's claims, or the numbers that a manuscript prints.

    Parameters
    ----------
    *prefixes : str or iterable of str
        Only the claims whose ids start with one of these are judged. With none, all are. Those of
        a claims file start with "mine".
    digits : int
        Significant digits to certify.
    printed : mapping, optional
        Numbers to judge in place of the paper's, by id. Those claims are always judged.
    strict : bool
        Whether a known error, or a table cell that differs, makes the report not `ok`.
    progress : callable, optional
        Called with the number of claims done, and their total.
    parallel : bool
        Whether a long run may share its work with a second process.
    paper : path, optional
        A manuscript, as PDF, HTML, LaTeX, Markdown or text. Its numbers are judged, at the inputs
        that its sentences state. Its formulas are not read, and no proof is replayed.
    claims : path, optional
        A TOML file of your own claims, and of the numbers and claims to excuse.
    macros : path, optional
        A LaTeX file to write, with a macro for each number in `claims`. It is written before
        `paper` is read.

    Returns
    -------
    Report
        With `paper` or `claims`, each claim also has `file`, `line` and `page`, and the report has
        `unclaimed`: the decimals that no claim covers.

    Raises
    ------
    InputError
        If a prefix names no claim, or a file cannot be read or breaks its format or a limit.

    Examples
    --------
    >>> claim = verify("theorem-2")["theorem-2.g-2"]
    >>> print(claim.printed, claim.value, claim.verdict, claim.evidence)
    1.532 1.53176285871257 reproduced certified
    >>> verify("theorem-2", printed={"theorem-2.g-2": "1.533"}).ok
    False
    """
    places = read_digits(digits)
    records = load_records()
    if not isinstance(printed, Mapping | None):
        raise InputError("printed", printed, "must map ids to numbers")
    given = (printed or {}).items()
    revised = {as_id("printed", name): _revision(name, number, records) for name, number in given}
    wanted = [each for prefix in prefixes for each in _listed(prefix)]

    def preprint(chosen: set[str]) -> tuple[Outcome, ...]:
        from staticq_sym.paper.contents import CLAIMS

        ours = [x for x in CLAIMS if not wanted or x.id in chosen or x.id in revised]
        return judge_claims(ours, Certificates(), places, records | revised, progress, parallel)

    paper, claims, macros = _path("paper", paper), _path("claims", claims), _path("macros", macros)
    if macros and not claims:
        raise InputError("macros", str(macros), "needs a claims file, whose numbers it writes")
    if paper and printed:
        raise InputError("printed", ", ".join(printed), "cannot go with a paper, which has its own")
    if not (paper or claims):
        return Report(preprint(select("prefixes", wanted)), strict)
    from staticq_sym.api import manuscript, own_claims
    from staticq_sym.manuscript.claims_file import ClaimsFile, read_claims, within

    file = read_claims(claims) if claims else ClaimsFile()
    own_ids = [each.id for each in file.claims]
    with within(claims):
        file = replace(file, dropped=select("dropped", file.dropped, own_ids))
    chosen = select("prefixes", wanted, own_ids) if wanted else {*records, *own_ids}
    numbers = {name for name, record in records.items() if record.printed}
    if paper and chosen.isdisjoint([*numbers, *own_ids]):
        rule = "must name a printed number, since a manuscript's formulas are not read"
        raise InputError("prefixes", " ".join(wanted), rule)
    # Every number is judged, chosen or not, since each is a macro and covers a decimal.
    needed = [own for own in file.claims if own.id in chosen or not own.text]
    judged = [(own, own_claims.judge_own(own, places)) for own in _in_turn(needed, progress)]
    if macros:
        own_claims.write_macros(macros, judged, [each for each in (paper, claims) if each])
    if paper:
        return manuscript.paper_report(paper, file, judged, chosen, places, strict)
    ours = preprint(chosen) if revised or not chosen <= {*own_ids} else ()
    mine = [manuscript.located(outcome, own.place) for own, outcome in judged if own.id in chosen]
    return manuscript.ManuscriptReport((*map(manuscript.located, ours), *mine), strict)


def _path(argument: str, file: object) -> Path | None:
    if file is not None and not (isinstance(file, str | os.PathLike) and file):
        raise InputError(argument, file, "must be the path of a file")
    return None if file is None else Path(file)


def judge_claims(
    claims: Sequence[Claim],
    certificates: Certificates,
    digits: int,
    records: Mapping[str, Record],
    progress: Progress = None,
    parallel: bool = False,
) -> tuple[Outcome, ...]:
    """The steps are one task, since they share their premises. So is each batch of checks."""
    from staticq_sym.paper import contents

    def proved() -> dict[str, Any]:
        return {claim.id: run_steps(claim, certificates) for claim in claims}

    def checked(batch: Iterable[Claim]) -> dict[str, Any]:
        return {claim.id: run_check(claim, digits, records) for claim in batch}

    def advance(started: int) -> None:
        if progress:
            progress(started * len(claims) // len(tasks), len(claims))

    tasks: list[Callable[[], dict[str, Any]]] = [proved]
    if parallel and len(claims) >= _WORTH_SHARING:
        tasks += (partial(checked, batch) for batch in contents.batches(claims))
        steps, *batches = on_two_cores(tasks, advance)
    else:
        steps, batches = proved(), [checked(_in_turn(claims, progress))]
    checks, outcomes = ChainMap(*batches), []
    for claim in claims:
        judgement = weigh(claim, checks[claim.id], steps[claim.id])
        record = records.get(claim.id, Record())
        where = contents.title_of(contents.place_of(claim.id))
        outcomes.append(Outcome.of(claim, where, judgement, record.verdict, bool(record.printed)))
    return tuple(outcomes)


def _in_turn(claims: Sequence[T], progress: Progress) -> Iterator[T]:
    for done, claim in enumerate(claims):
        if progress:
            progress(done, len(claims))
        yield claim


def _listed(given: str | Iterable[str]) -> Iterable[str]:
    return [given] if isinstance(given, str) or not isinstance(given, Iterable) else given


def _revision(name: str, number: Number, records: Mapping[str, Record]) -> Record:
    """The record of a claim if the paper printed `number`: we would expect to reproduce it."""
    record = records.get(as_id("printed", name))
    if record is None or record.printed is None:
        from staticq_sym.paper.contents import CLAIMS

        if any(claim.id == as_id("printed", name) for claim in CLAIMS):
            raise InputError("printed", name, "must name a printed number, not a statement")
        numbers = (other for other, each in records.items() if each.printed)
        raise unknown("printed", name, numbers, "a printed number")
    return replace(record, printed=Printed.read(str(number)), verdict=Verdict.REPRODUCED)
