"""Section 6's model: revenue less c times the mean sojourn of an admitted customer.

Time is counted in mean service times and money so that the penalty is the mean sojourn itself,
1 + Lq/θ, where θ is the throughput and Lq the mean number waiting. The searches maximise the
*gain*, revenue − Lq/θ, and the objective is the gain less 1.

**Never selling is not a policy here.** With no customer there is no sojourn to average, and as
sales dwindle the objective tends to −c/μ, not to 0. So every policy sells, and even the best one
has a negative objective if its revenue is below the penalty on a single service time.

If only waiting is charged, the objective is the gain itself, and the best policies are the same.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from staticq_sym.core.errors import InputError
from staticq_sym.pricing.curves import Curve, Flags, Floats
from staticq_sym.pricing.demand import AnyDemand
from staticq_sym.pricing.market import read_batch

#: A curve takes the cost of a service off its prices, and this model needs them whole. So the curve
#: is built with the least cost allowed, which `Repriced` can add back without losing a digit.
_NO_COST = Fraction(1, 10**30)


@dataclass(frozen=True)
class Repriced(Curve):
    """A curve with each price q turned into scale·q + shift."""

    curve: Curve
    scale: Floats
    shift: Floats

    def centred(self, where: Flags) -> tuple[Floats, "Repriced"]:
        inner, curve = self.curve.centred(where)
        shift = np.where(where, self.scale * inner + self.shift, 0.0)
        return shift, Repriced(curve, self.scale, np.where(where, 0.0, self.shift))

    def price(self, rate: Floats) -> Floats:
        return self.scale * self.curve.price(rate) + self.shift

    def markup(self, rate: Floats) -> Floats:
        return self.scale * self.curve.markup(rate)

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        rate, price = self.curve.respond((cost - self.shift) / self.scale)
        return rate, self.scale * price + self.shift


@dataclass(frozen=True)
class SojournMarket:
    """One instance. `top` is the rate with the most revenue, which no optimal rate exceeds.

    `service_cost` and `listed` are as in `Market`.
    """

    curve: Curve
    servers: int
    service_rate: float
    cost: float
    top: float
    service_cost: int = 1
    listed: Floats | None = None

    def users_price(self, price: Floats) -> Floats:
        return price * (self.cost / self.service_rate**2)

    def account(self, revenue: float, wait: float) -> tuple[float, float, float]:
        """The objective, the revenue and the penalty, in the user's money and time."""
        unit, served = self.cost / self.service_rate, self.service_cost
        objective, penalty = revenue - served - wait, served + wait
        return float(unit * objective), float(unit * revenue), float(unit * penalty)


def sojourn_market(
    demand: AnyDemand, servers: int, service_rate: Fraction, cost: Fraction, cost_on: str = "system"
) -> SojournMarket:
    """One instance, in the units above."""
    market = read_batch(demand, servers, service_rate, _NO_COST, "system").market()
    scale = np.array([float(_NO_COST * service_rate / cost)])
    curve = Repriced(market.curve, scale, scale)
    with np.errstate(all="ignore"):
        top, net_price = (each.item() for each in market.curve.respond(-np.ones(1)))
    if not (top > 0 and net_price >= 0):
        rule = "must have a best price of at least 1e-30 / service rate, under the sojourn penalty"
        raise InputError("demand", demand, rule)
    units = float(service_rate), float(cost)
    return SojournMarket(
        curve, market.servers, *units, top, int(cost_on == "system"), market.listed
    )
