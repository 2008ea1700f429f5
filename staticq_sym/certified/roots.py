"""Bracket a root. The search is not trusted: its caller proves a sign at each end."""

from collections.abc import Callable
from fractions import Fraction

from flint import arb

from staticq_sym.certified.balls import ball, ends, precision
from staticq_sym.core.errors import ConvergenceError

_BISECTED_BITS = 20
_SPARE_BITS = 96
_MAX_SECANT_STEPS = 60


def locate(
    function: Callable[[arb], arb], low: Fraction, high: Fraction, bits: int
) -> tuple[Fraction, Fraction]:
    """Two points, 2^-bits either side of where `function` seems to fall through zero.

    It must be positive at `low` > 0 and negative at `high`. Bisection finds the first bits, and
    the secant method the rest, at a precision that grows with its accuracy.
    """
    with precision(_SPARE_BITS + _BISECTED_BITS):
        old, new = ball(low).mid(), ball(high).mid()
        while (new - old) * 2**_BISECTED_BITS > old:
            middle = ((old + new) / 2).mid()
            old, new = (middle, new) if function(middle).mid() > 0 else (old, middle)
        old_height = function(old).mid()
    settled = _BISECTED_BITS
    for _ in range(_MAX_SECANT_STEPS):
        with precision(min(4 * settled, bits) + _SPARE_BITS):
            height = function(new).mid()
            step = (height * (new - old) / (height - old_height)).mid()
            old, old_height, new = new, height, (new - step).mid()
        length = abs(ends(step)[0])
        was_precise = 4 * settled >= bits
        if length:
            settled = length.denominator.bit_length() - length.numerator.bit_length()
        if not length or (was_precise and settled > bits):
            root, reach = ends(new)[0], Fraction(1, 1 << bits)
            return root - reach, root + reach
    raise ConvergenceError("the search for a root did not settle")
