"""One server with demand λ = b − ap: an instance for SymPy to substitute, and NumPy to solve."""

from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from staticq_sym.numeric import chain
from staticq_sym.numeric.chain import Chain, Floats
from staticq_sym.symbolic import symbols

# Up to this rate, so long a line is reached too rarely for a float to tell it from no cutoff.
_LIGHT_RATE, _LONG_LINE = 0.3, 30


@dataclass(frozen=True)
class Example:
    """`sojourn` says that the penalty is the mean sojourn, as in Section 6."""

    a: float | Fraction
    b: float | Fraction
    sojourn: bool = False

    @property
    def point(self) -> dict[sp.Expr, sp.Expr]:
        slope, top = sp.Rational(self.a), sp.Rational(self.b)
        return {symbols.a: slope, symbols.b: top, symbols.kappa: top / slope}

    def exactly(self, expression: sp.Expr) -> sp.Expr:
        return expression.xreplace(self.point)

    def price(self, rates: Floats) -> Floats:
        return (float(self.b) - rates) / float(self.a)

    def objective(self, policy: Chain) -> Floats:
        penalty = policy.mean_sojourn if self.sojourn else policy.mean_in_system
        return policy.revenue(self.price) - penalty

    def best(self, states: int = 1) -> Chain:
        """The best policy that sells in at most this many states."""
        return chain.best_policy(self.objective, 1, states, float(self.b))

    def matched(self, cutoff: int = 0) -> Chain:
        """The static policy at the best policy's average rate."""
        return chain.static(self.best().throughput, 1, cutoff)

    def prefers_no_queue(self) -> bool:
        """Whether cutoff 0 beats the next few at the matched rate."""
        first, *others = (self.objective(self.matched(cutoff)) for cutoff in range(5))
        return bool(first > max(others))

    def unthresholded(self) -> float:
        """The best objective with no cutoff, for κ below 2, where the best rate is light."""

        def objective(rates: Floats) -> Floats:
            return self.objective(chain.static(rates, 1, _LONG_LINE))

        return chain.maximise(objective, 0, _LIGHT_RATE)[1]
