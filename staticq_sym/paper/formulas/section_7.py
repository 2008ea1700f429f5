"""The conclusion repeats Theorem 1's factor."""

from staticq_sym.paper.formulas import theorem_1
from staticq_sym.paper.section_3_4 import HALF_IS_TIGHT
from staticq_sym.paper.theorem_1 import HALF
from staticq_sym.proof.claim import Claim

CLAIMS = (
    Claim(
        "section-7.half",
        "Theorem 1's construction guarantees this factor, and no larger one.",
        theorem_1.factor,
        proof=(HALF, *HALF_IS_TIGHT),
    ),
)
