"""A batch of pricing problems: read from the user's units, and answered in them."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from staticq_sym.errors import ConvergenceError, InputError
from staticq_sym.inputs import read_servers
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

#: A float for one instance and an array for a batch, which a type checker cannot tell apart.
Reals = Any


@dataclass(frozen=True)
class Market:
    """`curve`, `service_rate` and `cost` hold the instances flat; `shape` is the user's."""

    curve: Curve
    servers: int
    service_rate: Floats
    cost: Floats
    shape: tuple[int, ...]

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def users_price(self, net_price: Floats) -> Floats:
        return (net_price + 1) * (self.cost / self.service_rate)

    def shaped(self, values: Floats) -> Reals:
        """One number for each instance, in the user's shape."""
        if not np.isfinite(values).all():
            raise ConvergenceError("the solution is outside the range of floating-point numbers")
        return values.reshape(self.shape) if self.shape else values.item()

    def account(self, objective: Floats, mean_in_system: Floats) -> tuple[Reals, Reals, Reals]:
        """The objective, the revenue and the congestion penalty, in the user's money and time."""
        parts = objective, objective + mean_in_system, mean_in_system
        first, second, third = (self.shaped(self.cost * part) for part in parts)
        return first, second, third

    def refuse_cost(self, instance: int, why: str) -> InputError:
        """The error for a queue so cheap, beside the prices, that it is too long to handle."""
        which = f" of instance {instance}" if self.shape else ""
        return InputError("cost", self.cost[instance], f"is too small for the prices{which}: {why}")


def read_market(demand: object, servers: object, service_rate: object, cost: object) -> Market:
    """Check the arguments that every solver takes, and change to the units of `curves`."""
    is_family = isinstance(demand, Linear | Exponential | Logistic)
    if not is_family and not isinstance(demand, RegularDemand):
        raise InputError("demand", demand, "must be a demand such as Linear(a=1, b=10)")
    count = read_servers(servers)
    given: dict[str, Any] = {
        **(vars(demand) if isinstance(demand, Family) else {}),
        "service_rate": read_parameter("service_rate", service_rate),
        "cost": read_parameter("cost", cost),
    }
    shape = common_shape(given)
    # One instance changes units exactly, so that a thin margin over the cost keeps its digits.
    if shape:
        given = {name: np.asarray(value, float) for name, value in given.items()}

    def flat(value: Fraction | Floats) -> Floats:
        return np.broadcast_to(np.asarray(value, float), shape).ravel()

    money = given["cost"] / given["service_rate"]
    speed = flat(given["service_rate"])
    curve: Curve
    if isinstance(demand, RegularDemand):
        curve = CustomCurve(demand, speed, flat(money))
    else:
        a, b = given["a"] * money, given["b"] / given["service_rate"]
        if isinstance(demand, Linear):
            slope = a / given["service_rate"]
            curve = LinearCurve(flat(slope), flat(b / slope - 1))
        elif isinstance(demand, Exponential):
            curve = ExponentialCurve(flat(a), np.log(flat(b)) - flat(a))
        else:
            with np.errstate(under="ignore"):
                height = flat(b) * (1 + np.exp(-flat(given["a"] * given["p0"])))
            curve = LogisticCurve(flat(a), height, flat(given["p0"] / money - 1))
    return Market(curve, count, speed, flat(given["cost"]), shape)
