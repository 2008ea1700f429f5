"""`verify`: run each claim's check and proof, and judge what the paper prints."""

import os
from collections import ChainMap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import as_id, starting_with, unknown
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import DEFAULT_DIGITS, Number, read_digits
from staticq_sym.core.parallel import on_two_cores
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.steps.certificates import Certificates
from staticq_sym.verdicts.claim import Claim, Verdict
from staticq_sym.verdicts.examine import examine, run_check, run_steps, weigh
from staticq_sym.verdicts.judge import Judgement, Record
from staticq_sym.verdicts.printed import Printed

File = str | os.PathLike[str]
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
    revised = {}
    for name, number in (printed or {}).items():
        revised[as_id("printed", name)] = _revision(name, number, records)
    wanted = [each for given in prefixes for each in _listed(given)]

    def preprint(chosen: set[str]) -> Report:
        ours = [claim for claim in contents.CLAIMS if claim.id in chosen or claim.id in revised]
        if parallel and len(ours) >= _WORTH_SHARING:
            return Report(_judge_on_two_cores(ours, places, records | revised, progress), strict)
        return Report(
            judge_claims(ours, Certificates(), places, records | revised, progress), strict
        )

    paper, claims, macros = _path("paper", paper), _path("claims", claims), _path("macros", macros)
    if macros and not claims:
        raise InputError("macros", str(macros), "needs a claims file, whose numbers it writes")
    if paper and printed:
        raise InputError("printed", ", ".join(printed), "cannot go with a paper, which has its own")
    if not (paper or claims):
        return preprint(_select(wanted))
    from staticq_sym.api import manuscript
    from staticq_sym.manuscript.claims_file import ClaimsFile, read_claims

    file = read_claims(claims) if claims else ClaimsFile()
    own_ids = [each.id for each in file.claims]
    chosen = _select(wanted, own_ids)
    numbers = {name for name, record in records.items() if record.printed}
    if paper and chosen.isdisjoint([*numbers, *own_ids]):
        rule = "must name a printed number, since a manuscript's formulas are not read"
        raise InputError("prefixes", " ".join(wanted), rule)
    inputs = [each for each in (paper, claims) if each]
    own = manuscript.judge_file(file, chosen, places, macros, inputs, progress)
    if paper:
        return manuscript.paper_report(paper, file, own, chosen, places, strict)
    return manuscript.claims_report(preprint(chosen), own, chosen)


def _path(argument: str, file: object) -> Path | None:
    if file is not None and not (isinstance(file, str | os.PathLike) and file):
        raise InputError(argument, file, "must be the path of a file")
    return None if file is None else Path(file)


def judge_claims(
    claims: Sequence[Claim],
    certificates: Certificates,
    digits: int,
    records: Mapping[str, Record],
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Outcome, ...]:
    outcomes: list[Outcome] = []
    for claim in claims:
        if progress:
            progress(len(outcomes), len(claims))
        outcomes.append(_outcome(claim, examine(claim, certificates, digits, records), records))
    return tuple(outcomes)


def _judge_on_two_cores(
    claims: Sequence[Claim],
    digits: int,
    records: Mapping[str, Record],
    progress: Callable[[int, int], None] | None,
) -> tuple[Outcome, ...]:
    """The steps are one task, since they share their premises. So is each batch of checks."""
    certificates = Certificates()

    def proved() -> dict[str, Any]:
        return {claim.id: run_steps(claim, certificates) for claim in claims}

    def checked(batch: list[Claim]) -> dict[str, Any]:
        return {claim.id: run_check(claim, digits, records) for claim in batch}

    def advance(started: int) -> None:
        if progress:
            progress(started * len(claims) // len(tasks), len(claims))

    tasks: list[Callable[[], dict[str, Any]]] = [proved]
    tasks += (partial(checked, batch) for batch in contents.batches(claims))
    steps, *batches = on_two_cores(tasks, advance)
    checks = ChainMap(*batches)
    return tuple(_outcome(c, weigh(c, checks[c.id], steps[c.id]), records) for c in claims)


def _outcome(claim: Claim, judgement: Judgement, records: Mapping[str, Record]) -> Outcome:
    record = records.get(claim.id, Record())
    where = contents.title_of(contents.place_of(claim.id))
    return Outcome.of(claim, where, judgement, record.verdict, record.printed is not None)


def _listed(given: str | Iterable[str]) -> Iterable[str]:
    return [given] if isinstance(given, str) or not isinstance(given, Iterable) else given


def _select(prefixes: Sequence[str], own: Sequence[str] = ()) -> set[str]:
    ids = [*(claim.id for claim in contents.CLAIMS), *own]
    chosen = set() if prefixes else set(ids)
    for prefix in prefixes:
        found = starting_with(as_id("prefixes", prefix), ids)
        if not found and not own and as_id("prefixes", prefix).startswith("mine"):
            raise InputError("prefixes", prefix, "needs a claims file that has claims")
        if not found:
            raise unknown(
                "prefixes", prefix, [*contents.PLACES, *ids], "a claim or a part of the paper"
            )
        chosen.update(found)
    return chosen


def _revision(name: str, number: Number, records: Mapping[str, Record]) -> Record:
    """The record of a claim if the paper printed `number`: we would expect to reproduce it."""
    record = records.get(as_id("printed", name))
    if record is None or record.printed is None:
        if any(claim.id == as_id("printed", name) for claim in contents.CLAIMS):
            raise InputError("printed", name, "must name a printed number, not a statement")
        numbers = (other for other, each in records.items() if each.printed)
        raise unknown("printed", name, numbers, "a printed number")
    return replace(record, printed=Printed.read(str(number)), verdict=Verdict.REPRODUCED)
