"""The closed forms for a given number of servers and a given cutoff."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import sympy as sp

from staticq_sym.certified import algebraic, galois
from staticq_sym.certified.algebraic import Coefficients
from staticq_sym.certified.bounds import Bounds, bounds
from staticq_sym.certified.intervals import enclose
from staticq_sym.closed_forms import given_page
from staticq_sym.closed_forms.typeset import Typeset, numeral
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import READABLE_LENGTH, Value
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.radicals import Nested, real_roots
from staticq_sym.symbolic.slope_polynomial import whole_parts
from staticq_sym.symbolic.symbols import lam, y

#: SymPy could not read back a root of a polynomial in "lambda", which is a Python keyword.
_X = sp.Symbol("x")
#: The digits at which a root is told from the others, whatever number of them the user wants.
_WORKING_DIGITS = 30
_NO_MARKUP = str.maketrans("", "", "${}")


@dataclass(frozen=True)
class ClosedForms(Typeset):
    """The formulas of one static policy. Rates are in units of one server's service rate.

    The law, the measures and `ratio` are expressions in `rate`. The guarantees `profit`,
    `revenue`, `congestion` and `sojourn` are exact numbers, and `certified` encloses them.
    Python will not print a number of over 4,300 digits, which `minimal_polynomial` and
    `congestion` can hold from about 130 servers on. `to_json` and Jupyter have no such limit.
    """

    servers: int
    cutoff: int
    digits: int

    @property
    def rate(self) -> sp.Symbol:
        """The arrival rate λ."""
        return lam

    @cached_property
    def probabilities(self) -> sp.Tuple:
        """The probabilities of 0, 1, ..., cutoff + 1 customers."""
        weights = enumerate(reversed(self._parts[1]))
        return sp.Tuple(*(weight * lam**state / self._total for state, weight in weights))

    @cached_property
    def blocking(self) -> sp.Expr:
        return lam ** (self.cutoff + 1) / self._total

    @cached_property
    def mean_in_system(self) -> sp.Expr:
        return lam * self.ratio

    @cached_property
    def mean_sojourn(self) -> sp.Expr:
        """By Little's law, per admitted customer."""
        return self._numerator / (self._total - lam ** (self.cutoff + 1))

    @cached_property
    def ratio(self) -> sp.Expr:
        """The congestion ratio f, which is the mean number in system over the rate."""
        return self._numerator / self._total

    @cached_property
    def slope(self) -> sp.Poly:
        """The numerator of f′, of degree 2γ, with no factor in λ cancelled.

        It is scaled to coprime whole coefficients with the first positive, so has the sign of −f′.
        """
        return sp.Poly(self._scaled_slope[1], lam)

    @cached_property
    def slope_factors(self) -> tuple[tuple[sp.Poly, int], ...]:
        """The irreducible factors of `slope`, with their powers."""
        return tuple((sp.Poly(factor, lam), power) for factor, power in self._factors)

    @cached_property
    def worst_rate(self) -> sp.Expr:
        """Where f is highest on [0, servers]. If it is 0, that height is only approached."""
        if self._rate_radicals:
            return self._rate_radicals.written_out()
        return sp.CRootOf(
            sp.Poly(self._peak_factor, _X), self._index(self._peak_factor, "worst_rate")
        )

    @cached_property
    def congestion(self) -> sp.Expr:
        """g(γ, C), the maximum of f: a fraction, real radicals, or else a `CRootOf`."""
        if self._congestion_radicals:
            return self._congestion_radicals.written_out()
        return sp.CRootOf(self.minimal_polynomial, self._index(self._minimal, "congestion"))

    @cached_property
    def minimal_polynomial(self) -> sp.Poly:
        """That of g, with coprime whole coefficients, the first positive."""
        return sp.Poly(self._minimal, y)

    @property
    def radicals(self) -> bool | None:
        """Whether g can be written in radicals, real or complex, or None if that is undecided."""
        if len(self._minimal) - 1 < galois.LEAST_UNSOLVABLE_DEGREE:
            return True
        return False if self._galois_argument else None

    @cached_property
    def profit(self) -> sp.Rational:
        """Theorem 3's share of the objective, which is for cutoff C − 1 whatever `cutoff` is."""
        return profit_bound(self.servers)

    @cached_property
    def revenue(self) -> sp.Rational:
        """The share of the revenue in Theorems 4 and 5, as corrected."""
        return revenue_bound(self.servers, self.cutoff)

    @cached_property
    def sojourn(self) -> sp.Rational:
        """The factor on the mean sojourn in Theorem 5, as corrected."""
        return sojourn_bound(self.servers, self.cutoff)

    @cached_property
    def certified(self) -> Bounds:
        """Enclosures of `revenue`, `congestion`, `sojourn` and `worst_rate`, to `digits`."""
        return bounds(self.servers, self.cutoff, self.digits)

    def to_json(self) -> dict[str, object]:
        def numerals(coefficients: Coefficients) -> list[str]:
            return [numeral(each) for each in coefficients]

        def value(name: str, coefficients: Coefficients) -> dict[str, str | None]:
            found: Value = getattr(self.certified, name)
            # A long polynomial cannot give a short form, so its root is not worked out.
            if sum(map(len, numerals(coefficients))) <= READABLE_LENGTH:
                exact = str(getattr(self, name))
                found = replace(found, exact=exact if len(exact) <= READABLE_LENGTH else None)
            return found.to_json()

        top, bottom = self._parts
        nested = self._congestion_radicals
        lines = [("g", nested.root), *nested.names] if nested else []
        return {
            "servers": self.servers,
            "cutoff": self.cutoff,
            "ratio": {"numerator": numerals(top), "denominator": numerals(bottom)},
            "slope": numerals(self._scaled_slope[1]),
            "slope_factors": [
                {"coefficients": numerals(factor), "power": power}
                for factor, power in self._factors
            ],
            "worst_rate": value("worst_rate", self._peak_factor),
            "congestion": value("congestion", self._minimal),
            "minimal_polynomial": numerals(self._minimal),
            "radicals": self.radicals,
            "real_radicals": {str(name): str(meaning) for name, meaning in lines} or None,
            "radicals_reason": given_page.radicals_reason(self).translate(_NO_MARKUP),
            "profit": enclose(self.profit, self.digits).to_json(),
            "revenue": self.certified.revenue.to_json(),
            "sojourn": self.certified.sojourn.to_json(),
        }

    def title(self) -> str:
        return f"Closed forms for {counted(self.servers, 'server')} and cutoff {self.cutoff}"

    def blocks(self, digits: int, whole: bool = False) -> Sequence[Block]:
        return list(given_page.blocks(self, digits, whole))

    # The working, which `given_page` shows. A polynomial is its coefficients, highest power first.

    @cached_property
    def _parts(self) -> tuple[Coefficients, Coefficients]:
        """N and D, where f = N/D."""
        return whole_parts(self.cutoff, self.servers)

    @cached_property
    def _scaled_slope(self) -> tuple[int, Coefficients]:
        """The number and the polynomial whose product is f′·D²."""
        return algebraic.slope(*self._parts)

    @cached_property
    def _factors(self) -> tuple[tuple[Coefficients, int], ...]:
        return algebraic.factors(self._scaled_slope[1])

    @cached_property
    def _peak_factor(self) -> Coefficients:
        """The minimal polynomial of the worst rate."""
        rate = self._working.worst_rate
        if rate.lower == rate.upper:
            return _linear(rate.lower)
        holding = [factor for factor, _ in self._factors if algebraic.changes_sign(factor, rate)]
        if len(holding) != 1:
            raise ConvergenceError("the peak is not a root of exactly one factor of the slope")
        return holding[0]

    @cached_property
    def _minimal(self) -> Coefficients:
        """The minimal polynomial of g."""
        value = self._working.congestion
        if value.lower == value.upper:
            return _linear(value.lower)
        return algebraic.critical_value(*self._parts, self._peak_factor)

    @cached_property
    def _galois_argument(self) -> galois.Unsolvable | None:
        return galois.unsolvable(self._minimal)

    @cached_property
    def _congestion_radicals(self) -> Nested | None:
        return _in_real_radicals(self._minimal, self._working.congestion)

    @cached_property
    def _rate_radicals(self) -> Nested | None:
        return _in_real_radicals(self._peak_factor, self._working.worst_rate)

    @cached_property
    def _working(self) -> Bounds:
        return bounds(self.servers, self.cutoff, _WORKING_DIGITS)

    @cached_property
    def _numerator(self) -> sp.Expr:
        return sp.Poly(self._parts[0], lam).as_expr()

    @cached_property
    def _total(self) -> sp.Expr:
        return sp.Poly(self._parts[1], lam).as_expr()

    def _index(self, polynomial: Coefficients, name: str) -> int:
        return algebraic.root_index(
            polynomial, lambda digits: getattr(bounds(self.servers, self.cutoff, digits), name)
        )


def _linear(root: Fraction) -> Coefficients:
    return root.denominator, -root.numerator


def _in_real_radicals(polynomial: Coefficients, value: Value) -> Nested | None:
    """The root that `value` encloses. The formula is enclosed too, and the two must meet."""
    if len(polynomial) - 1 >= galois.LEAST_UNSOLVABLE_DEGREE:
        return None
    roots = real_roots(sp.Poly(polynomial, _X))
    enclosed = ((root, enclose(root.written_out(), _WORKING_DIGITS)) for root in roots)
    met = [root for root, it in enclosed if it.lower <= value.upper and value.lower <= it.upper]
    if roots and len(met) != 1:
        raise ConvergenceError("a formula in radicals does not match the certified value")
    return met[0] if met else None
