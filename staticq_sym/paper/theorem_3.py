"""Theorem 3: with C servers, the matched policy earns 1 - E(C, C) of the optimum."""

from staticq_sym.paper import checks
from staticq_sym.symbolic import bounds
from staticq_sym.verdicts.claim import Claim, Statement

NAME = r"1 - \mathbb{P}_{C}(\pi^{C, C-1})"
BOUND = "1 - (1/fact(C) * C**C) / sum(1/fact(n) * C**n, n, 0, C)"


def judge_bound(printed: str) -> Statement:
    samples = checks.revenue_samples((1, 0), (3, 2), (10, 9))
    return checks.judge_formula(NAME, printed, bounds.profit_bound(), samples)


CLAIMS = (
    Claim(
        "theorem-3.statement",
        "Rate λ̃ and cutoff C − 1 earn 1 − E(C, C) of the optimum, where E is Erlang's loss "
        "formula.",
        proof=("theorem-3/guarantee",),
        formal=("theorem_3",),
    ),
    Claim(
        "theorem-3.monotone",
        "The guarantee rises strictly with C.",
        proof=("theorem-3/monotone",),
        formal=("theorem_3_share_rises",),
    ),
    Claim(
        "theorem-3.limit",
        "The guarantee tends to 1 as C grows.",
        proof=("theorem-3/limit",),
        formal=("theorem_3_share_tends_to_1",),
    ),
    Claim(
        "theorem-3.bound",
        "The share of the objective that cutoff C − 1 guarantees is one minus Erlang's loss "
        "probability for C servers at load C.",
        lambda digits: judge_bound(BOUND),
        proof=("theorem-3/guarantee",),
        formal=("profit_share_is_admitted_share",),
    ),
)
