"""The least share of the optimum that the best static policy keeps, for three classes of demand.

The paper asks whether another static policy guarantees more than its own. For linear demand, for
exponential demand and for every demand with a monotone hazard rate (MHR), the best one does. Each
claim replays a stored certificate for the whole class, and encloses the share at a demand near the
worst. The float solvers, which share no code with either, solve that demand again.

These results are not in the text that we check. The nearest work that we know of is for systems in
which nobody waits: Elmachtoub and Shi, arXiv:2302.11723.
"""

from decimal import ROUND_CEILING, ROUND_FLOOR
from functools import lru_cache, partial

from staticq_sym.certified.least_share.certificate import (
    DIGITS,
    STORED_SERVERS,
    enclosure,
    stored,
    witness,
)
from staticq_sym.certified.optimum_demand import Market
from staticq_sym.decimals import to_decimal
from staticq_sym.pricing.demand import Exponential, Linear
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.static import best_static
from staticq_sym.value import Value
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

_CLASSES = {
    "linear": "linear demands",
    "exponential": "exponential demands",
    "mhr": "demands with a monotone hazard rate",
}


@lru_cache(maxsize=16)
def solved_share(market: Market) -> float:
    """The best static policy's share by the float solvers."""
    demand = (Linear if market.family == "linear" else Exponential)(market.a, market.b)
    static, dynamic = best_static(demand, market.servers), optimal_dynamic(demand, market.servers)
    return float(static.objective / dynamic.objective)


def between(share: Value, digits: int) -> str:
    """Both ends as percentages, each rounded to its safe side."""
    lower = to_decimal(100 * share.lower, digits, ROUND_FLOOR)
    return f"{lower}% to {to_decimal(100 * share.upper, digits, ROUND_CEILING)}%"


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


CLAIMS = tuple(
    Claim(
        f"beyond.least-share.{demand}-{servers}",
        f"With C = {servers}, over all {_CLASSES[demand]}, the least share of the optimum that the "
        "best static policy keeps is in this range.",
        partial(_least_share, demand, servers),
    )
    for demand in DIGITS
    for servers in STORED_SERVERS
)
