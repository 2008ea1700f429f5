"""Read a user's price p(λ), and decide what algebra can about its regularity.

A demand is regular on (0, max_rate] if the revenue r(λ) = λp(λ) is concave and tends to 0 with λ.
The price, which is the slope of a chord from the origin, then never rises.

For a rational function, the sign of r″ is decided exactly, by isolating its roots. For another, it
is proved if SymPy can see it, and otherwise the piece is handed back to be enclosed. A price given
in pieces (Piecewise, Min, Max, Abs) must join up at rational rates, with kinks that point upward.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from staticq_sym.errors import InputError
from staticq_sym.symbolic.symbols import lam

MAX_DEGREE = 200
MAX_OPERATIONS = 500
_FLOAT_DIGITS = 20
_ELEMENTARY = (sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.asin, sp.acos, sp.atan)
_HYPERBOLIC = (sp.sinh, sp.cosh, sp.tanh, sp.asinh, sp.acosh, sp.atanh)
_SPECIAL = (sp.erf, sp.erfc, sp.erfinv, sp.erfcinv)
_KINKED = (sp.Min, sp.Max, sp.Abs)


@dataclass(frozen=True)
class Piece:
    """The price, smooth and in the symbol λ, for the rates from `low` to `high`."""

    price: sp.Expr
    low: Fraction
    high: Fraction

    def revenue(self, derivative: int = 0) -> sp.Expr:
        # Multiplied out first, so that λ·λ^(−3/2) never has to be evaluated in floats.
        terms = (lam * term for term in sp.Add.make_args(self.price))
        return sp.Add(*terms).diff(lam, derivative)

    @property
    def is_rational(self) -> bool:
        return not self.price.atoms(sp.Function, sp.NumberSymbol) and all(
            power.exp.is_Integer for power in self.price.atoms(sp.Pow)
        )


def irregular(price: sp.Expr, fault: str) -> InputError:
    return InputError("price", price, f"must be regular, but {fault}")


def read_pieces(price: object, max_rate: Fraction) -> list[Piece]:
    """The smooth pieces of a SymPy expression in one symbol. Floats mean the decimals they show."""
    if not isinstance(price, sp.Expr):
        rule = "must be a SymPy expression, such as 10 - x with x = sympy.Symbol('x')"
        raise InputError("price", price, rule)
    if len(price.free_symbols) != 1:
        raise InputError("price", price, "must have exactly one symbol, the rate")
    allowed = (*_ELEMENTARY, *_HYPERBOLIC, *_SPECIAL, *_KINKED, sp.Piecewise)
    for part in sp.preorder_traversal(price):
        is_arithmetic = part.is_Atom or part.is_Add or part.is_Mul or part.is_Pow
        if isinstance(part, sp.Expr) and not is_arithmetic and not isinstance(part, allowed):
            raise InputError(
                "price", price, f"must not use {type(part).__name__}, which cannot be checked"
            )
    if price.has(sp.I, sp.nan, sp.zoo, sp.oo, -sp.oo):
        raise InputError("price", price, "must be real and finite")
    if sp.count_ops(price) > MAX_OPERATIONS or _degree(price) > MAX_DEGREE:
        rule = (
            f"must have at most {MAX_OPERATIONS} operations, and a degree of at most {MAX_DEGREE}"
        )
        raise InputError("price", price, rule)
    exact = {number: sp.Rational(str(number)) for number in price.atoms(sp.Float)}
    own = price.xreplace({**exact, next(iter(price.free_symbols)): lam})
    # erfinv(1 − λ) is infinite in floats for small λ, where erfcinv(λ) is not.
    own = own.replace(sp.erfinv, lambda argument: sp.erfcinv(1 - argument))
    own = own.replace(lambda part: isinstance(part, _KINKED), lambda f: f.rewrite(sp.Piecewise))
    joints = [Fraction(0), *_joints(price, own, max_rate), max_rate]
    return [Piece(_branch(price, own, ends), *ends) for ends in pairwise(joints)]


def check_regular(price: sp.Expr, pieces: list[Piece]) -> list[Piece]:
    """Refuse what is certainly irregular, and return the pieces whose concavity is still open.

    >>> x = sp.Symbol("x")
    >>> check_regular((2 - x) ** 2, read_pieces((2 - x) ** 2, Fraction(2)))
    Traceback (most recent call last):
    staticq_sym.errors.InputError: price must be regular, but the revenue is not concave for \
rates from 1.333333333 to 2; got (2 - x)**2
    """
    undecided = []
    for piece in pieces:
        if piece.is_rational:
            _check_rational(price, piece)
        elif not (
            piece.price.is_finite and piece.price.is_real and piece.revenue(2).is_nonpositive
        ):
            undecided.append(piece)
    for before, after in pairwise(pieces):
        jump, bend = (
            (after.revenue(order) - before.revenue(order)).subs(lam, after.low) for order in (0, 1)
        )
        if not (jump.equals(0) and (bend.is_nonpositive or bend.equals(0))):
            raise irregular(price, f"the revenue is not concave at the rate {shown(after.low)}")
    if not any(piece.price.diff(lam) != 0 for piece in pieces):
        raise irregular(price, "it does not fall as the rate rises")
    return undecided


def check_vanishes(price: sp.Expr, first: Piece) -> bool:
    """Refuse a revenue that does not tend to 0 with the rate. False if SymPy cannot tell."""
    revenue = first.revenue()
    if revenue.has(*_SPECIAL):  # SymPy's limits of these are slow and unreliable.
        return False
    if first.is_rational:
        top, bottom = _fraction(revenue)
        limit = top(0) / bottom(0)
    else:
        limit = sp.limit(revenue, lam, 0, "+")
    if limit != 0 and not limit.has(sp.Limit):
        raise irregular(price, f"the revenue tends to {limit}, not 0, as the rate tends to 0")
    return bool(limit == 0)


def float_functions(pieces: list[Piece]) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
    """The price and the marginal revenue, as functions of NumPy arrays."""

    def compiled(parts: list[sp.Expr]) -> Any:
        limits = [lam <= piece.high for piece in pieces[:-1]]
        # Constants go to floats first, because NumPy takes no root or logarithm of a long integer.
        parts = [_accurate_near_zero(part).evalf(_FLOAT_DIGITS) for part in parts]
        whole = sp.Piecewise(*zip(parts, [*limits, True], strict=True))
        modules = ["scipy", "numpy"] if whole.has(*_SPECIAL) else [{}, "numpy"]
        return sp.lambdify(lam, whole, modules, docstring_limit=0)

    prices, slopes = [each.price for each in pieces], [each.revenue(1) for each in pieces]
    return compiled(prices), compiled(slopes)


def _accurate_near_zero(formula: sp.Expr) -> sp.Expr:
    """`formula` with expm1 and log1p, since 1 − exp(−λ) and log(1 + λ) are 0 for a small float.

    SymPy's own rewriting factors the formula, which never ends for a power such as λ^1.2345.
    """

    def with_expm1(*terms: sp.Expr) -> sp.Expr:
        for term in terms:
            factor, power = term.as_independent(lam, as_Add=False)
            if isinstance(power, sp.exp) and -factor in terms:
                return sp.Add(*terms) - term + factor + factor * expm1(power.exp)
        return sp.Add(*terms)

    def with_log1p(argument: sp.Expr) -> sp.Expr:
        return log1p(argument - 1) if argument.as_coeff_Add()[0] == 1 else sp.log(argument)

    return formula.replace(sp.Add, with_expm1).replace(sp.log, with_log1p)


def _check_rational(price: sp.Expr, piece: Piece) -> None:
    top, bottom = _fraction(piece.price)
    for pole in _roots(bottom, piece):
        if pole > 0:
            raise irregular(price, f"it is infinite at the rate {shown(pole)}")
    slope = top.diff() * bottom - top * bottom.diff()
    # p′ = slope/bottom², and r″ = 2p′ + λp″ = bend/bottom³.
    bend = (2 * slope + lam * slope.diff()) * bottom - 2 * lam * slope * bottom.diff()
    faults = ("the revenue is not concave", bend, bottom), ("it rises", slope, bottom**2)
    for fault, numerator, divisor in faults:
        ends = list(dict.fromkeys([piece.low, *_roots(numerator, piece), piece.high]))
        for low, high in pairwise(map(sp.sympify, ends)):
            rate = _between(low, high)
            if numerator(rate) * divisor(rate) > 0:
                raise irregular(price, f"{fault} for rates from {shown(low)} to {shown(high)}")


def _fraction(formula: sp.Expr) -> tuple[sp.Poly, sp.Poly]:
    """The numerator and the denominator of a rational function, in lowest terms."""
    reduced = sp.QQ.frac_field(lam).from_sympy(formula)
    return sp.Poly(reduced.numer.as_expr(), lam), sp.Poly(reduced.denom.as_expr(), lam)


def _roots(polynomial: sp.Poly, piece: Piece) -> list[sp.Expr]:
    """The distinct roots in the piece, exactly and in order."""
    if polynomial.is_ground or not polynomial.intervals(inf=piece.low, sup=piece.high):
        return []
    roots = polynomial.sqf_part().real_roots(radicals=False)
    return [root for root in roots if piece.low <= root <= piece.high]


def _between(low: sp.Expr, high: sp.Expr) -> sp.Rational:
    """A rational number strictly between two distinct algebraic ones."""
    digits = 15
    while not low < (middle := sp.Rational((low.n(digits) + high.n(digits)) / 2)) < high:
        digits *= 2
    return middle


def _joints(price: sp.Expr, own: sp.Expr, max_rate: Fraction) -> list[Fraction]:
    joints = set()
    for condition in own.atoms(sp.core.relational.Relational):
        rates = sp.solveset(condition.lhs - condition.rhs, lam, sp.Interval.open(0, max_rate))
        if not rates.is_empty and not (rates.is_FiniteSet and all(x.is_Rational for x in rates)):
            raise InputError("price", price, "must have pieces that meet at rational rates")
        joints |= {Fraction(rate.p, rate.q) for rate in rates}
    return sorted(joints)


def _branch(price: sp.Expr, own: sp.Expr, ends: tuple[Fraction, Fraction]) -> sp.Expr:
    conditions = own.atoms(sp.core.relational.Relational)
    branch = own.xreplace({each: each.subs(lam, sum(ends) / 2) for each in conditions})
    if branch.has(sp.nan):
        raise irregular(price, f"it is undefined for rates above {shown(ends[0])}")
    return branch


def _degree(part: sp.Basic) -> int:
    """A bound on the degree of what multiplying out would give."""
    if part.is_Pow and part.exp.is_Integer:
        return abs(int(part.exp)) * _degree(part.base)
    degrees = [_degree(argument) for argument in part.args]
    has_divisor = any(power.exp.is_negative and power.free_symbols for power in part.atoms(sp.Pow))
    return sum(degrees) if part.is_Mul or has_divisor else max(degrees, default=int(part.is_Symbol))


def shown(rate: sp.Expr | Fraction) -> str:
    return f"{float(rate):.10g}"
