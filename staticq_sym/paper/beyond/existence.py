"""An optimal policy exists, which the paper takes for granted. This rests on Coq alone."""

from staticq_sym.verdicts.claim import Claim

CLAIMS = (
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
