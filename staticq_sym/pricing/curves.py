"""Demand curves as the solvers see them: in the paper's units, and net of the cost of service.

Time is counted in mean service times and money in c/μ, so that μ = c = 1. Every customer then
costs 1 while in service, and that is taken off the price: a *net price* is q = p·μ/c − 1. The
objective becomes E[λq(λ)] − E[number waiting], which stays accurate when revenue and congestion
nearly cancel.

The *markup* at a rate is −λq′(λ), the price less the marginal revenue. A curve holds a flat batch
of instances, which lie along the last axis of every argument.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Protocol, cast, runtime_checkable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Index = NDArray[np.intp]
Flags = NDArray[np.bool_]

#: A rate below this many customers per service time counts as no sale.
LEAST_RATE = 1e-290


@runtime_checkable
class RegularDemand(Protocol):
    """What the solvers need from a demand of the user's own: one instance, in the user's units.

    Revenue λp(λ) must be concave and tend to 0 with λ; the price may be unbounded. Both methods
    work element by element on arrays of any shape, and see only rates in (0, largest_rate].
    """

    @property
    def largest_rate(self) -> float: ...

    def price(self, rate: Floats) -> Floats:
        """p(λ)."""

    def marginal_revenue(self, rate: Floats) -> Floats:
        """The derivative of λp(λ). It may be −inf at the largest rate."""


class Curve(Protocol):
    def take(self, index: Index) -> "Curve":
        """The instances at `index`."""

    def centred(self, where: Flags) -> tuple[Floats, "Curve"]:
        """A shift, and this curve with its prices lowered by it. Elsewhere the shift is 0.

        Where demand far exceeds capacity, every price worth charging can share its leading
        digits. The shift takes those out, so that the rates keep theirs.
        """

    def price(self, rate: Floats) -> Floats:
        """The net price at a positive rate."""

    def markup(self, rate: Floats) -> Floats:
        """The markup at a positive rate."""

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        """The rate that maximises λ(q(λ) − cost), and its net price."""


@dataclass(frozen=True)
class LinearCurve:
    """λ = a(highest − q)."""

    a: Floats
    highest: Floats

    def take(self, index: Index) -> "LinearCurve":
        return LinearCurve(self.a[index], self.highest[index])

    def centred(self, where: Flags) -> tuple[Floats, "LinearCurve"]:
        shift = np.where(where, self.highest, 0.0)
        return shift, LinearCurve(self.a, self.highest - shift)

    def price(self, rate: Floats) -> Floats:
        return self.highest - rate / self.a

    def markup(self, rate: Floats) -> Floats:
        return rate / self.a

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        markup = np.maximum(self.highest - cost, 0) / 2
        return self.a * markup, self.highest - markup


@dataclass(frozen=True)
class ExponentialCurve:
    """λ = exp(level − aq)."""

    a: Floats
    level: Floats

    def take(self, index: Index) -> "ExponentialCurve":
        return ExponentialCurve(self.a[index], self.level[index])

    def centred(self, where: Flags) -> tuple[Floats, "ExponentialCurve"]:
        return np.zeros(where.shape), self

    def price(self, rate: Floats) -> Floats:
        return (self.level - np.log(rate)) / self.a

    def markup(self, rate: Floats) -> Floats:
        return np.ones_like(rate) / self.a

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        return np.exp(self.level - 1 - self.a * cost), cost + 1 / self.a


@dataclass(frozen=True)
class LogisticCurve:
    """λ = height / (1 + exp(a(q − middle)))."""

    a: Floats
    height: Floats
    middle: Floats

    def take(self, index: Index) -> "LogisticCurve":
        return LogisticCurve(self.a[index], self.height[index], self.middle[index])

    def centred(self, where: Flags) -> tuple[Floats, "LogisticCurve"]:
        shift = np.where(where, np.maximum(self.middle, 0), 0.0)
        return shift, LogisticCurve(self.a, self.height, self.middle - shift)

    def price(self, rate: Floats) -> Floats:
        log_odds: Floats = np.log(rate) - np.log(self.height - rate)
        return self.middle - log_odds / self.a

    def markup(self, rate: Floats) -> Floats:
        return self.height / (self.height - rate) / self.a

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        # The odds of a sale are W(exp(z)), and exp(z) itself overflows when demand is steep.
        odds = _wright_omega()(self.a * (self.middle - cost) - 1)
        return self.height * (odds / (1 + odds)), cost + (1 + odds) / self.a


@dataclass(frozen=True)
class CustomCurve:
    """A user's demand. `money` is c/μ."""

    demand: RegularDemand
    service_rate: Floats
    money: Floats

    def take(self, index: Index) -> "CustomCurve":
        return CustomCurve(self.demand, self.service_rate[index], self.money[index])

    def centred(self, where: Flags) -> tuple[Floats, "CustomCurve"]:
        return np.zeros(where.shape), self

    def price(self, rate: Floats) -> Floats:
        return np.asarray(self.demand.price(self._users(rate)) / self.money - 1)

    def markup(self, rate: Floats) -> Floats:
        rate = self._users(rate)
        return (self.demand.price(rate) - self.demand.marginal_revenue(rate)) / self.money

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        target = (cost + 1) * self.money
        least = np.full_like(target, LEAST_RATE)
        largest = np.ones_like(target) * self.demand.largest_rate / self.service_rate
        # Positive floats are ordered as their bit patterns are, so halving those finds a rate of
        # any size to its last bit.
        low, high = least.view(np.int64), largest.view(np.int64) + 1
        while (high - low > 1).any():
            middle = low + (high - low) // 2
            pays = self.demand.marginal_revenue(self._users(middle.view(np.float64))) > target
            low, high = np.where(pays, middle, low), np.where(pays, high, middle)
        rate = low.view(np.float64)
        return np.where(rate > least, rate, 0.0), self.price(rate)

    def _users(self, rate: Floats) -> Floats:
        return np.minimum(rate * self.service_rate, self.demand.largest_rate)


@cache
def _wright_omega() -> Callable[[Floats], Floats]:
    """SciPy is slow to import, and adds a filter to the caller's warnings."""
    with warnings.catch_warnings():
        from scipy.special import wrightomega
    return cast(Callable[[Floats], Floats], wrightomega)
