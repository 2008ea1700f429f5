"""Lemma 1: with one server, the mean rate of a stable policy is below 1."""

from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "lemma-1.statement",
        "With one server, any stable policy's mean rate λ̃ is below 1.",
        proof=("lemma-1/below-one",),
        formal=("lemma_1",),
    ),
)
