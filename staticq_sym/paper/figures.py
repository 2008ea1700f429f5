"""Figures 1 and 2: the revenue guarantee against that on congestion, and that on the sojourn.

The text that we check has the captions but not the pictures. So we certify every point of our own
drawings, and check what the text reads from them.
"""

from functools import partial
from itertools import pairwise

from staticq_sym.certified.bounds import bounds
from staticq_sym.core.value import Value
from staticq_sym.numeric import chain
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

SERVERS = (3, 5, 10)
#: Each curve starts at cutoff C − 1, where nobody waits, and adds this many waiting places.
PLACES = 10
#: Each point is certified to this many digits, which is finer than any print of a figure.
DIGITS = 6
#: What each figure sets against revenue.
MEASURES = {1: "congestion", 2: "sojourn"}


def curve(number: int, servers: int) -> list[tuple[int, Value, Value]]:
    """The points for one number of servers: the cutoff, the revenue and the figure's measure."""
    found = {each: bounds(servers, each, DIGITS) for each in range(servers - 1, servers + PLACES)}
    return [
        (cutoff, each.revenue, getattr(each, MEASURES[number])) for cutoff, each in found.items()
    ]


def trade_off(number: int, digits: int) -> Statement:
    curves = {servers: curve(number, servers) for servers in SERVERS}
    cutoffs_trade = all(
        revenue.upper < next_revenue.lower and cost.upper < next_cost.lower
        for points in curves.values()
        for (_, revenue, cost), (_, next_revenue, next_cost) in pairwise(points)
    )
    servers_help = all(
        revenue.upper < next_revenue.lower and next_cost.upper <= cost.lower
        for fewer, more in pairwise(curves.values())
        for (_, revenue, cost), (_, next_revenue, next_cost) in zip(fewer, more, strict=True)
    )
    worst = chain.worst_congestion if number == 1 else chain.worst_sojourn
    layers_agree = all(
        agree(float(revenue), 1 - float(chain.static(servers, servers, cutoff).blocking))
        and agree(float(cost), worst(servers, cutoff))
        for servers, points in curves.items()
        for cutoff, revenue, cost in points
    )
    holds = True if cutoffs_trade and servers_help else None
    count = sum(map(len, curves.values()))
    return Statement(holds, Method.EXACT, layers_agree, f"redrawn from {count} points")


CLAIMS = tuple(
    Claim(
        f"figure-{number}.trade-off",
        f"For 3, 5 and 10 servers, each of the first {PLACES} waiting places raises the revenue "
        f"bound and loosens the {measure} bound. With as many places, more servers have a higher "
        f"revenue bound and no higher a {measure} bound.",
        partial(trade_off, number),
    )
    for number, measure in MEASURES.items()
)
