"""Theorem 4, corrected: revenue and congestion guarantees for C servers."""

from staticq_sym.paper import lemma_5, lemma_6
from staticq_sym.proof.chains import Chain
from staticq_sym.proof.claim import Claim
from staticq_sym.proof.step import Step, by

CHAIN = Chain(
    "theorem-4",
    "Theorem 4, corrected",
    "With C servers and any cutoff γ, the static policy that sells at the optimal policy's mean "
    "rate earns at least 1 − B of its revenue, with at most g(γ, C) times its congestion. B is the "
    "blocking probability at rate C, in the corrected closed forms of Lemma 5.",
    __name__,
)

BOTH = Step(
    "theorem-4/both",
    "R(γ, θ) >= (1 - B(γ, C))*Rπ, L(γ, θ) <= g(γ)*Lπ",
    "The two lemmas speak of the same policy.",
    by(lemma_5.REVENUE.at(), lemma_6.CONGESTION.at()),
)

CLAIMS = (
    Claim(
        "theorem-4.statement",
        "Both corrected guarantees hold for every γ and C.",
        proof=(BOTH, lemma_5.HIGH_CUTOFF, lemma_5.LOW_CUTOFF),
    ),
)
