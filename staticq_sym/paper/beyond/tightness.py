"""Theorems 4 and 5, as corrected, are tight for every number of servers."""

from staticq_sym.paper.section_3_4 import STATIC_IS_OPTIMAL
from staticq_sym.verdicts.claim import Claim

_AS_GOOD = "The steps hold for any policy that beats one static policy. An optimal one does."

CLAIMS = (
    Claim(
        "beyond.tight.theorem-4.revenue",
        "For every C and γ, Theorem 4's corrected revenue bound is approached, but never attained "
        "at a positive revenue.",
        proof=(
            "beyond.tight.theorem-4/load",
            "beyond.tight.theorem-4/regular",
            "beyond.tight.theorem-4/value",
            "beyond.tight.theorem-4/optimal",
            "beyond.tight.theorem-4/revenue",
            "beyond.tight.theorem-4/revenue-above",
        ),
        in_words=STATIC_IS_OPTIMAL,
        formal=("theorem_4_revenue_tight", "revenue_bound_never_attained"),
    ),
    Claim(
        "beyond.tight.theorem-4.congestion",
        "g(γ, C) is attained if the congestion ratio peaks inside (0, C), and otherwise "
        "approached.",
        proof=(
            "beyond.tight.theorem-4/load",
            "beyond.tight.theorem-4/regular",
            "beyond.tight.theorem-4/value",
            "beyond.tight.theorem-4/optimal",
            "beyond.tight.theorem-4/congestion",
            "beyond.one-peak/inside",
            "ends/ratio-near-zero",
            "ends/ratio",
            "beyond.tight.theorem-4/low-cutoff",
            "beyond.tight.theorem-4/high-cutoff",
        ),
        in_words=STATIC_IS_OPTIMAL,
        formal=("theorem_4_congestion_tight", "theorem_4_congestion_attained"),
    ),
    Claim(
        "beyond.tight.theorem-5.revenue",
        "Under the sojourn penalty too, the corrected revenue bound is approached, but never "
        "attained at a positive revenue.",
        proof=(
            "beyond.tight.theorem-5/regular",
            "beyond.tight.theorem-5/revenue",
            "beyond.tight.theorem-4/revenue-above",
        ),
        in_words=_AS_GOOD,
        formal=("theorem_5_tight", "revenue_bound_never_attained"),
    ),
    Claim(
        "beyond.tight.theorem-5.sojourn",
        "For every C and γ, Theorem 5's corrected sojourn bound is approached; for γ ≥ C it is "
        "never attained.",
        proof=(
            "beyond.tight.theorem-5/regular",
            "beyond.tight.theorem-5/sojourn",
            "beyond.tight.theorem-5/sojourn-below",
        ),
        in_words=_AS_GOOD,
        formal=("theorem_5_tight", "sojourn_bound_never_attained"),
    ),
)
