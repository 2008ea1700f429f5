"""Lemma 4: the mean rate of a stable policy is below the number of servers."""

from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "lemma-4.statement",
        "With C servers, any stable policy's mean rate λ̃ is below C.",
        proof=("lemma-4/below-capacity",),
        formal=("lemma_4",),
    ),
)
