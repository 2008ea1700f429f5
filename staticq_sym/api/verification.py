"""`verify`: run each claim's check and proof, and judge what the paper prints."""

from collections import ChainMap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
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

_WORTH_SHARING = 40


def verify(
    *prefixes: str | Iterable[str],
    digits: Number = DEFAULT_DIGITS,
    printed: Mapping[str, Number] | None = None,
    strict: bool = False,
    progress: Callable[[int, int], None] | None = None,
    parallel: bool = False,
) -> Report:
    """Judge the claims whose ids start with one of the prefixes, or else all of them.

    `printed` maps ids to numbers to judge in place of the paper's; those claims are always
    judged. With `strict`, an erratum or a cell that differs makes the report not `ok`.
    `progress` is called with the number of claims done and their total. With `parallel`, a long
    run on Linux forks a second process to share the work.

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
    chosen = _select([each for given in prefixes for each in _listed(given)]) | set(revised)
    claims = [claim for claim in contents.CLAIMS if claim.id in chosen]
    if parallel and len(claims) >= _WORTH_SHARING:
        return Report(_judge_on_two_cores(claims, places, records | revised, progress), strict)
    return Report(judge_claims(claims, Certificates(), places, records | revised, progress), strict)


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
    return Outcome(
        id=claim.id,
        where=contents.title_of(contents.place_of(claim.id)),
        says=claim.says,
        expected=record.verdict,
        is_number=record.printed is not None,
        effect=claim.effect,
        conversion=claim.conversion,
        formal=claim.formal,
        in_words=claim.in_words,
        fault=claim.fault,
        steps=claim.proof,
        **vars(judgement),
    )


def _listed(given: str | Iterable[str]) -> Iterable[str]:
    return [given] if isinstance(given, str) or not isinstance(given, Iterable) else given


def _select(prefixes: Sequence[str]) -> set[str]:
    ids = [claim.id for claim in contents.CLAIMS]
    chosen = set() if prefixes else set(ids)
    for prefix in prefixes:
        found = starting_with(as_id("prefixes", prefix), ids)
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
