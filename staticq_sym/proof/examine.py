"""Run a claim's check and its proof, and give it the status of the weaker."""

from collections.abc import Mapping
from dataclasses import replace

from staticq_sym.errors import ConvergenceError
from staticq_sym.proof.algebra import Unproved
from staticq_sym.proof.chains import Prover
from staticq_sym.proof.claim import Claim, Evidence, Verdict, weakness
from staticq_sym.proof.judge import Judgement, Record, judge


def examine(claim: Claim, prover: Prover, digits: int, records: Mapping[str, Record]) -> Judgement:
    judgement = _checked(claim, digits, records)
    if not claim.proof:
        return judgement
    try:
        evidence = prover.evidence(claim.proof)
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
