"""The best static policy's share of the optimum on one demand, by the float solvers."""

import sympy as sp

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_positive
from staticq_sym.demand.formula.own_price import OwnPrice
from staticq_sym.demand.tabulated import TabulatedDemand
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.static import best_static


def best_static_share(price: sp.Expr, max_rate: Number, servers: int) -> float:
    """The best static objective over the optimal dynamic one, with μ = c = 1.

    `price` is p(λ) in one symbol, for rates up to `max_rate`. It is refused unless algebra proves
    it regular.

    >>> round(best_static_share(10 - sp.Symbol("x"), 10, servers=1), 6)
    0.943795
    """
    largest = read_positive("max_rate", max_rate)
    own = OwnPrice(price, largest)
    if own.regularity.statement != "proved":
        raise InputError("price", price, "must be regular by algebra alone")
    demand = TabulatedDemand(own.values, float(largest))
    static, dynamic = best_static(demand, servers), optimal_dynamic(demand, servers)
    return float(static.objective / dynamic.objective)
