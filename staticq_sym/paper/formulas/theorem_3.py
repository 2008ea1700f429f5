"""Theorem 3's bound: the share of arrivals admitted at rate C when nobody may wait."""

from staticq_sym.paper import theorem_3 as steps
from staticq_sym.paper.formulas import checks
from staticq_sym.proof.claim import Claim, Statement
from staticq_sym.symbolic import bounds

NAME = r"1 - \mathbb{P}_{C}(\pi^{C, C-1})"
BOUND = "1 - (1/fact(C) * C**C) / sum(1/fact(n) * C**n, n, 0, C)"


def judge_bound(printed: str) -> Statement:
    samples = checks.revenue_samples((1, 0), (3, 2), (10, 9))
    return checks.judge_formula(NAME, printed, bounds.profit_bound(), samples)


CLAIMS = (
    Claim(
        "theorem-3.bound",
        "The share of the objective that cutoff C − 1 guarantees is one minus Erlang's loss "
        "probability for C servers at load C.",
        lambda digits: judge_bound(BOUND),
        proof=(steps.GUARANTEE,),
    ),
)
