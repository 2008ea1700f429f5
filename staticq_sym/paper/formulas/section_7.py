"""The conclusion repeats Theorem 1's factor."""

from staticq_sym.paper.formulas import theorem_1
from staticq_sym.proof.claim import Claim

CLAIMS = (
    Claim(
        "section-7.half",
        "This is the factor that Theorem 1's construction guarantees.",
        theorem_1.factor,
    ),
)
