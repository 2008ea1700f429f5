"""Theorem 3's bound: the share of arrivals admitted at rate C when nobody may wait."""

from staticq_sym.numeric import chain
from staticq_sym.paper.formulas import checks
from staticq_sym.proof.claim import Claim, Statement
from staticq_sym.symbolic import bounds
from staticq_sym.symbolic.symbols import C

NAME = r"1 - \mathbb{P}_{C}(\pi^{C, C-1})"
BOUND = "1 - (1/fact(C) * C**C) / sum(1/fact(n) * C**n, n, 0, C)"


def judge_bound(printed: str) -> Statement:
    samples = [({C: each}, chain.worst_revenue(each, each - 1)) for each in (1, 3, 10)]
    return checks.judge_formula(NAME, printed, bounds.profit_bound(), samples)


CLAIMS = (
    Claim(
        "theorem-3.bound",
        "The share of the objective that cutoff C − 1 guarantees is one minus Erlang's loss "
        "probability for C servers at load C.",
        lambda digits: judge_bound(BOUND),
    ),
)
