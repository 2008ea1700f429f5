"""Run a claim's check and its proof, and give it the status of the weaker."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from staticq_sym.errors import ConvergenceError
from staticq_sym.steps.logic.algebra import Unproved
from staticq_sym.steps.logic.chains import Prover
from staticq_sym.steps.logic.step import Step
from staticq_sym.verdicts.claim import Claim, Evidence, Verdict, weakness
from staticq_sym.verdicts.judge import Judgement, Record, judge


def examine(claim: Claim, prover: Prover, digits: int, records: Mapping[str, Record]) -> Judgement:
    judgement = _checked(claim, digits, records)
    if not claim.proof:
        return judgement
    try:
        evidence = evidence_of(prover.support(claim.proof))
    except Unproved as gap:
        return replace(
            judgement,
            verdict=Verdict.FAILED,
            evidence=Evidence.NONE,
            detail=str(gap),
            correction=None,
            correction_latex=None,
        )
    return replace(judgement, evidence=max(judgement.evidence, evidence, key=weakness))


def evidence_of(support: Iterable[Step]) -> Evidence:
    """One link in words, however far down, keeps a proof from counting as one."""
    return Evidence.ARGUED if any(step.kind == "words" for step in support) else Evidence.PROVED


def _checked(claim: Claim, digits: int, records: Mapping[str, Record]) -> Judgement:
    if claim.check is None:
        return Judgement(Verdict.REPRODUCED, Evidence.PROVED)
    try:
        finding = claim.check(digits)
    except ArithmeticError as error:
        verdict = Verdict.UNDECIDED if isinstance(error, ConvergenceError) else Verdict.FAILED
        printed = records.get(claim.id, Record()).printed
        return Judgement(
            verdict, Evidence.NONE, printed.text if printed else None, detail=str(error)
        )
    return judge(claim, finding, records)
