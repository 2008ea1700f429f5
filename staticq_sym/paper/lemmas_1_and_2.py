"""Lemmas 1 and 2, for one server: the mean rate is below 1, and the share of revenue kept."""

import sympy as sp

from staticq_sym.paper import checks, theorem_2
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.verdicts.claim import Claim, Statement

REVENUE = "(gamma + 1)/(gamma + 2)"
BLOCKING = "1/(gamma + 2)"


def blocking(digits: int) -> Statement:
    admitted = checks.revenue_samples((1, 0), (1, 1), (1, 7))
    samples = [(point, 1 - found) for point, found in admitted]
    derived = sp.factor(laws.general_measures(1, 1).blocking)
    name = r"\mathbb{P}_{\gamma+1}(\pi^{1, \gamma})"
    return checks.judge_formula(name, BLOCKING, derived, samples)


CLAIMS = (
    Claim(
        "lemma-1.statement",
        "With one server, any stable policy's mean rate λ̃ is below 1.",
        proof=("lemma-1/below-one",),
        formal=("lemma_1",),
    ),
    Claim(
        "lemma-2.statement",
        "With one server, rate λ̃ and cutoff γ keep (γ + 1)/(γ + 2) of the optimal policy's "
        "revenue.",
        proof=("lemma-2/revenue",),
        formal=("lemma_2",),
    ),
    Claim(
        "lemma-2.revenue",
        "With one server, rate λ̃ keeps at least this share of the revenue.",
        lambda digits: theorem_2.revenue(REVENUE),
        proof=("lemma-2/revenue",),
        formal=("revenue_share_is_admitted_share", "constants_for_one_server"),
    ),
    Claim(
        "lemma-2.blocking",
        "With one server, blocking at rate λ̃ is at most its value at rate 1, which is this.",
        blocking,
        proof=("lemma-2/blocking",),
        formal=("equation_3",),
    ),
)
