"""A demand of the user's own, given as a SymPy expression for the price."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import cast

import numpy as np
import sympy as sp

from staticq_sym.certified.concavity import Concavity, Stretch, check_concave
from staticq_sym.display import html_table
from staticq_sym.errors import InputError
from staticq_sym.inputs import Number, read_positive
from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.custom import FloatDemand, float_demand
from staticq_sym.pricing.demand import read_parameter
from staticq_sym.symbolic import regularity

_SLIVER = Fraction(1, 10**12)


@dataclass(frozen=True, init=False, repr=False)
class Demand:
    """Customers arrive at the rate λ, up to `max_rate`, when the price is p(λ).

    `price` is a SymPy expression whose one symbol is the rate. It may use arithmetic, powers, exp,
    log, trigonometric and hyperbolic functions, erf and its inverse, and pieces. Text is refused.
    A demand that is not regular is refused, with the place. `regularity` says how far regularity
    was established: proved, certified but for slivers, or only sampled in some range.

    Uniform, exponential and Pareto valuations, with 10 potential customers per unit of time:

    >>> import sympy
    >>> from staticq_sym import solve
    >>> rate = sympy.Symbol("lambda")
    >>> for price in 10 - rate, sympy.log(10 / rate), sympy.sqrt(10 / rate):
    ...     demand = Demand(price, max_rate=10)
    ...     print(f"{solve(demand, servers=1).dynamic.objective:.8f}", demand.regularity)
    5.80832542 proved
    0.78782741 proved
    1.51459925 proved
    """

    expression: sp.Expr
    max_rate: Fraction
    regularity: str = field(compare=False)
    _floats: FloatDemand = field(compare=False)

    def __init__(self, price: sp.Expr, max_rate: Number) -> None:
        largest = cast(Fraction, read_parameter("max_rate", read_positive("max_rate", max_rate)))
        pieces = regularity.read_pieces(price, largest)
        undecided = regularity.check_regular(price, pieces)
        statement = _enclose(price, undecided, largest)
        vanishes = regularity.check_vanishes(price, pieces[0])
        floats = float_demand(*regularity.float_functions(pieces), float(largest))
        rates = float(largest) * np.array([1e-250, 1e-3])
        prices = floats.price(rates)
        if not prices[0] > 0:
            raise InputError("price", price, "must be positive at some rate")
        if not vanishes:
            if abs(rates[0] * prices[0]) > abs(rates[1] * prices[1]) * float(_SLIVER):
                raise regularity.irregular(price, "the revenue does not tend to 0 with the rate")
            statement += "; that the revenue tends to 0 with the rate was only sampled"
        vars(self).update(expression=price, max_rate=largest, regularity=statement, _floats=floats)

    @property
    def largest_rate(self) -> float:
        return self._floats.largest_rate

    def price(self, rate: Floats) -> Floats:
        """p(λ), in floats."""
        return self._floats.price(rate)

    def marginal_revenue(self, rate: Floats) -> Floats:
        """The derivative of λp(λ), in floats."""
        return self._floats.marginal_revenue(rate)

    def __reduce__(self) -> tuple[type, tuple[sp.Expr, Fraction]]:
        return Demand, (self.expression, self.max_rate)

    def __repr__(self) -> str:
        return f"Demand({self.expression}, max_rate={self.max_rate})"

    def _repr_html_(self) -> str:
        row = self.expression, self.max_rate, self.regularity
        return html_table(("price", "largest rate", "regularity"), [row])


def _fault(found: Concavity) -> str | None:
    shown = regularity.shown
    if found.undefined_at:
        return f"it has no real value at the rate {shown(found.undefined_at)}"
    if found.convex_at:
        turn = f", and turns convex near {shown(found.turns_at)}" if found.turns_at else ""
        return f"the revenue is not concave at the rate {shown(found.convex_at)}{turn}"
    if found.kinked:
        start, end = map(shown, found.kinked)
        place = f"at the rate {start}" if start == end else f"between the rates {start} and {end}"
        return f"the revenue is not concave {place}"
    return None


def _enclose(price: sp.Expr, pieces: list[regularity.Piece], largest: Fraction) -> str:
    """Settle by intervals what algebra left open, and say how far that went."""
    left_open: list[Stretch] = []
    for piece in pieces:
        found = check_concave(piece.revenue(), piece.low, piece.high)
        if fault := _fault(found):
            raise regularity.irregular(price, fault)
        left_open += found.left_open
    if not left_open:
        return "certified" if pieces else "proved"
    if sum(high - low for low, high in left_open) <= _SLIVER * largest:
        return f"certified, but for slivers that make up under {float(_SLIVER):g} of the rates"
    wide = [part for part in left_open if part[1] - part[0] > _SLIVER * largest / len(left_open)]
    return f"only sampled for some rates from {float(wide[0][0]):.3g} to {float(wide[-1][1]):.3g}"
