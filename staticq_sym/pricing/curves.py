"""Demand curves as the solvers see them: in the paper's units, and net of the cost of service.

Time is counted in mean service times and money in c/μ, so that μ = c = 1. Every customer then
costs 1 while in service, and that is taken off the price: a *net price* is q = p·μ/c − 1. The
objective becomes E[λq(λ)] − E[number waiting], which stays accurate when revenue and congestion
nearly cancel. If only waiting is charged, service costs nothing, and q = p·μ/c.

The *markup* at a rate is −λq′(λ), the price less the marginal revenue. A curve holds a flat batch
of instances, which lie along the last axis of every argument.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Protocol, Self, runtime_checkable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Index = NDArray[np.intp]
Flags = NDArray[np.bool_]

#: A rate below this many customers per service time counts as no sale.
LEAST_RATE = 1e-290
#: After 13 halvings, `_last_paying` knows a rate to within about 10%, where the marginal revenue is
#: nearly straight. At each of these steps it guesses the root from a straight line, and probes this
#: many floats to either side of the guess. The margins shrink as the guess's error does, down to
#: the last bits; the final two widen again, for a demand with noise in its last digits.
_GUESSES = {14: 2**45, 15: 2**38, 16: 2**25, 17: 4, 18: 2**6, 19: 2**12}
#: Each step doubles the digits, so these take an error of 40% down to rounding.
_NEWTON_STEPS = 4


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


@dataclass(frozen=True)
class Instances:
    """A base for dataclasses whose arrays have one entry for each instance."""

    def take(self, index: Index) -> Self:
        """The instances at `index`."""
        parts = {
            name: each
            for name, each in vars(self).items()
            if isinstance(each, np.ndarray | Instances)
        }
        return replace(self, **{name: each.take(index) for name, each in parts.items()})


class Curve(Instances, ABC):
    def centred(self, where: Flags) -> tuple[Floats, "Curve"]:
        """A shift, and this curve with its prices lowered by it. Elsewhere the shift is 0.

        Where demand far exceeds capacity, every price worth charging can share its leading
        digits. The shift takes those out, so that the rates keep theirs.
        """
        return np.zeros(where.shape), self

    @abstractmethod
    def price(self, rate: Floats) -> Floats:
        """The net price at a positive rate."""

    @abstractmethod
    def markup(self, rate: Floats) -> Floats:
        """The markup at a positive rate."""

    @abstractmethod
    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        """The rate that maximises λ(q(λ) − cost), and its net price."""


@dataclass(frozen=True)
class LinearCurve(Curve):
    """λ = a(highest − q)."""

    a: Floats
    highest: Floats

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
class ExponentialCurve(Curve):
    """λ = exp(level − aq)."""

    a: Floats
    level: Floats

    def price(self, rate: Floats) -> Floats:
        return (self.level - np.log(rate)) / self.a

    def markup(self, rate: Floats) -> Floats:
        return np.ones_like(rate) / self.a

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        return np.exp(self.level - 1 - self.a * cost), cost + 1 / self.a


@dataclass(frozen=True)
class LogisticCurve(Curve):
    """λ = height / (1 + exp(a(q − middle)))."""

    a: Floats
    height: Floats
    middle: Floats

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
        odds = _wright_omega(self.a * (self.middle - cost) - 1)
        return self.height * (odds / (1 + odds)), cost + (1 + odds) / self.a


@dataclass(frozen=True)
class CustomCurve(Curve):
    """A user's demand. `money` is c/μ, and `service_cost` what is taken off the price."""

    demand: RegularDemand
    service_rate: Floats
    money: Floats
    service_cost: int = 1

    def price(self, rate: Floats) -> Floats:
        return np.asarray(self.demand.price(self._users(rate)) / self.money - self.service_cost)

    def markup(self, rate: Floats) -> Floats:
        rate = self._users(rate)
        return (self.demand.price(rate) - self.demand.marginal_revenue(rate)) / self.money

    def respond(self, cost: Floats) -> tuple[Floats, Floats]:
        target = (cost + self.service_cost) * self.money
        speed = np.broadcast_to(self.service_rate, target.shape).ravel()
        if best_rate := getattr(self.demand, "best_rate", None):
            rate = best_rate(target.ravel()) / speed
        else:
            rate = _last_paying(self.demand, speed, target.ravel())
        rate = rate.reshape(target.shape)
        return rate, self.price(np.maximum(rate, LEAST_RATE))

    def _users(self, rate: Floats) -> Floats:
        return np.minimum(rate * self.service_rate, self.demand.largest_rate)


def _last_paying(demand: RegularDemand, speed: Floats, target: Floats) -> Floats:
    """The highest rates, per service time, at which the marginal revenue exceeds the targets.

    Positive floats are ordered as their bit patterns are, so halving those finds a rate of any size
    to its last bit. On the way, probes on both sides of a straight line's guess save most steps.
    """
    least = np.full_like(target, LEAST_RATE)
    ends = np.array([least.view(np.int64), (demand.largest_rate / speed).view(np.int64) + 1])
    excess = np.full(ends.shape, np.nan)

    def probe(active: Index, bits: NDArray[np.int64]) -> None:
        rate = np.minimum(bits.view(np.float64) * speed[active], demand.largest_rate)
        found = demand.marginal_revenue(rate) - target[active]
        side = 1 - (found > 0)
        ends[side, active], excess[side, active] = bits, found

    probe(np.arange(len(target)), ends[0].copy())
    step = 0
    while (active := np.flatnonzero(ends[1] - ends[0] > 1)).size:
        (low, high), step = ends[:, active], step + 1
        if step not in _GUESSES:
            probe(active, low + (high - low) // 2)
            continue
        share = np.nan_to_num(excess[0, active] / (excess[0, active] - excess[1, active]), nan=0.5)
        guess = low + (share * (high - low)).astype(np.int64)
        for bits in guess - _GUESSES[step], guess + _GUESSES[step]:
            inside = (ends[0, active] < bits) & (bits < ends[1, active])
            if inside.any():
                probe(active[inside], bits[inside])
    rate = ends[0].view(np.float64)
    return np.where(rate > least, rate, 0.0)


def _wright_omega(z: Floats) -> Floats:
    """W(exp(z)): the w with w + log w = z.

    SciPy has this, but importing it adds to the process's warning filters, and the browser, where
    the tables' claims run too, has no SciPy.

    >>> _wright_omega(np.array([0.0, 1.0]))
    array([0.56714329, 1.        ])
    """
    w = np.logaddexp(0, z)  # Within 40%, and right to rounding for z below −37.
    for _ in range(_NEWTON_STEPS):
        w = np.where(z > -37, w + (z - w - np.log(w)) * (w / (1 + w)), w)
    return w
