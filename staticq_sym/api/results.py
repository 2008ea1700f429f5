"""Every result with its status and certificate: what `regenerate` writes out."""

from dataclasses import dataclass

from staticq_sym.api.explanation import Explanation, explain
from staticq_sym.api.report import Report
from staticq_sym.api.selection import starting_with
from staticq_sym.api.verification import judge_claims
from staticq_sym.inputs import DEFAULT_DIGITS
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.steps.contents import CHAINS
from staticq_sym.steps.logic.chains import Chain, Prover
from staticq_sym.steps.logic.derivation import Json
from staticq_sym.steps.logic.step import Step
from staticq_sym.steps.notation import THEORY
from staticq_sym.verdicts.claim import Evidence, weakness
from staticq_sym.verdicts.examine import evidence_of


@dataclass(frozen=True)
class Result:
    """A chain. `status` is None if it only assumes, and `uses` names the chains right under it."""

    chain: Chain
    group: str
    status: Evidence | None
    uses: tuple[str, ...]
    explanation: Explanation
    certificate: Json


@dataclass(frozen=True)
class Results:
    """There are no results unless the report is ok."""

    report: Report
    results: tuple[Result, ...]


def results() -> Results:
    prover = Prover(THEORY)
    report = Report(judge_claims(contents.CLAIMS, prover, DEFAULT_DIGITS, load_records()))
    chains = CHAINS.values() if report.ok else ()
    return Results(report, tuple(_result(chain, report, prover) for chain in chains))


def _result(chain: Chain, report: Report, prover: Prover) -> Result:
    steps = list(chain.steps)
    ids = starting_with(chain.name, [claim.id for claim in report])
    claims = [claim for claim in contents.CLAIMS if claim.id in ids]
    premises = [each for step in steps for each in prover.derivation(step).premises]
    # A theorem's statement may quote the steps of a lemma as they stand.
    premises += (
        step for claim in claims if claim.id.endswith(".statement") for step in claim.proof
    )
    under = {step.chain for step in premises} - {chain.name}
    goals = [*steps, *(step for claim in claims for step in claim.proof)]
    in_paper = chain.name.startswith(contents.PLACES)
    return Result(
        chain,
        "beyond" if chain.name.startswith("beyond") else "paper" if in_paper else "groundwork",
        _status(steps, report, prover) if premises else None,
        tuple(name for name in CHAINS if name in under),
        explain(chain.name, tuple(report[name] for name in ids), goals, prover),
        prover.certificate(steps),
    )


def _status(steps: list[Step], report: Report, prover: Prover) -> Evidence:
    """Steps that only serve claims about stated parameters are certified, and not proved."""
    served = (
        report[claim.id].evidence
        for claim in contents.CLAIMS
        if not set(steps).isdisjoint(prover.support(claim.proof))
    )
    return max(evidence_of(prover.support(steps)), min(served, key=weakness), key=weakness)
