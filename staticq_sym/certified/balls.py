"""Arb's balls, to and from fractions, at a precision that is ours for the length of a block.

A comparison of balls is True only when certain, so False also means undecided: never negate one.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from flint import arb, ctx, fmpq

from staticq_sym.core.errors import ConvergenceError

_GUARD_BITS = 64
# python-flint keeps one precision for the whole process, so threads must take turns.
_PRECISION_LOCK = threading.RLock()


def bits_for(digits: int) -> int:
    """A working precision that carries `digits` significant digits through mild cancellation."""
    return digits * 3322 // 1000 + _GUARD_BITS


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work with `bits` of precision, and put the caller's precision back afterwards.

    >>> from staticq_sym.core.value import Value
    >>> with precision(bits_for(20)):
    ...     print(Value(*ends(ball(Fraction(1, 2)).exp())))
    1.64872127070013
    """
    with _PRECISION_LOCK:
        before = ctx.prec
        ctx.prec = bits
        try:
            yield
        finally:
            ctx.prec = before


def ball(number: Fraction | int) -> arb:
    """A ball around `number`, at the working precision."""
    return arb(fmpq(number.numerator, number.denominator))


def ends(enclosure: arb) -> tuple[Fraction, Fraction]:
    """The exact ends of a ball, whatever the working precision."""
    if not enclosure.is_finite():
        raise ConvergenceError("an enclosure is unbounded at the working precision")
    middle, radius = _dyadic(enclosure.mid()), _dyadic(enclosure.rad())
    return middle - radius, middle + radius


def _dyadic(point: arb) -> Fraction:
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)
