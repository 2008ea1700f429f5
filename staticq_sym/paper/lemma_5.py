"""Lemma 5, corrected: the matched policy's share of the revenue with C servers."""

from staticq_sym.paper import theorem_4
from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "lemma-5.statement",
        "Rate λ̃ keeps the corrected share of the optimal policy's revenue, for every γ and C.",
        proof=("lemma-5/high-cutoff", "lemma-5/low-cutoff"),
        formal=("lemma_5",),
    ),
    theorem_4.revenue_claim("lemma-5"),
)
