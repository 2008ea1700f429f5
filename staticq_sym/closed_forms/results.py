"""What `derive` returns: the formulas joined to the page that reads them, and their JSON."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, replace
from typing import Any

import sympy as sp

from staticq_sym.certified.algebraic import Coefficients
from staticq_sym.certified.intervals import enclose
from staticq_sym.closed_forms import general_page, given_page
from staticq_sym.closed_forms.general import GeneralFormulas
from staticq_sym.closed_forms.given import GivenFormulas
from staticq_sym.closed_forms.typeset import numeral
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block, Equations, Long, displayed, markdown
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.core.value import READABLE_LENGTH, Value
from staticq_sym.symbolic import symbols

#: The digits that are shown, unless a number of them was asked for.
SHOWN_DIGITS = 20
_NO_MARKUP = str.maketrans("", "", "${}")
_MEASURES = ("blocking", "mean_in_system", "mean_sojourn", "ratio")
_BOUNDS = ("worst_rate", "congestion", "profit", "revenue", "sojourn")
# SymPy would read back "lambda" as a keyword and "gamma" as a function.
_WORDS = {symbols.lam: "rate", symbols.C: "servers", symbols.gamma: "cutoff", symbols.i: "state"}


class _Result(ABC):
    servers: Any
    cutoff: Any
    digits: int
    service_rate: sp.Expr
    objective: Callable[..., sp.Expr]

    def title(self) -> str:
        """The heading of the page that `staticq derive` prints."""
        has_servers, has_cutoff = (sp.S(each).is_Integer for each in (self.servers, self.cutoff))
        servers = counted(int(self.servers), "server") if has_servers else "any number of servers"
        cutoff = f"cutoff {self.cutoff}" if has_cutoff else "any cutoff"
        return f"Closed forms for {servers} and {cutoff}"

    @abstractmethod
    def blocks(self, digits: int, whole: bool = False) -> Sequence[Block]:
        """That page, with decimals to `digits`. Only `whole` writes out very long polynomials."""

    def _formulas(self, names: Iterable[str]) -> dict[str, list[dict[str, str]]]:
        """Each formula as its cases, of which the first that applies holds."""
        words = {symbol: sp.Symbol(word) for symbol, word in _WORDS.items()}
        found = {name: getattr(self, name) for name in names}
        if self.service_rate != 1:
            found["objective"] = self.objective(sp.Function("p"), symbols.c)
        return {
            name: [
                {"formula": str(case.xreplace(words)), "where": str(where.xreplace(words))}
                for case, where in (each.args if each.is_Piecewise else [(each, sp.true)])
            ]
            for name, each in found.items()
        }

    def _shown(self) -> Sequence[Block]:
        return self.blocks(SHOWN_DIGITS if self.digits == DEFAULT_DIGITS else self.digits)

    def _repr_markdown_(self) -> str:
        return markdown(self.title(), self._shown())

    def _repr_latex_(self) -> str:
        displays = (displayed(each) for each in self._shown() if isinstance(each, Equations | Long))
        return "\n".join(f"$$\n{each}\n$$" for each in displays)

    def __reduce__(self: Any) -> tuple[type, tuple[object, ...]]:
        """What was derived is left out of a pickle, since it follows from the fields."""
        return type(self), tuple(getattr(self, field.name) for field in fields(self))


class ClosedForms(GivenFormulas, _Result):
    """The formulas of one static policy, as `derive` returns them for given numbers.

    Python will not print a number of over 4,300 digits, which `minimal_polynomial` and
    `congestion` can hold from about 130 servers on. `to_json` and Jupyter have no such limit.

    Attributes
    ----------
    servers, cutoff, digits, service_rate
        C, γ, the digits and μ, as they were read.
    rate : sympy.Symbol
        The arrival rate λ.
    probabilities : sympy.Tuple
        Those of 0, 1, ..., γ + 1 customers.
    blocking, throughput, mean_in_system, mean_sojourn : sympy.Expr
        The share turned away, the rate admitted, E[L], and E[W] for an admitted customer.
    ratio : sympy.Expr
        The congestion ratio f = μE[L]/λ.
    slope : sympy.Poly
        The numerator of f′, of degree 2γ, with no factor in λ cancelled. It starts with a positive
        coefficient, so it has the sign of −f′.
    slope_factors : tuple of (sympy.Poly, int)
        Its irreducible factors, with their powers.
    worst_rate : sympy.Expr
        Where f is highest on [0, Cμ]. If it is 0, that height is only approached.
    congestion : sympy.Expr
        g(γ, C), the maximum of f: a fraction, real radicals, or else a `CRootOf`.
    minimal_polynomial : sympy.Poly
        That of g, with coprime whole coefficients, the first positive.
    radicals : bool or None
        Whether g can be written in radicals, real or complex, or None if that is undecided.
    revenue, sojourn : sympy.Rational
        The share of the revenue and the factor on E[W], in Theorems 4 and 5 as corrected.
    profit : sympy.Rational
        Theorem 3's share of the objective, which is for cutoff C − 1 whatever `cutoff` is.
    certified
        A `Value` for each of `revenue`, `congestion`, `sojourn` and `worst_rate`, the last as λ/μ.
    """

    def blocks(self, digits: int, whole: bool = False) -> Sequence[Block]:
        return list(given_page.blocks(self, digits, whole))

    def to_json(self) -> dict[str, object]:
        """What `staticq derive --json` prints. Only `formulas` keeps μ; the rest is in λ/μ."""
        if self.service_rate != 1:
            in_load = replace(self, service_rate=sp.S.One).to_json()
            return in_load | {"formulas": self._formulas(_MEASURES)}

        def numerals(coefficients: Coefficients) -> list[str]:
            return [numeral(each) for each in coefficients]

        def value(name: str, coefficients: Coefficients) -> dict[str, str | None]:
            found: Value = getattr(self.certified, name)
            # A long polynomial cannot give a short form, so its root is not worked out.
            if sum(map(len, numerals(coefficients))) <= READABLE_LENGTH:
                exact = str(getattr(self, name))
                found = replace(found, exact=exact if len(exact) <= READABLE_LENGTH else None)
            return found.to_json()

        peak, nested = self._peak, self._congestion_radicals
        lines = [("g", nested.root), *nested.names] if nested else []
        return {
            "servers": self.servers,
            "cutoff": self.cutoff,
            "ratio": {"numerator": numerals(peak.parts[0]), "denominator": numerals(peak.parts[1])},
            "slope": numerals(peak.slope[1]),
            "slope_factors": [
                {"coefficients": numerals(factor), "power": power} for factor, power in peak.factors
            ],
            "worst_rate": value("worst_rate", peak.rate_polynomial),
            "congestion": value("congestion", peak.minimal),
            "minimal_polynomial": numerals(peak.minimal),
            "radicals": self.radicals,
            "real_radicals": {str(name): str(meaning) for name, meaning in lines} or None,
            "radicals_reason": given_page.radicals_reason(self).translate(_NO_MARKUP),
            "profit": enclose(self.profit, self.digits).to_json(),
            "revenue": self.certified.revenue.to_json(),
            "sojourn": self.certified.sojourn.to_json(),
        }


class GeneralForms(GeneralFormulas, _Result):
    """The formulas with C, γ or both left as symbols, as `derive` returns them.

    A formula with several ranges of validity is a `Piecewise`. After putting in numbers with
    `subs`, write out its sums with `doit`.

    Attributes
    ----------
    servers, cutoff, rate, state : sympy.Expr
        C and γ, as numbers or symbols, the arrival rate λ, and the number of customers i.
    probability : sympy.Expr
        The probability of `state` customers, for 0 ≤ i ≤ γ + 1.
    probabilities : sympy.Tuple or sympy.Expr
        Those of every state, or `probability` if the cutoff is a symbol.
    slope : sympy.Expr
        The polynomial −f′/(μP₀²), of degree 2γ, as a sum over pairs of states.
    worst_rate, congestion : sympy.Expr
        Where the ratio peaks strictly inside the range of rates there is no general formula, and
        these hold the undefined functions peak(γ, C) and g(γ, C). Give `derive` both numbers.
    peaks_inside : tuple of ClosedForms
        With one number given, every such case.
    blocking, throughput, mean_in_system, mean_sojourn, ratio, revenue, sojourn, profit
        As in `ClosedForms`.
    """

    @classmethod
    def of(
        cls, servers: int | None, cutoff: int | None, digits: int, service_rate: sp.Expr = sp.S.One
    ) -> "GeneralForms":
        """With a symbol in place of each None."""
        last = symbols.gamma if cutoff is None else cutoff
        return cls(sp.S(servers or symbols.C), sp.S(last), digits, service_rate)

    @property
    def peaks_inside(self) -> tuple[ClosedForms, ...]:
        cases = self._peaks_inside
        return tuple(
            ClosedForms(it.servers, it.cutoff, it.digits, self.service_rate) for it in cases
        )

    def blocks(self, digits: int, whole: bool = False) -> Sequence[Block]:
        return list(general_page.blocks(self, digits))

    def to_json(self) -> dict[str, object]:
        """What `staticq derive --json` prints."""
        return {
            "servers": int(self.servers) if self.servers.is_Integer else None,
            "cutoff": int(self.cutoff) if self.cutoff.is_Integer else None,
            "formulas": self._formulas(("probability", *_MEASURES, "slope", *_BOUNDS)),
        }
