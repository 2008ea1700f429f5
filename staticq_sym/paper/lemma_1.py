"""Lemma 1: with one server, the mean rate of a stable policy is below 1."""

from staticq_sym.steps import lemma_1 as steps
from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "lemma-1.statement",
        "With one server, any stable policy's mean rate λ̃ is below 1.",
        proof=(steps.BELOW_ONE,),
        formal=("lemma_1",),
    ),
)
