"""The paper's own rate λ̃ does no better than Theorem 3 says, even if demand is linear.

Take the net price q = α − βλ with α < 1/C, and a small β. A customer who waits costs at least 1/C,
which is more than anyone pays, so the best cutoff is C − 1. As λ̃ < C, that earns at most
αC(1 − E(C, C)), with Erlang's formula E. A high rate keeps the servers busy, and earns nearly αC.
"""

from fractions import Fraction

from staticq_sym.certified.measures import measures
from staticq_sym.core.decimals import percent
from staticq_sym.least_share.check.certificate import STORED_SERVERS
from staticq_sym.pricing.demand import Linear
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.static import matched_static
from staticq_sym.verdicts.claim import Claim, Method, Statement

HEIGHT, SLOPE = Fraction(1, 20), Fraction(1, 10**8)
#: The high rate, for each server. Any rate gives a bound, and this one is near the best.
_BUSY = 1000
_NEAR = Fraction(2, 1000)


def limits(servers: int) -> tuple[Fraction, Fraction]:
    """Theorem 3's share, and the most that λ̃ can keep of this demand's optimum."""
    guarantee = 1 - measures(servers, servers, servers - 1).blocking
    rate = _BUSY * servers
    earned = rate * (1 - measures(rate, servers, servers - 1).blocking) * (HEIGHT - SLOPE * rate)
    return guarantee, HEIGHT * servers * guarantee / earned


def solved_share(servers: int) -> float:
    demand = Linear(a=1 / SLOPE, b=(1 + HEIGHT) / SLOPE)
    dynamic = optimal_dynamic(demand, servers)
    matched = matched_static(demand, servers, rate=dynamic.mean_rate)
    return float(matched.objective / dynamic.objective)


def _instances(digits: int) -> Statement:
    found = {servers: limits(servers) for servers in STORED_SERVERS}
    near = all(
        HEIGHT * count < 1 and most < least + _NEAR for count, (least, most) in found.items()
    )
    shares = ", ".join(percent(most, 4, "up") for _, most in found.values())
    return Statement(
        holds=near or None,
        method=Method.PARTS,
        layers_agree=all(
            least <= solved_share(count) <= most for count, (least, most) in found.items()
        ),
        computed=f"at most {shares} for C = {', '.join(map(str, found))}",
    )


CLAIMS = (
    Claim(
        "beyond.least-share.matched-rate",
        "At the paper's rate λ̃, no cutoff guarantees more than Theorem 3's share, for any C, even "
        "over linear demands alone, or over exponential ones.",
        _instances,
        formal=(
            "matched_rate_tight_for_linear_demand",
            "matched_rate_tight_for_exponential_demand",
        ),
        in_words="The check bounds one nearly flat linear demand, for five values of C. That a "
        "queue cannot pay there, the limit for every C, and exponential demand are in words.",
    ),
)
