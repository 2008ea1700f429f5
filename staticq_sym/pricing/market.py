"""A batch of pricing problems: read from the user's units, and answered in them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.core.inputs import read_servers
from staticq_sym.pricing.curves import (
    Curve,
    CustomCurve,
    ExponentialCurve,
    Floats,
    LinearCurve,
    LogisticCurve,
    RegularDemand,
)
from staticq_sym.pricing.demand import (
    Exponential,
    Family,
    Linear,
    Logistic,
    common_shape,
    read_parameter,
)
from staticq_sym.pricing.labels import check_labels, labels_of
from staticq_sym.pricing.menu import PostedPrices

#: A float for one instance and an array for a batch, which a type checker cannot tell apart.
Reals = Any
#: Who is charged for: everyone in the system, as in the paper, or only those who wait.
COST_ON = ("system", "waiting")


@dataclass(frozen=True)
class Market:
    """`curve`, `service_rate` and `cost` hold the instances flat; `shape` is the user's.

    `service_cost` is 1, or 0 if only waiting is charged. `first` is the position of the first
    instance, if these are part of a batch. `listed` are the only rates that a static policy can
    have, on a menu of prices, and `places` is its number of places to wait in, if that is fixed.
    """

    curve: Curve
    servers: int
    service_rate: Floats
    cost: Floats
    shape: tuple[int, ...]
    service_cost: int = 1
    first: int = 0
    listed: Floats | None = None
    places: int | None = None

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def users_price(self, net_price: Floats) -> Floats:
        return (net_price + self.service_cost) * (self.cost / self.service_rate)

    def shaped(self, values: Floats) -> Reals:
        """One number for each instance, in the user's shape."""
        if not np.isfinite(values).all():
            raise ConvergenceError("the solution is outside the range of floating-point numbers")
        return values.reshape(self.shape) if self.shape else values.item()

    def account(
        self, objective: Floats, busy: Floats, waiting: Floats
    ) -> tuple[Reals, Reals, Reals]:
        """The objective, the revenue and the congestion penalty, in the user's money and time."""
        charged = self.service_cost * busy + waiting
        parts = objective, objective + charged, charged
        first, second, third = (self.shaped(self.cost * part) for part in parts)
        return first, second, third

    def mean_wait(self, busy: Floats, waiting: Floats) -> Reals:
        """The time from admission to the start of service, by Little's law; 0 with no sales."""
        return self.shaped(waiting / np.where(busy > 0, busy, 1) / self.service_rate)

    def refuse_cost(self, instance: int, why: str) -> InputError:
        """The error for a queue so cheap, beside the prices, that it is too long to handle."""
        which = f" of instance {self.first + instance}" if self.shape else ""
        return InputError("cost", self.cost[instance], f"is too small for the prices{which}: {why}")


@dataclass(frozen=True)
class Batch:
    """Checked arguments, still in the user's units and not yet broadcast."""

    demand: object
    servers: int
    given: dict[str, Any]
    shape: tuple[int, ...]
    service_cost: int

    def market(self, part: slice | None = None) -> Market:
        """All the instances, or a flat run of them, in the units of `curves`."""
        demand, given, shape, service_cost = self.demand, self.given, self.shape, self.service_cost
        # One instance changes units exactly, so that a thin margin over the cost keeps its digits.
        if shape:
            whole = {name: np.asarray(value, float) for name, value in given.items()}
            run = part or slice(None)
            given = {name: np.broadcast_to(whole[name], shape).flat[run] for name in whole}
            shape = given["cost"].shape if part else shape

        def flat(value: object) -> Floats:
            return np.asarray(value, float).ravel()

        money = given["cost"] / given["service_rate"]
        speed = flat(given["service_rate"])
        curve: Curve
        if isinstance(demand, RegularDemand):
            curve = CustomCurve(demand, speed, flat(money), service_cost)
        else:
            a, b = given["a"] * money, given["b"] / given["service_rate"]
            if isinstance(demand, Linear):
                slope = a / given["service_rate"]
                curve = LinearCurve(flat(slope), flat(b / slope - service_cost))
            elif isinstance(demand, Exponential):
                curve = ExponentialCurve(flat(a), np.log(flat(b)) - service_cost * flat(a))
            else:
                with np.errstate(under="ignore"):
                    height = flat(b) * (1 + np.exp(-flat(given["a"] * given["p0"])))
                curve = LogisticCurve(flat(a), height, flat(given["p0"] / money - service_cost))
        listed = demand.rates / speed if isinstance(demand, PostedPrices) else None
        cost, first = flat(given["cost"]), part.start if part else 0
        return Market(curve, self.servers, speed, cost, shape, service_cost, first, listed)


def read_batch(
    demand: object, servers: object, service_rate: object, cost: object, cost_on: object
) -> Batch:
    """Check the arguments that every solver takes."""
    is_family = isinstance(demand, Linear | Exponential | Logistic)
    if not is_family and not isinstance(demand, RegularDemand):
        raise InputError("demand", demand, "must be a demand such as Linear(a=1, b=10)")
    count = read_servers(servers)
    if not isinstance(cost_on, str) or cost_on not in COST_ON:
        raise InputError("cost_on", cost_on, f"must be {' or '.join(COST_ON)}")
    given, labelled = (demand.parameters, demand.labels) if isinstance(demand, Family) else ({}, {})
    for name, value in ("service_rate", service_rate), ("cost", cost):
        given[name], labelled[name] = read_parameter(name, value), labels_of(name, value)
    shape = common_shape(given)
    check_labels(labelled)
    return Batch(demand, count, given, shape, int(cost_on == "system"))


def room(servers: int, cutoff: int | None) -> tuple[int, int | None]:
    """The servers that a fixed cutoff lets work, and the places that it leaves to wait in.

    >>> room(3, 5), room(3, 0), room(3, None)
    ((3, 3), (1, 0), (3, None))
    """
    if cutoff is None:
        return servers, None
    return min(servers, cutoff + 1), max(cutoff + 1 - servers, 0)
