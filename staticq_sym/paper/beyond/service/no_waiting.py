"""Theorems 1 and 3 hold for every service law, and for several classes of customer.

Class j buys at the rate λⱼ, brings the concave revenue rⱼ(λⱼ), has mean service mⱼ, and costs cⱼ
per unit of time in the system. No policy earns more than the maximum of Φ = Σ rⱼ(λⱼ) − cⱼmⱼλⱼ over
loads Σ mⱼλⱼ ≤ C. If nobody waits, every class is blocked with Erlang's probability, whatever the
laws, so one price for each class earns exactly that much less than Φ.

This is a small step from Levi and Radovanović (doi:10.1287/opre.1090.0714) and from Elmachtoub and
Shi (arXiv:2302.11723).
"""

from dataclasses import dataclass, replace

import sympy as sp

from staticq_sym.certified.intervals import enclose
from staticq_sym.paper.beyond.service.queues import ERRATIC, STEADY, in_floats, solved
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.bounds import profit_bound
from staticq_sym.symbolic.service_laws import Branch, Law
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree


@dataclass(frozen=True)
class Customers:
    """A class that pays `top_price` − `slope`·λ. Its service is `law`, stretched to `mean`."""

    top_price: sp.Expr
    slope: sp.Expr
    law: Law
    mean: sp.Expr
    cost: sp.Expr

    def revenue(self, rate: sp.Expr) -> sp.Expr:
        return rate * (self.top_price - self.slope * rate)

    def margin(self) -> sp.Expr:
        """What the first sale earns, after the cost of its own service."""
        return self.top_price - self.cost * self.mean


SERVERS = 2
CLASSES = (
    Customers(sp.S(5), sp.S(1), ERRATIC, sp.S(1), sp.S(1)),
    Customers(sp.S(8), sp.S(2), STEADY, sp.S(2), sp.S.Half),
)


def _insensitive(digits: int) -> Statement:
    """With cutoff C − 1, laws on either side of the exponential give Erlang's probabilities."""
    queues = {
        (law, servers): solved(law, servers, servers, servers - 1)
        for law in (ERRATIC, STEADY)
        for servers in (1, 2, 3)
    }
    holds = all(
        found.probabilities == tuple(laws.stationary(servers, servers, servers - 1))
        for (_, servers), found in queues.items()
    )
    return Statement(holds, Method.PARTS, all(each.confirmed for each in queues.values()))


def _best_rates(classes: tuple[Customers, ...], servers: int) -> list[sp.Expr]:
    """The maximiser of Φ, where all the servers' time is sold and every class gets some."""
    # Each class's marginal profit is its mean service times one price for a server's time.
    free = sum(each.mean * each.margin() / (2 * each.slope) for each in classes)
    rent = (free - servers) / sum(each.mean**2 / (2 * each.slope) for each in classes)
    rates = [(each.margin() - rent * each.mean) / (2 * each.slope) for each in classes]
    if min(rent, *rates) < 0:
        raise ArithmeticError("the maximum leaves a server's time unsold, or a class unserved")
    return rates


def _two_classes(digits: int) -> Statement:
    """The static policy's objective from the exact chain, and from each class's own congestion."""
    sales = list(zip(CLASSES, _best_rates(CLASSES, SERVERS), strict=True))
    ceiling = sum(each.revenue(rate) - each.cost * each.mean * rate for each, rate in sales)
    arrivals = sum(rate for _, rate in sales)
    mixture: list[Branch] = []
    costs: list[float] = []
    for each, rate in sales:
        for branch in each.law:
            chance = branch.chance * rate / arrivals
            mixture.append(replace(branch, chance=chance, mean=branch.mean * each.mean))
            costs.append(float(each.cost))

    queue = solved(tuple(mixture), arrivals, SERVERS, SERVERS - 1)
    earned = queue.admitted * ceiling
    opinion = in_floats(tuple(mixture), arrivals, SERVERS, SERVERS - 1)
    revenue = opinion.admitted * float(sum(each.revenue(rate) for each, rate in sales))
    return Statement(
        queue.admitted == profit_bound(SERVERS),
        Method.EXACT,
        queue.confirmed and agree(float(earned), revenue - float(opinion.by_branch @ costs)),
        f"static prices earn {earned}; no policy earns over {ceiling}",
        value=enclose(earned, digits),
    )


CLAIMS = (
    Claim(
        "beyond.service.no-waiting",
        "Theorems 1 and 3 hold for every service law, and for several classes of customer.",
        _insensitive,
        in_words="The bound on every policy, and that Erlang's formula holds for every law.",
    ),
    Claim(
        "beyond.service.no-waiting.two-classes",
        "In a market with two servers and two classes, neither with exponential service, one "
        "price for each class earns at least 3/5 of what any policy can.",
        _two_classes,
        in_words="The bound on every policy.",
    ),
)
