"""The worst rate and g(γ, C) as roots of their minimal polynomials, without loading SymPy."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal

from flint import fmpz_poly

from staticq_sym.certified import algebraic
from staticq_sym.certified.algebraic import Coefficients
from staticq_sym.certified.bounds import Bounds, bounds
from staticq_sym.core.errors import ConvergenceError

#: The digits at which the peak is told from the other roots of the slope.
WORKING_DIGITS = 30


@dataclass(frozen=True)
class ExactPeak:
    """The way from the congestion ratio f = N/D to its maximum g, with μ = 1.

    A polynomial is its whole coefficients, highest power first.

    >>> peak = ExactPeak(servers=2, cutoff=2)
    >>> peak.parts
    ((3, 4, 4), (1, 2, 4, 4))
    >>> peak.root("congestion"), peak.written("worst_rate")
    (((11, 11, -5, -18), 0), 'CRootOf(3*x**3 + 8*x**2 + 8*x - 8, 0)')
    """

    servers: int
    cutoff: int

    @cached_property
    def parts(self) -> tuple[Coefficients, Coefficients]:
        """N and D. The term of D in λⁱ is the weight of state i, scaled so that the last is λⁱ."""
        states, weights = range(self.cutoff + 1, 0, -1), [1]
        for state in states:
            weights.append(weights[-1] * min(state, self.servers))
        top = tuple(state * weight for state, weight in zip(states, weights, strict=False))
        return top, tuple(weights)

    @cached_property
    def slope(self) -> tuple[int, Coefficients]:
        """The number and the polynomial whose product is f′·D²."""
        return algebraic.slope(*self.parts)

    @cached_property
    def factors(self) -> tuple[tuple[Coefficients, int], ...]:
        return algebraic.factors(self.slope[1])

    @cached_property
    def enclosed(self) -> Bounds:
        return bounds(self.servers, self.cutoff, WORKING_DIGITS)

    @cached_property
    def rate_polynomial(self) -> Coefficients:
        """The minimal polynomial of the worst rate."""
        rate = self.enclosed.worst_rate
        if rate.lower == rate.upper:
            return _linear(rate.lower)
        holding = [factor for factor, _ in self.factors if algebraic.changes_sign(factor, rate)]
        if len(holding) != 1:
            raise ConvergenceError("the peak is not a root of exactly one factor of the slope")
        return holding[0]

    @cached_property
    def minimal(self) -> Coefficients:
        """The minimal polynomial of g."""
        value = self.enclosed.congestion
        if value.lower == value.upper:
            return _linear(value.lower)
        return algebraic.critical_value(*self.parts, self.rate_polynomial)

    def root(self, name: Literal["congestion", "worst_rate"]) -> tuple[Coefficients, int]:
        """That number's minimal polynomial, and how many of its real roots lie below the number."""
        polynomial = self.minimal if name == "congestion" else self.rate_polynomial
        return polynomial, algebraic.root_index(
            polynomial, lambda digits: getattr(bounds(self.servers, self.cutoff, digits), name)
        )

    def written(self, name: Literal["congestion", "worst_rate"]) -> str:
        """That root as SymPy writes and reads it."""
        polynomial, index = self.root(name)
        # FLINT writes x^3 + (-1)*x + (-2).
        terms = re.sub(r"\+ \(-(\d+)\)", r"- \1", str(fmpz_poly(list(polynomial[::-1]))))
        return f"CRootOf({terms.replace('^', '**').replace(' 1*', ' ')}, {index})"


def _linear(root: Fraction) -> Coefficients:
    return root.denominator, -root.numerator
