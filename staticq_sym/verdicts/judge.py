"""Compare a finding with the print, and reach a verdict."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from staticq_sym.core.value import Value
from staticq_sym.verdicts.claim import (
    Claim,
    Constant,
    Evidence,
    Finding,
    Sampled,
    Statement,
    Verdict,
)
from staticq_sym.verdicts.printed import Comparison, Printed

#: How closely, in relative terms, a floating-point second opinion must match an enclosure.
AGREEMENT = 1e-9
DISAGREE = "two of our independent computations disagree"


@dataclass(frozen=True)
class Record:
    """What is on record for a claim: its print, the verdict expected, and a corrected number."""

    printed: Printed | None = None
    verdict: Verdict = Verdict.REPRODUCED
    correction: Printed | None = None


@dataclass(frozen=True)
class Judgement:
    """A verdict, and what it rests on. `detail` is the margin, a counterexample or the fault.

    `needs_coq` says that the evidence is this strong only by a Coq theorem.
    """

    verdict: Verdict
    evidence: Evidence
    printed: str | None = None
    computed: str = ""
    detail: str = ""
    value: Value | None = None
    derived: str | None = None
    correction: str | None = None
    correction_latex: str | None = None
    needs_coq: bool = False


def agree(first: float, second: float) -> bool:
    """Whether two layers found the same number. One tolerance serves every claim."""
    return math.isclose(first, second, rel_tol=AGREEMENT, abs_tol=AGREEMENT**2)


def judge(claim: Claim, finding: Finding, records: Mapping[str, Record]) -> Judgement:
    record = records.get(claim.id, Record())
    if isinstance(finding, Statement):
        return _judge_statement(finding)
    if record.printed is None:
        raise LookupError(f"no printed number is on record for {claim.id}")
    if isinstance(finding, Constant):
        return _judge_constant(finding, record.printed, record.correction)
    prints = {name: other.printed for name, other in records.items() if other.printed}
    return _judge_sampled(finding, record.printed, record.correction, prints)


def _verdict(holds: bool | None, corrected: bool | None) -> Verdict:
    if holds is None:
        return Verdict.UNDECIDED
    if holds:
        return Verdict.REPRODUCED
    if corrected is None:
        return Verdict.UNDECIDED
    return Verdict.ERRATUM if corrected else Verdict.FAILED


def _judge_statement(finding: Statement) -> Judgement:
    correction = finding.correction
    judgement = Judgement(
        _verdict(finding.holds, correction.verified if correction else False),
        finding.method.value,
        finding.printed,
        finding.computed,
        value=finding.value,
        derived=finding.derived,
    )
    if not finding.layers_agree:
        return replace(judgement, verdict=Verdict.FAILED, detail=DISAGREE)
    if correction is None or finding.holds is not False:
        return judgement
    judgement = replace(judgement, detail=correction.counterexample)
    if judgement.verdict is not Verdict.ERRATUM:
        return judgement
    return replace(judgement, correction=correction.text, correction_latex=correction.latex or None)


def _judge_constant(finding: Constant, printed: Printed, correction: Printed | None) -> Judgement:
    value = finding.value
    comparison = printed.compare(value, finding.rounding)
    corrected = correction.compare(value, finding.rounding).agrees if correction else False
    verdict, detail = _verdict(comparison.agrees, corrected), comparison.margin
    size = float(value)
    if not all(agree(size, opinion) for opinion in finding.second_opinions):
        verdict, detail = Verdict.FAILED, DISAGREE
    return Judgement(
        verdict,
        Evidence.CERTIFIED,
        printed.text,
        printed.like(value.lower),
        detail,
        value,
        correction=correction.text if correction and verdict is Verdict.ERRATUM else None,
    )


def _judge_sampled(
    finding: Sampled, printed: Printed, correction: Printed | None, prints: Mapping[str, Printed]
) -> Judgement:
    def quoted(number: Printed) -> Comparison:
        return (finding.quotes and finding.quotes(number, prints)) or Comparison(True)

    comparison, mended = quoted(printed), None
    if comparison.agrees:
        comparison = finding.test(printed)
        outcomes = {True: Verdict.REPRODUCED, False: Verdict.DIFFERS, None: Verdict.UNDECIDED}
        verdict = outcomes[comparison.agrees]
    else:
        corrected = correction is not None and (
            quoted(correction).agrees and finding.test(correction).agrees
        )
        verdict = _verdict(comparison.agrees, corrected)
        mended = correction.text if correction and verdict is Verdict.ERRATUM else None
    return Judgement(
        verdict,
        Evidence.SAMPLED,
        printed.text,
        finding.estimate,
        comparison.margin,
        correction=mended,
    )
