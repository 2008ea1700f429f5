"""`verify`: run each claim's check and proof, and judge what the paper prints."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import as_id, starting_with, unknown
from staticq_sym.errors import InputError
from staticq_sym.inputs import DEFAULT_DIGITS, Number, read_digits
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.steps.logic.chains import Prover
from staticq_sym.steps.notation import THEORY
from staticq_sym.verdicts.claim import Claim, Verdict
from staticq_sym.verdicts.examine import examine
from staticq_sym.verdicts.judge import Record
from staticq_sym.verdicts.printed import Printed


def verify(
    *prefixes: str | Iterable[str],
    digits: Number = DEFAULT_DIGITS,
    printed: Mapping[str, Number] | None = None,
    strict: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Judge the claims whose ids start with one of the prefixes, or else all of them.

    `printed` maps ids to numbers to judge in place of the paper's; those claims are always
    judged. With `strict`, an erratum or a cell that differs makes the report not `ok`.
    `progress` is called with the number of claims done and their total.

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
    judged = judge_claims(claims, Prover(THEORY), places, records | revised, progress)
    return Report(judged, strict)


def judge_claims(
    claims: Sequence[Claim],
    prover: Prover,
    digits: int,
    records: Mapping[str, Record],
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Outcome, ...]:
    outcomes: list[Outcome] = []
    for claim in claims:
        if progress:
            progress(len(outcomes), len(claims))
        record = records.get(claim.id, Record())
        outcomes.append(
            Outcome(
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
                steps=tuple(step.id for step in claim.proof),
                **vars(examine(claim, prover, digits, records)),
            )
        )
    return tuple(outcomes)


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
