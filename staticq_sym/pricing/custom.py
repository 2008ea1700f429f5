"""A demand given by two functions of the rate, in the form that the solvers take."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from staticq_sym.errors import InputError
from staticq_sym.pricing.curves import Floats

Function = Callable[[Floats], ArrayLike]

_LEAST_FLOOR = 1e-12
_OCTAVES = 1100


@dataclass(frozen=True)
class FloatDemand:
    """A `RegularDemand`. Rates below `floor`, at which the formulas overflow, count as `floor`."""

    price_formula: Function
    marginal_formula: Function
    largest_rate: float
    floor: float = 0.0

    def price(self, rate: Floats) -> Floats:
        return self._apply(self.price_formula, rate)

    def marginal_revenue(self, rate: Floats) -> Floats:
        return self._apply(self.marginal_formula, rate)

    def _apply(self, formula: Function, rate: Floats) -> Floats:
        with np.errstate(all="ignore"):
            values = np.asarray(formula(np.maximum(rate, self.floor)), dtype=float)
        # Only at the largest rate can a regular demand have no value, by falling without bound.
        return np.where(np.isnan(values) & (rate >= self.largest_rate), -np.inf, values)


def float_demand(price: Function, marginal_revenue: Function, largest_rate: float) -> FloatDemand:
    """The demand with this price p(λ) and this derivative of λp(λ). Regularity is not checked.

    >>> from staticq_sym import optimal_dynamic
    >>> uniform = float_demand(lambda rate: 10 - rate, lambda rate: 10 - 2 * rate, 10.0)
    >>> round(optimal_dynamic(uniform, servers=1).objective, 10)
    5.8083254158
    """
    demand = FloatDemand(price, marginal_revenue, largest_rate)
    with np.errstate(under="ignore"):
        rates = np.ldexp(largest_rate, -np.arange(1, _OCTAVES))
    works = np.isfinite(demand.price(rates)) & np.isfinite(demand.marginal_revenue(rates))
    failing = rates[~works & (rates > 0)].max(initial=0.0)
    if failing > _LEAST_FLOOR * largest_rate:
        rule = f"must be finite in floating point, with its slope, at the rate {failing:.10g}"
        raise InputError("price", demand.price(np.array(failing)), rule)
    return FloatDemand(price, marginal_revenue, largest_rate, 2 * float(failing))
