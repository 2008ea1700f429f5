"""Theorem 4, corrected: revenue and congestion guarantees for C servers."""

from staticq_sym.steps import lemma_5, lemma_6
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by

BOTH = Step(
    "theorem-4/both",
    "R(γ, θ) >= (1 - B(γ, C))*Rπ, L(γ, θ) <= g(γ)*Lπ",
    "The two lemmas speak of the same policy.",
    by(lemma_5.REVENUE.at(), lemma_6.CONGESTION.at()),
)

CHAIN = Chain(
    "theorem-4",
    "Theorem 4, corrected",
    "With C servers and any cutoff γ, the static policy that sells at the optimal policy's mean "
    "rate earns at least 1 − B of its revenue, with at most g(γ, C) times its congestion. B is the "
    "blocking probability at rate C, in the corrected closed forms of Lemma 5.",
    __name__,
    (BOTH,),
)
