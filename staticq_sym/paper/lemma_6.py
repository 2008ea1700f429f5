"""Lemma 6: the matched policy's congestion is at most g(γ, C) times the optimal policy's."""

from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "lemma-6.statement",
        "Rate λ̃ and cutoff γ give at most g(γ, C) times the optimal policy's congestion.",
        proof=("lemma-6/congestion",),
        formal=("lemma_6",),
    ),
)
