"""The least share of the optimum that the best static policy keeps, for three classes of demand.

The paper asks whether another static policy guarantees more than its own. For linear demand, for
exponential demand and for every demand with a monotone hazard rate (MHR), the best one does.

The bound for every number of servers rests on Coq alone. Each claim for one number of servers
replays a stored certificate for the whole class, and encloses the share at a demand near the worst.
Coq proves each lower end. The float solvers, which share no code with any of these, solve that
demand again.

These results are not in the text that we check. The nearest work that we know of is for systems in
which nobody waits: Elmachtoub and Shi, arXiv:2302.11723.
"""

from functools import lru_cache, partial

from staticq_sym.certified.optimum_demand import Market
from staticq_sym.core.decimals import percent
from staticq_sym.core.value import Value
from staticq_sym.least_share.check.certificate import (
    DIGITS,
    STORED_SERVERS,
    enclosure,
    stored,
    witness,
)
from staticq_sym.pricing.demand import Exponential, Linear
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.static import best_static
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

_CLASSES = {
    "linear": "linear demands",
    "exponential": "exponential demands",
    "mhr": "demands with a monotone hazard rate",
}
LOWER_END = (
    "The check replays a certificate for the lower end, and encloses the upper end at one demand. "
    "Why the certificate suffices is in words. Coq proves the lower end from the model."
)


@lru_cache(maxsize=16)
def solved_share(market: Market) -> float:
    """The best static policy's share by the float solvers."""
    demand = (Linear if market.family == "linear" else Exponential)(market.a, market.b)
    static, dynamic = best_static(demand, market.servers), optimal_dynamic(demand, market.servers)
    return float(static.objective / dynamic.objective)


def between(share: Value, digits: int) -> str:
    """Both ends as percentages, each rounded to its safe side."""
    return f"{percent(share.lower, digits, 'down')} to {percent(share.upper, digits, 'up')}"


def _least_share(demand: str, servers: int, digits: int) -> Statement:
    certificate = stored(f"{demand}-{servers}")
    share = enclosure(certificate, demand, servers)
    return Statement(
        holds=True,
        method=Method.EXACT,
        layers_agree=agree(float(share.upper), solved_share(witness(certificate))),
        computed=between(share, 4 if demand == "mhr" else 6),
        value=share,
    )


def _lower_end(demand: str, servers: int) -> str:
    """The Coq theorem that states it."""
    if servers == 1 and demand != "exponential":
        percent = "92_8" if demand == "linear" else "87_5"
        return f"{demand}_static_keeps_{percent}_percent"
    return f"{demand}_static_shares"


_IN_COQ = (
    Claim(
        "beyond.least-share.every-mhr",
        "For one class of customer with a monotone hazard rate, and every number of servers, some "
        "price and cutoff keep at least 87.5% of the revenue less congestion that any policy "
        "earns.",
        formal=("mhr_static_keeps_87_5_percent",),
    ),
    Claim(
        "beyond.least-share.hazard-rate",
        "If the logarithm of the demand is concave in the price, and each rate has a highest "
        "price that brings it, then that price does not rise with the rate and is concave in its "
        "logarithm. Such demand is regular, and takes in every linear and every exponential "
        "demand.",
        formal=(
            "log_concave_demand_is_mhr",
            "mhr_demand_is_regular",
            "linear_and_exponential_are_mhr",
        ),
    ),
    Claim(
        "beyond.least-share.corners",
        "Charges that grow at most linearly, and pass the test in every state, bound what any "
        "policy earns. And a share that a fixed weighted mean of two static policies keeps at the"
        " four corners of a box is kept by some static policy for every linear, or every "
        "exponential, demand in the box.",
        formal=("verification_bound", "linear_corners", "exponential_corners"),
    ),
)
_CERTIFIED = tuple(
    Claim(
        f"beyond.least-share.{demand}-{servers}",
        f"With C = {servers}, over all {_CLASSES[demand]}, the least share of the optimum that the "
        "best static policy keeps is in this range. Coq proves the lower end.",
        partial(_least_share, demand, servers),
        formal=(_lower_end(demand, servers),),
        in_words=LOWER_END,
    )
    for demand in DIGITS
    for servers in STORED_SERVERS
)
CLAIMS = (*_IN_COQ, *_CERTIFIED)
