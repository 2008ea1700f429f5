"""The conclusion repeats Theorem 1's factor, and the worst case of the experiment."""

from staticq_sym.paper import section_5, theorem_1
from staticq_sym.paper.section_3_4 import STATIC_IS_OPTIMAL
from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "section-7.half",
        "Theorem 1's construction guarantees this factor, and no larger one.",
        theorem_1.factor,
        proof=("theorem-1/half", *theorem_1.TIGHT),
        in_words=STATIC_IS_OPTIMAL,
        formal=("theorem_1", "theorem_1_tight", "equation_3"),
    ),
    section_5.worst_case_claim("section-7"),
)
