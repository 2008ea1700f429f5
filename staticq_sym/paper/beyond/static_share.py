"""The best static policy's share of the optimum on one demand, by the float solvers."""

import sympy as sp

from staticq_sym.errors import InputError
from staticq_sym.inputs import Number, read_positive
from staticq_sym.pricing.custom import float_demand
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.static import best_static
from staticq_sym.symbolic import regularity


def best_static_share(price: sp.Expr, max_rate: Number, servers: int) -> float:
    """The best static objective over the optimal dynamic one, with μ = c = 1.

    `price` is p(λ) in one symbol, for rates up to `max_rate`. It is refused unless algebra proves
    it regular, which is always decided for a rational function.

    >>> round(best_static_share(10 - sp.Symbol("x"), 10, servers=1), 6)
    0.943795
    """
    largest = read_positive("max_rate", max_rate)
    pieces = regularity.read_pieces(price, largest)
    if regularity.check_regular(price, pieces) or not regularity.check_vanishes(price, pieces[0]):
        raise InputError("price", price, "must be regular by algebra alone")
    demand = float_demand(*regularity.float_functions(pieces), float(largest))
    static, dynamic = best_static(demand, servers), optimal_dynamic(demand, servers)
    return float(static.objective / dynamic.objective)
