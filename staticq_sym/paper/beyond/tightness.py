"""Theorems 4 and 5, as corrected, are tight for every number of servers."""

from staticq_sym.steps.beyond import one_peak
from staticq_sym.steps.beyond import theorem_4_tightness as four
from staticq_sym.steps.beyond import theorem_5_tightness as five
from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "beyond.tight.theorem-4.revenue",
        "For every C and γ the bound is approached, but not attained at a positive revenue.",
        proof=(*four.OPTIMAL_POLICY, four.REVENUE, four.REVENUE_ABOVE),
    ),
    Claim(
        "beyond.tight.theorem-4.congestion",
        "g(γ, C) is attained if its peak is inside (0, C), and else approached.",
        proof=(*four.OPTIMAL_POLICY, four.CONGESTION, one_peak.INSIDE, *four.APPROACHED),
    ),
    Claim(
        "beyond.tight.theorem-5.revenue",
        "For every C and γ the bound is approached, but not attained at a positive revenue.",
        proof=(five.REGULAR, five.REVENUE, four.REVENUE_ABOVE),
    ),
    Claim(
        "beyond.tight.theorem-5.sojourn",
        "For every C and γ the bound is approached; for γ ≥ C it is never attained.",
        proof=(five.REGULAR, five.SOJOURN, five.SOJOURN_BELOW),
    ),
)
