"""mpmath's outward-rounded intervals, in private contexts.

Only + − × ÷, integer powers and square roots are taken from mpmath, whose interval exp and log
can miss the true value. Other roots are bracketed by integer roots.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from flint import fmpz

# Naming a submodule first would fail while another thread imports mpmath itself.
from mpmath import ctx_iv, libmp

from staticq_sym.certified.balls import bits_for
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import READABLE_LENGTH, Value

#: mpmath makes a new class of interval for each context, so there is no one type to name.
Interval = Any
_ATTEMPTS = 5


def intervals(bits: int) -> Callable[[Fraction | int], Interval]:
    """A function from a fraction to an interval around it, whose arithmetic keeps `bits` bits.

    >>> interval = intervals(4)
    >>> ends(interval(Fraction(1, 3)))
    (Fraction(5, 16), Fraction(11, 32))
    """
    context = ctx_iv.MPIntervalContext()
    context.prec = bits
    return lambda number: context.mpf(number.numerator) / context.mpf(number.denominator)


def ends(interval: Interval) -> tuple[Fraction, Fraction]:
    """The exact ends of an interval."""
    if any(end in (libmp.finf, libmp.fninf, libmp.fnan) for end in interval._mpi_):
        raise ConvergenceError("an enclosure is unbounded at the working precision")
    lower, upper = (Fraction(*map(int, libmp.to_rational(end))) for end in interval._mpi_)
    return lower, upper


def enclose(expression: Any, digits: int, where: Mapping[Any, Value] | None = None) -> Value:
    """A SymPy expression in real radicals, with its symbols anywhere in the values of `where`.

    The precision rises until the digits are there, so the value must not be a disguised zero.

    >>> from sympy import sqrt
    >>> enclose(2 / sqrt(3), 12)
    Value(1.15470053838, digits=12, exact='2*sqrt(3)/3')
    """
    if expression.is_Rational:
        return Value.of(Fraction(int(expression.p), int(expression.q)), digits)
    text = "" if expression.free_symbols else str(expression)
    exact = text if 0 < len(text) <= READABLE_LENGTH else None
    for attempt in range(_ATTEMPTS):
        interval = intervals(bits_for(digits) << attempt)
        known = {
            symbol: _hull(interval(value.lower), interval(value.upper))
            for symbol, value in (where or {}).items()
        }
        value = Value(*ends(_evaluate(expression, interval, known)), digits, exact)
        if value.is_tight():
            return value
    raise ConvergenceError(f"could not enclose {expression} to {digits} digits")


def _evaluate(
    node: Any, interval: Callable[[Fraction], Interval], known: dict[Any, Interval]
) -> Interval:
    if node in known:
        return known[node]
    if node.is_Rational:
        result = interval(Fraction(int(node.p), int(node.q)))
    elif node.is_Add or node.is_Mul:
        result, *rest = (_evaluate(part, interval, known) for part in node.args)
        for part in rest:
            result = result + part if node.is_Add else result * part
    elif node.is_Pow and node.exp.is_Rational:
        result = _root(_evaluate(node.base, interval, known), int(node.exp.q)) ** int(node.exp.p)
    else:
        raise TypeError(f"{node} is not built from fractions and real radicals")
    known[node] = result
    return result


def _root(base: Interval, degree: int) -> Interval:
    if degree == 1:
        return base
    lower, upper = ends(base)
    if lower < 0:
        raise ConvergenceError("a radical is not certainly real at the working precision")
    context = base.ctx
    if degree == 2:
        return context.sqrt(base)
    scale = 1 << context.prec
    low, high = (int(fmpz(int(end * scale**degree)).root(degree)) for end in (lower, upper))
    return _hull(context.mpf(low), context.mpf(high + 1)) / scale


def _hull(low: Interval, high: Interval) -> Interval:
    return low.ctx.make_mpf((low._mpi_[0], high._mpi_[1]))
