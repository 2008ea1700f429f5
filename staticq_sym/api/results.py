"""Every verdict, and every chain of steps with its certificate: what `regenerate` writes out."""

from dataclasses import dataclass

from staticq_sym.api.explanation import Explanation, explain
from staticq_sym.api.report import Report
from staticq_sym.api.verification import judge_claims
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.steps.certificates import Certificates, path_of
from staticq_sym.steps.index import CHAINS, Chain


@dataclass(frozen=True)
class CheckedChain:
    chain: Chain
    explanation: Explanation
    certificate: bytes


@dataclass(frozen=True)
class Results:
    """There are no chains unless the report is ok."""

    report: Report
    chains: tuple[CheckedChain, ...]


def results() -> Results:
    certificates = Certificates()
    report = Report(judge_claims(contents.CLAIMS, certificates, DEFAULT_DIGITS, load_records()))
    if not report.ok:
        return Results(report, ())
    checked = []
    for name, chain in CHAINS.items():
        explanation = explain(name, (), list(certificates.chain(name)), certificates)
        checked.append(CheckedChain(chain, explanation, path_of(name).read_bytes()))
    return Results(report, tuple(checked))
