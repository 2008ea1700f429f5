"""The formulas for a given number of servers and a given cutoff."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from staticq_sym.certified import galois
from staticq_sym.certified.algebraic import Coefficients
from staticq_sym.certified.bounds import Bounds, bounds
from staticq_sym.certified.exact_peak import WORKING_DIGITS, ExactPeak
from staticq_sym.certified.intervals import enclose
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import Value
from staticq_sym.symbolic.balance import Chain, Price, Rate, static_chain
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.factored import Factored
from staticq_sym.symbolic.radicals import Nested, largest_root
from staticq_sym.symbolic.symbols import lam, y

#: SymPy could not read back a root of a polynomial in "lambda", which is a Python keyword.
_X = sp.Symbol("x")


@dataclass(frozen=True)
class GivenFormulas:
    """The formulas of `ClosedForms`, which describes them. Each is derived on demand, and kept."""

    servers: int
    cutoff: int
    digits: int
    service_rate: sp.Expr = sp.S.One

    @property
    def rate(self) -> sp.Symbol:
        return lam

    @property
    def probabilities(self) -> sp.Tuple:
        return self._chain.probabilities

    @property
    def blocking(self) -> sp.Expr:
        return self.probabilities[-1]

    @property
    def throughput(self) -> sp.Expr:
        return self._chain.throughput

    @property
    def mean_in_system(self) -> sp.Expr:
        return self._chain.mean_in_system

    @property
    def mean_sojourn(self) -> sp.Expr:
        return self._chain.mean_sojourn

    @cached_property
    def ratio(self) -> sp.Expr:
        load = Factored.of(lam / self.service_rate)
        return (self._chain._customers / self._chain._total / load).tidy()

    @cached_property
    def slope(self) -> sp.Poly:
        return self._in_rate(self._peak.slope[1])

    @cached_property
    def slope_factors(self) -> tuple[tuple[sp.Poly, int], ...]:
        return tuple((self._in_rate(factor), power) for factor, power in self._peak.factors)

    @cached_property
    def worst_rate(self) -> sp.Expr:
        if self._rate_radicals:
            return self.service_rate * self._rate_radicals.written_out()
        polynomial, index = self._peak.root("worst_rate")
        return self.service_rate * sp.CRootOf(sp.Poly(polynomial, _X), index)

    @cached_property
    def congestion(self) -> sp.Expr:
        if self._congestion_radicals:
            return self._congestion_radicals.written_out()
        return sp.CRootOf(self.minimal_polynomial, self._peak.root("congestion")[1])

    @cached_property
    def minimal_polynomial(self) -> sp.Poly:
        return sp.Poly(self._peak.minimal, y)

    @property
    def radicals(self) -> bool | None:
        if len(self._peak.minimal) - 1 < galois.LEAST_UNSOLVABLE_DEGREE:
            return True
        return False if self._galois_argument else None

    @cached_property
    def profit(self) -> sp.Rational:
        return profit_bound(self.servers)

    @cached_property
    def revenue(self) -> sp.Rational:
        return revenue_bound(self.servers, self.cutoff)

    @cached_property
    def sojourn(self) -> sp.Rational:
        return sojourn_bound(self.servers, self.cutoff)

    @cached_property
    def certified(self) -> Bounds:
        return bounds(self.servers, self.cutoff, self.digits)

    def objective(self, price: Price, cost: Rate = 1) -> sp.Expr:
        return self._chain.objective(price, cost)

    objective.__doc__ = Chain.objective.__doc__

    # The working, which `given_page` shows.

    @cached_property
    def _chain(self) -> Chain:
        return static_chain(lam, self.servers, self.cutoff, self.service_rate)

    @cached_property
    def _peak(self) -> ExactPeak:
        return ExactPeak(self.servers, self.cutoff)

    @cached_property
    def _galois_argument(self) -> galois.Unsolvable | None:
        return galois.unsolvable(self._peak.minimal)

    @cached_property
    def _congestion_radicals(self) -> Nested | None:
        return _in_real_radicals(self._peak.minimal, self._peak.enclosed.congestion)

    @cached_property
    def _rate_radicals(self) -> Nested | None:
        return _in_real_radicals(self._peak.rate_polynomial, self._peak.enclosed.worst_rate)

    def _in_rate(self, in_load: Coefficients) -> sp.Poly:
        """A polynomial in λ/μ, times the power of μ that makes it one in λ."""
        return sp.Poly([each * self.service_rate**n for n, each in enumerate(in_load)], lam)


def _in_real_radicals(polynomial: Coefficients, value: Value) -> Nested | None:
    """The root that `value` encloses. The formula is enclosed too, and the two must meet."""
    if len(polynomial) - 1 >= galois.LEAST_UNSOLVABLE_DEGREE:
        return None
    root = largest_root(sp.Poly(polynomial, _X))
    enclosed = enclose(root.written_out(), WORKING_DIGITS)
    if enclosed.upper < value.lower or value.upper < enclosed.lower:
        raise ConvergenceError("a formula in radicals does not match the certified value")
    return root
