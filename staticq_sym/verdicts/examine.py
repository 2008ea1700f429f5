"""Run a claim's check and its proof, and work out the evidence that it has earned.

A claim is as strong as the weakest link under it. A link in words makes it argued, unless a Coq
theorem states the claim.
"""

from collections.abc import Mapping
from dataclasses import replace

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.steps.certificates import Certificates, Unproved
from staticq_sym.verdicts.claim import Claim, Evidence, Verdict
from staticq_sym.verdicts.judge import Judgement, Record, judge
from staticq_sym.verdicts.printed import Printed


def run_steps(claim: Claim, certificates: Certificates) -> Evidence | Unproved:
    """What the claim's steps earn, or the gap in them. A link in words counts however far down."""
    try:
        support = certificates.support(claim.proof)
    except Unproved as gap:
        return gap
    return Evidence.ARGUED if any(step.kind == "words" for step in support) else Evidence.PROVED


def weigh(claim: Claim, judgement: Judgement, steps: Evidence | Unproved) -> Judgement:
    """The judgement of the check, with the evidence that check, steps and Coq earn together."""
    if isinstance(steps, Unproved):
        return replace(
            judgement,
            verdict=Verdict.FAILED,
            evidence=Evidence.NONE,
            detail=str(steps),
            correction=None,
            correction_latex=None,
        )
    # Parts that a check left unjoined are joined by the steps, if there are any.
    unjoined = judgement.evidence is Evidence.ARGUED
    ceiling = Evidence.PROVED if unjoined else judgement.evidence
    worded = claim.in_words or steps is Evidence.ARGUED or (unjoined and not claim.proof)
    if not worded or ceiling in (Evidence.SAMPLED, Evidence.NONE):
        return replace(judgement, evidence=ceiling)
    if claim.formal:
        return replace(judgement, evidence=ceiling, needs_coq=True)
    return replace(judgement, evidence=Evidence.ARGUED)


def run_check(claim: Claim, digits: int, records: Mapping[str, Record]) -> Judgement:
    if claim.check is None:
        return Judgement(Verdict.REPRODUCED, Evidence.ARGUED)
    try:
        finding = claim.check(digits)
    except ArithmeticError as error:
        return broken_off(error, records.get(claim.id, Record()).printed)
    return judge(claim, finding, records)


def broken_off(error: ArithmeticError, printed: Printed | None) -> Judgement:
    verdict = Verdict.UNDECIDED if isinstance(error, ConvergenceError) else Verdict.FAILED
    return Judgement(verdict, Evidence.NONE, printed.text if printed else None, detail=str(error))
