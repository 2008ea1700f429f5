"""Every result with its status and certificate: what `regenerate` writes out."""

from dataclasses import dataclass

from staticq_sym.api.explanation import Explanation, explain
from staticq_sym.api.report import Report
from staticq_sym.api.selection import starting_with
from staticq_sym.api.verification import judge_claims
from staticq_sym.inputs import DEFAULT_DIGITS
from staticq_sym.paper import contents
from staticq_sym.paper.notation import THEORY
from staticq_sym.paper.records import load_records
from staticq_sym.proof.chains import Chain, Prover
from staticq_sym.proof.claim import Evidence
from staticq_sym.proof.derivation import Json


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
class Library:
    """There are no results unless the report is ok."""

    report: Report
    results: tuple[Result, ...]


def library() -> Library:
    prover = Prover(THEORY)
    report = Report(judge_claims(contents.CLAIMS, prover, DEFAULT_DIGITS, load_records()))
    chains = contents.CHAINS.values() if report.ok else ()
    return Library(report, tuple(_result(chain, report, prover) for chain in chains))


def _result(chain: Chain, report: Report, prover: Prover) -> Result:
    steps = [step for step in contents.STEPS if step.chain == chain.name]
    ids = starting_with(chain.name, [claim.id for claim in report])
    claims = tuple(claim for claim in report if claim.id in ids)
    premises = {each.chain for step in steps for each in prover.derivation(step).premises}
    in_paper = chain.name.startswith(contents.PLACES)
    return Result(
        chain,
        "beyond" if chain.name.startswith("beyond") else "paper" if in_paper else "groundwork",
        prover.evidence(steps) if premises else None,
        tuple(name for name in contents.CHAINS if name in premises and name != chain.name),
        explain(chain.name, claims, steps, prover),
        prover.certificate(steps),
    )
