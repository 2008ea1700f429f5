"""Section 2: the reduction to μ = c = 1, and the optimal policy that it takes for granted."""

from staticq_sym.verdicts.claim import Claim

CLAIMS = (
    Claim(
        "section-2.units",
        "A change of units makes μ = c = 1 and changes no ratio.",
        proof=(
            "section-2/same-law",
            "section-2/occupancy",
            "section-2/sojourn",
            "section-2/regular",
        ),
        in_words="The steps rescale each partial sum. The long-run means are their limits, so "
        "they scale alike.",
        formal=("change_of_units",),
    ),
    Claim(
        "beyond.optimum-exists",
        "An optimal policy exists for every regular demand with a continuous revenue rate. Under "
        "the sojourn penalty it does so if some price is positive.",
        formal=(
            "optimal_policy_exists",
            "sojourn_optimal_policy_exists",
            "stable_policy_has_outcome",
        ),
    ),
)
