"""Lemmas 4 to 6, for C servers: the mean rate, the revenue (corrected) and the congestion."""

from staticq_sym.paper import theorem_4
from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "lemma-4.statement",
        "With C servers, any stable policy's mean rate λ̃ is below C.",
        proof=("lemma-4/below-capacity",),
        formal=("lemma_4",),
    ),
    Claim(
        "lemma-5.statement",
        "Rate λ̃ keeps the corrected share of the optimal policy's revenue, for every γ and C.",
        proof=theorem_4.PROOF,
        formal=("lemma_5",),
    ),
    theorem_4.revenue_claim("lemma-5"),
    Claim(
        "lemma-6.statement",
        "Rate λ̃ and cutoff γ give at most g(γ, C) times the optimal policy's congestion.",
        proof=("lemma-6/congestion",),
        formal=("lemma_6",),
    ),
)
