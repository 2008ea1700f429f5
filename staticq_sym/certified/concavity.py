"""Show that a formula is concave on an interval, by enclosing its second derivative.

The interval is cut at powers of 2, down to 2⁻¹⁰⁰ of its upper end. A part is done when the formula
is finite on it and the second derivative certainly at most 0; the others are halved. A convex
stretch can never be in a part that is done, so it is found however narrow it is, or else it lies in
what is reported as open. Across each open stretch the slope must not rise, which finds a kink.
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
_MOST_PARTS = 10_000
_NARROWEST = Fraction(1, 2**60)
_BISECTIONS = 60

Stretch = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Concavity:
    """A fault, or else the stretches left open.

    The formula is certainly convex at `convex_at`, and turns from concave to convex near
    `turns_at`, if a concave point was seen below. Its slope certainly rises across `kinked`.
    """

    undefined_at: Fraction | None = None
    convex_at: Fraction | None = None
    turns_at: Fraction | None = None
    kinked: Stretch | None = None
    left_open: tuple[Stretch, ...] = ()


def check_concave(formula: sp.Expr, low: Fraction, high: Fraction) -> Concavity:
    """Examine `formula`, which has one symbol, from `low` to `high`.

    >>> x = sp.Symbol("x")
    >>> check_concave(sp.sin(x), Fraction(1), Fraction(3)).left_open
    ()
    >>> found = check_concave(sp.sin(x), Fraction(1), Fraction(4))
    >>> float(found.convex_at), round(float(found.turns_at), 6)
    (3.5, 3.141593)
    """
    (symbol,) = formula.free_symbols or {sp.Dummy()}
    first = formula.diff(symbol)
    second = first.diff(symbol)
    cuts = sorted({max(high / 2**octave, low) for octave in range(_OCTAVES + 1)})
    parts = deque(reversed(list(pairwise(cuts))))
    narrow = [(low, cuts[0])] if low < cuts[0] else []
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
                return Concavity(convex_at=middle, turns_at=_turn(second, cuts, middle))
            if end - start < _NARROWEST * end:
                narrow.append((start, end))
            else:
                parts += [(start, middle), (middle, end)]
        left_open = _joined([*narrow, *parts])
        for start, end in left_open:
            if _enclose(first, ball(end)) > _enclose(first, ball(start)):
                return Concavity(kinked=(start, end))
    return Concavity(left_open=left_open)


def _turn(second: sp.Expr, cuts: list[Fraction], convex: Fraction) -> Fraction | None:
    """A place below `convex` at which the second derivative turns positive."""
    below = [cut for cut in cuts if cut < convex and _enclose(second, ball(cut)) < 0]
    if not below:
        return None
    concave = below[-1]
    for _ in range(_BISECTIONS):
        middle = (concave + convex) / 2
        if _enclose(second, ball(middle)) > 0:
            convex = middle
        else:
            concave = middle
    return convex


def _joined(parts: list[Stretch]) -> tuple[Stretch, ...]:
    """Parts that do not overlap, in order, with those that touch made one."""
    starts, ends = {start for start, _ in parts}, {end for _, end in parts}
    return tuple(zip(sorted(starts - ends), sorted(ends - starts), strict=True))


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
