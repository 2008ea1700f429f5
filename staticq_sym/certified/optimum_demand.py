"""Linear, exponential and logistic demand in ball arithmetic, at the caller's precision."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from flint import arb

from staticq_sym.certified.balls import ball

Family = Literal["linear", "exponential", "logistic"]


@dataclass(frozen=True)
class Market:
    """An instance with exact parameters. `p0` matters to logistic demand only.

    With `waiting_only`, the cost is charged for those who wait, and not for those in service.
    """

    family: Family
    a: Fraction
    b: Fraction
    p0: Fraction = Fraction(0)
    servers: int = 1
    service_rate: Fraction = Fraction(1)
    cost: Fraction = Fraction(1)
    waiting_only: bool = False

    @property
    def service_cost(self) -> Fraction:
        """What a customer's own service costs."""
        return Fraction(0) if self.waiting_only else self.cost / self.service_rate

    @property
    def never_pays(self) -> bool:
        """Whether no customer will pay for the congestion that their own service causes."""
        return self.family == "linear" and self.b / self.a <= self.service_cost


class Balls:
    """A market whose parameters are balls, for use at the precision at which it was made."""

    def __init__(self, market: Market) -> None:
        exact = market.a, market.b, market.p0, market.service_rate, market.cost
        self.a, self.b, self.p0, self.service_rate, self.cost = map(ball, exact)
        self.family, self.servers = market.family, market.servers
        self.uncharged = market.servers if market.waiting_only else 0
        if self.family == "logistic":
            self.b *= 1 + (-self.a * self.p0).exp()

    def departures(self, state: int) -> arb:
        return self.service_rate * min(state, self.servers)

    def penalty(self, state: int) -> arb:
        return self.cost * max(state - self.uncharged, 0)

    def rate(self, price: arb) -> arb:
        """The arrival rate at `price`."""
        if self.family == "linear":
            return (self.b - self.a * price).max(arb(0))
        if self.family == "exponential":
            return self.b * (-self.a * price).exp()
        return self.b / (1 + (self.a * (price - self.p0)).exp())

    def price(self, rate: arb) -> arb:
        """The price at which customers arrive at `rate`."""
        if self.family == "linear":
            return (self.b - rate) / self.a
        if self.family == "exponential":
            return (self.b / rate).log() / self.a
        return self.p0 + (self.b / rate - 1).log() / self.a

    def best(self, opportunity: arb) -> tuple[arb, arb]:
        """The price that maximises rate × (price − opportunity) over all reals, and its rate."""
        if self.family == "linear":
            rate = ((self.b - self.a * opportunity) / 2).max(arb(0))
            return opportunity + rate / self.a, rate
        if self.family == "exponential":
            return opportunity + 1 / self.a, self.b * (-self.a * opportunity - 1).exp()
        omega = (self.a * (self.p0 - opportunity) - 1).exp().lambertw()
        return opportunity + (1 + omega) / self.a, self.b * omega / (1 + omega)

    def surplus(self, opportunity: arb) -> arb:
        """φ: the maximum of rate × (price − opportunity)."""
        price, rate = self.best(opportunity)
        return rate * (price - opportunity)
