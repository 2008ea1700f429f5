"""Show that a formula is concave on an interval, by enclosing its second derivative.

The interval is cut at powers of 2, down to 2⁻¹⁰⁰ of its upper end. A part is done when the formula
is finite on it and the second derivative certainly at most 0; the others are halved. A convex
stretch can never be in a part that is done, so it is found however narrow it is, or else it lies in
what is reported as open.
"""

import math
import operator
from collections import deque
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import pairwise

import sympy as sp
from flint import arb

from staticq_sym.certified.balls import ball, precision

_BITS = 256
_OCTAVES = 100
_MOST_PARTS = 20_000
_NARROWEST = Fraction(1, 2**60)


@dataclass(frozen=True)
class Concavity:
    """A point at which the formula is certainly convex, or has no value; or the parts left open."""

    convex_at: Fraction | None = None
    undefined_at: Fraction | None = None
    open_parts: tuple[tuple[Fraction, Fraction], ...] = ()


def check_concave(formula: sp.Expr, second: sp.Expr, low: Fraction, high: Fraction) -> Concavity:
    """Examine `formula`, in one symbol and with the second derivative `second`.

    >>> x = sp.Symbol("x")
    >>> check_concave(sp.sin(x), -sp.sin(x), Fraction(1), Fraction(3)).open_parts
    ()
    >>> float(check_concave(sp.sin(x), -sp.sin(x), Fraction(1), Fraction(4)).convex_at)
    3.5
    """
    cuts = sorted({max(high / 2**octave, low) for octave in range(_OCTAVES + 1)})
    parts = deque(reversed(list(pairwise(cuts))))
    left_open = [(low, cuts[0])] if low < cuts[0] else []
    with precision(_BITS):
        for _ in range(_MOST_PARTS):
            if not parts:
                break
            start, end = parts.popleft()
            whole, middle = ball(start).union(ball(end)), (start + end) / 2
            if _enclose(second, whole) <= 0 and _enclose(formula, whole).is_finite():
                continue
            if not _enclose(formula, ball(middle)).is_finite():
                return Concavity(undefined_at=middle)
            if _enclose(second, ball(middle)) > 0:
                return Concavity(convex_at=middle)
            if end - start < _NARROWEST * end:
                left_open.append((start, end))
            else:
                parts += [(start, middle), (middle, end)]
    return Concavity(open_parts=tuple(sorted([*left_open, *parts])))


def _enclose(formula: sp.Expr, argument: arb) -> arb:
    if formula.is_Symbol:
        return argument
    if formula.is_Rational:
        return ball(Fraction(formula.p, formula.q))
    if formula.is_Atom:
        known = {sp.pi: arb.pi, sp.E: arb.const_e, sp.EulerGamma: arb.const_euler}
        return known.get(formula, arb.nan)()
    parts = [_enclose(each, argument) for each in formula.args]
    if formula.is_Add:
        return reduce(operator.add, parts)
    if formula.is_Mul:
        return math.prod(parts)
    if formula.is_Pow:
        # Arb's power of a ball around 0 is not finite, even for a square.
        if formula.exp.is_Integer and 0 < formula.exp < 1000 and parts[0].contains(0):
            return math.prod([parts[0]] * int(formula.exp))
        return parts[0] ** parts[1]
    return getattr(parts[0], formula.func.__name__, arb.nan)()
