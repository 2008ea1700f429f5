"""Theorems 4 and 5, as corrected, are tight for every number of servers."""

from staticq_sym.paper.section_3_4 import STATIC_IS_OPTIMAL
from staticq_sym.steps.beyond import one_peak
from staticq_sym.steps.beyond import theorem_4_tightness as four
from staticq_sym.steps.beyond import theorem_5_tightness as five
from staticq_sym.verdicts.claim import Claim

_AS_GOOD = "The steps hold for any policy that beats one static policy. An optimal one does."

CLAIMS = (
    Claim(
        "beyond.tight.theorem-4.revenue",
        "For every C and γ, Theorem 4's revenue bound is approached, but never attained at a "
        "positive revenue.",
        proof=(*four.OPTIMAL_POLICY, four.REVENUE, four.REVENUE_ABOVE),
        in_words=STATIC_IS_OPTIMAL,
        formal=("theorem_4_revenue_tight", "revenue_bound_never_attained"),
    ),
    Claim(
        "beyond.tight.theorem-4.congestion",
        "g(γ, C) is attained if the congestion ratio peaks inside (0, C), and otherwise "
        "approached.",
        proof=(*four.OPTIMAL_POLICY, four.CONGESTION, one_peak.INSIDE, *four.APPROACHED),
        in_words=STATIC_IS_OPTIMAL,
        formal=("theorem_4_congestion_tight", "theorem_4_congestion_attained"),
    ),
    Claim(
        "beyond.tight.theorem-5.revenue",
        "Under the sojourn penalty too, the revenue bound is approached, but never attained at a "
        "positive revenue.",
        proof=(five.REGULAR, five.REVENUE, four.REVENUE_ABOVE),
        in_words=_AS_GOOD,
        formal=("theorem_5_tight", "revenue_bound_never_attained"),
    ),
    Claim(
        "beyond.tight.theorem-5.sojourn",
        "For every C and γ, Theorem 5's sojourn bound is approached; for γ ≥ C it is never "
        "attained.",
        proof=(five.REGULAR, five.SOJOURN, five.SOJOURN_BELOW),
        in_words=_AS_GOOD,
        formal=("theorem_5_tight", "sojourn_bound_never_attained"),
    ),
)
