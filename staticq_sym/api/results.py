"""Every verdict, and every chain of steps with its certificate: what `regenerate` writes out."""

from dataclasses import dataclass

from staticq_sym.api.explanation import Explanation, explain
from staticq_sym.api.report import Report
from staticq_sym.api.verification import judge_claims
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.steps.contents import CHAINS
from staticq_sym.steps.logic.chains import Chain, Prover
from staticq_sym.steps.logic.derivation import Json
from staticq_sym.steps.notation import THEORY


@dataclass(frozen=True)
class CheckedChain:
    chain: Chain
    explanation: Explanation
    certificate: Json


@dataclass(frozen=True)
class Results:
    """There are no chains unless the report is ok."""

    report: Report
    chains: tuple[CheckedChain, ...]


def results() -> Results:
    prover = Prover(THEORY)
    report = Report(judge_claims(contents.CLAIMS, prover, DEFAULT_DIGITS, load_records()))
    checked = (
        CheckedChain(chain, explain(name, (), chain.steps, prover), prover.certificate(chain.steps))
        for name, chain in CHAINS.items()
    )
    return Results(report, tuple(checked) if report.ok else ())
