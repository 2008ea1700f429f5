"""SymPy's general formulas and the certified digits of g, as the Coq file `Generated.v`.

The file holds definitions only. The last theorems of `Statements.v` say that each formula is what
the model gives and that each digit is right, so a wrong one fails `make coq`.
"""

import math
import textwrap
from collections.abc import Iterator

import sympy as sp
from sympy.printing.printer import Printer

from staticq_sym.certified.bounds import bounds
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import Value
from staticq_sym.paper import figures, section_1, section_4
from staticq_sym.symbolic import lemma_3_identities as identities
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.stationary_laws import general_measures
from staticq_sym.symbolic.symbols import C, a

#: Every g that the tables and the figures show is on this grid, and gets these decimal places.
SERVERS = (1, 2, *figures.SERVERS)
CUTOFFS = range(21)
PLACES = 10
#: The LaTeX macros show more of a few. Coq's time grows with the square of the places.
MACRO_PLACES = 22
_IN_MACROS = {
    (1, 1),
    (1, 2),
    *((example.SERVERS, example.CUTOFF) for example in (section_1, section_4)),
}
#: The worst load needs this many more places for its bracket to settle the last place of g.
_LOAD_PLACES = 4
_SPARE_DIGITS = 12
_WIDTH = 100

_HEAD = """\
(* What the Python package computes.  The last theorems of Statements.v say that it is right. *)
From Coq Require Import Reals QArith List.
Import ListNotations.
Local Open Scope R_scope.
"""


def generated_coq() -> str:
    """The text of `proofs/coq/Generated.v`."""
    parts = [
        _HEAD,
        "(* SymPy's formulas for the bounds of Theorems 3, 4 and 5. *)",
        _definition("sympy_profit_share (C : nat)", profit_bound()),
        _definition("sympy_revenue_share (C gamma : nat)", revenue_bound()),
        _definition("sympy_sojourn_factor (C gamma : nat)", sojourn_bound()),
        "(* Its measures of a static policy with so many waiting places, at a load a other than C,",
        "   and at load C. *)",
        *_measures("(C places : nat) (a : R)", a, ""),
        *_measures("(C places : nat)", C, "_at_capacity"),
        "(* Its term of Lemma 3's double sum, the coefficients of that sum, and their total. *)",
        _definition("sympy_slope_term (i j : nat)", identities.slope_term()),
        _definition("sympy_low_order (k : nat)", identities.low_order()),
        _definition("sympy_high_order (gamma k : nat)", identities.high_order()),
        _definition("sympy_coefficient_total (gamma : nat)", identities.coefficient_total()),
        "(* A row holds C, gamma, a number of places, g(gamma, C) cut off after so many places,",
        "   and the worst load cut off after a few more. *)",
        f"Definition more_places : nat := {_LOAD_PLACES}.",
        "Definition row (C gamma places : nat) (g load : Q) := (C, gamma, places, g, load).",
        "Definition digits_of_g := [",
        ";\n".join(_row(servers, cutoff) for servers in SERVERS for cutoff in CUTOFFS),
        "].",
    ]
    return "\n".join(parts) + "\n"


def coq_term(expression: sp.Expr) -> str:
    """A real number in Coq, in which every whole symbol is a natural number, and the load is a.

    >>> n = sp.Symbol("n", integer=True, nonnegative=True)
    >>> coq_term(n**n / sp.factorial(n + 1))
    '(INR n ^ n * / INR (fact (n + 1)))'
    """
    return str(_RealPrinter().doprint(expression))


class _RealPrinter(Printer):  # type: ignore[misc]
    """Each result is an atom, or binds at least as tightly as a product."""

    def emptyPrinter(self, expr: sp.Basic) -> str:
        raise NotImplementedError(f"{expr} has no translation into Coq")

    def _print_Symbol(self, expr: sp.Symbol) -> str:
        return "a" if expr == a else f"INR {_natural(expr)}"

    def _print_Rational(self, expr: sp.Rational) -> str:
        return str(expr) if expr.is_Integer and expr >= 0 else f"({expr})"

    def _print_Add(self, expr: sp.Add) -> str:
        return f"({' + '.join(map(self._print, expr.as_ordered_terms()))})"

    def _print_Mul(self, expr: sp.Mul) -> str:
        return f"({' * '.join(map(self._print, expr.as_ordered_factors()))})"

    def _print_Pow(self, expr: sp.Pow) -> str:
        if expr.exp.could_extract_minus_sign():
            return f"/ {self._print(expr.base**-expr.exp)}"
        base = self._print(expr.base)
        return f"{f'({base})' if expr.base.is_Pow else base} ^ {_natural(expr.exp)}"

    def _print_factorial(self, expr: sp.factorial) -> str:
        return f"INR (fact {_natural(expr.args[0])})"

    def _print_Sum(self, expr: sp.Sum) -> str:
        (index, first, last), *others = expr.limits
        if others or first != 0:
            return self.emptyPrinter(expr)
        return f"sum_f_R0 (fun {index} => {self._print(expr.function)}) {_natural(last)}"

    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        (value, test), *rest = expr.args
        if not rest or not isinstance(test, sp.Ge | sp.Le):
            return self.emptyPrinter(expr)
        condition = f"({_natural(test.lts)} <=? {_natural(test.gts)})%nat"
        otherwise = self._print(sp.Piecewise(*rest))
        return f"(if {condition} then {self._print(value)} else {otherwise})"


def _natural(expr: sp.Expr) -> str:
    """Coq's subtraction stops at 0, so it comes last, and the result must not be negative."""
    if not (expr.is_integer and expr.is_nonnegative and (expr.is_Atom or expr.is_Add)):
        raise NotImplementedError(f"{expr} has no translation into Coq's natural numbers")
    if expr.is_Atom:
        return str(expr)
    terms = expr.as_ordered_terms()
    added = " + ".join(_natural(term) for term in terms if not term.is_negative)
    return f"({' - '.join([added, *(_natural(-term) for term in terms if term.is_negative)])})"


def _measures(arguments: str, load: sp.Expr, suffix: str) -> Iterator[str]:
    places = sp.Symbol("places", integer=True, nonnegative=True)
    measures = general_measures(load, C, C - 1 + places)
    for name in ("blocking", "mean_in_system", "mean_sojourn"):
        yield _definition(f"sympy_{name}{suffix} {arguments}", getattr(measures, name))


def _definition(head: str, expression: sp.Expr) -> str:
    return "\n".join([f"Definition {head} : R :=", *_lines(f"{coq_term(expression)}.")]) + "\n"


def _lines(text: str) -> Iterator[str]:
    for branch in text.replace(" then ", "\nthen ").replace(" else ", "\nelse ").splitlines():
        yield from textwrap.wrap(branch, _WIDTH, initial_indent="  ", subsequent_indent="    ")


def _row(servers: int, cutoff: int) -> str:
    places = MACRO_PLACES if (servers, cutoff) in _IN_MACROS else PLACES
    found = bounds(servers, cutoff, places + _SPARE_DIGITS)
    factor = _cut_off(found.congestion, places)
    load = _cut_off(found.worst_rate, places + _LOAD_PLACES)
    return f"  row {servers} {cutoff} {places} {factor} {load}"


def _cut_off(value: Value, places: int) -> str:
    lower, upper = (math.floor(end * 10**places) for end in (value.lower, value.upper))
    if lower != upper:
        raise ConvergenceError(f"the enclosure of {value} does not settle {places} places")
    whole, fraction = divmod(lower, 10**places)
    return f"{whole}.{fraction:0{places}d}".rstrip("0").rstrip(".")
