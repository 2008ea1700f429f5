"""A user's price p(λ), checked to be regular, as a source of correctly rounded floats."""

from collections.abc import Iterable
from fractions import Fraction

import sympy as sp

from staticq_sym.certified.balls import ball, precision
from staticq_sym.demand.formula.concavity import Irregular, check_regular
from staticq_sym.demand.formula.derivatives import BITS, Exhausted, Work, at
from staticq_sym.demand.formula.reading import read_formula, refuse

_WORK = 5_000_000
_TOO_COSTLY = "takes too long to evaluate: simplify it, or give it fewer pieces"


class OwnPrice:
    """An expression for the price at the rates up to `largest`. An irregular one is refused.

    >>> OwnPrice(10 - sp.Symbol("x"), Fraction(10)).values([3.0])
    [(7.0, 4.0)]
    """

    def __init__(self, price: sp.Expr, largest: Fraction) -> None:
        self.expression, self.formula, self._work = price, read_formula(price), Work(_WORK)
        try:
            self.regularity = check_regular(self.formula, largest)
        except Exhausted:
            raise refuse(price, _TOO_COSTLY) from None
        except Irregular as fault:
            sooner = "Lower max_rate, or give" if fault.rate else "Correct it, or give"
            remedy = f"{sooner} the valuations to Demand.from_valuations"
            raise refuse(price, f"must be regular, but {fault}. {remedy}") from None
        (highest, _), (middle, _) = self.values([float(largest) * 1e-250, float(largest) / 2])
        if not highest > 0:
            raise refuse(price, "must be positive at some rate")
        if not middle < 1e300:
            raise refuse(price, "must be finite in floating point: use a larger unit of money")

    @property
    def breaks(self) -> list[float]:
        """Rates between which the price is smooth."""
        return [float(end) for joint in self.regularity.joints for end in joint]

    def values(self, rates: Iterable[float]) -> list[tuple[float, float]]:
        """The price and the marginal revenue at each rate."""
        try:
            return [self._value(min(Fraction(rate), self.regularity.top)) for rate in rates]
        except Exhausted:
            self._work = Work(_WORK)  # The limit is on one call, not on the demand's life.
            raise refuse(self.expression, _TOO_COSTLY) from None

    def _value(self, rate: Fraction) -> tuple[float, float]:
        jet = at(self.formula, rate, self._work)
        if jet is None:
            rule = f"has no real value that can be computed at the rate {float(rate):.10g}"
            raise refuse(self.expression, rule)
        with precision(BITS):
            return float(jet[0]), float(jet[0] + ball(rate) * jet[1])
