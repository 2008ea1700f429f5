"""The abstract quotes Theorem 2's guarantees for the cutoffs 0 to 3, and the average loss."""

from functools import partial

from staticq_sym.paper import checks, section_5
from staticq_sym.verdicts.claim import Claim

QUOTED_CUTOFFS = range(4)


def one_server_claims(place: str) -> tuple[Claim, ...]:
    """The eight percentages, which Section 1 repeats."""
    revenues = (
        Claim(
            f"{place}.revenue-{cutoff}",
            f"With one server, cutoff {cutoff} keeps at least this share of the revenue.",
            partial(checks.revenue, 1, cutoff),
            formal=("lemma_2", "numbers_for_one_server"),
        )
        for cutoff in QUOTED_CUTOFFS
    )
    increases = (
        Claim(
            f"{place}.congestion-{cutoff}",
            f"With one server, cutoff {cutoff} raises congestion by at most this much.",
            partial(checks.increase, 1, cutoff),
            formal=("lemma_3", "numbers_for_one_server"),
        )
        for cutoff in QUOTED_CUTOFFS
    )
    return (*revenues, *increases)


CLAIMS = (*one_server_claims("abstract"), section_5.average_loss_claim("abstract"))
