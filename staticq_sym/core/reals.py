"""Turn a number of any library into an exact fraction, without importing that library.

A floating-point number means the decimal that it prints as, so 0.1 is 1/10.
"""

import decimal
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

#: A longer exponent would take too long to write out.
_MAX_EXPONENT = 100_000
_FLOAT_BITS = 53
_EXACT = "must be an exact fraction or decimal, so round it first, as with float()"


class Unreadable(Exception):
    """An object has no exact fraction. Its text is the rule that the object breaks."""


class NotFinite(Unreadable):
    """An infinity, or a NaN."""


class OutOfRange(Unreadable):
    """A number too large or too small to write out."""


def as_fraction(value: Any) -> Fraction:
    """`value` as a fraction, if it is one rational number of Python's or of a library's.

    >>> import flint, numpy
    >>> [str(as_fraction(x)) for x in (0.1, flint.fmpq(1, 3), numpy.array(2.5))]
    ['1/10', '1/3', '5/2']
    """
    if isinstance(value, Fraction):
        return value
    value = unwrapped(value)
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    if isinstance(value, bool) or kind == "b":
        raise Unreadable("must be a number, not true or false")
    if kind in ("m", "M"):
        raise Unreadable("must be a plain number, not a date or a duration")
    if hasattr(value, "_fraction_"):
        return _known(value._fraction_())
    if hasattr(value, "_mpq_"):
        return Fraction(*map(int, value._mpq_))
    if getattr(value, "is_Float", False):  # SymPy's carries its own precision.
        return _printed(value)
    if hasattr(value, "_mpi_"):  # An interval of mpmath's.
        low, high = value._mpi_
        return _known(_from_mpf(low) if low == high else None)
    if hasattr(value, "is_exact") and hasattr(value, "man_exp"):  # A ball of Arb's.
        if not value.is_finite():
            raise NotFinite("must be finite")
        return _known(_shortest(*map(int, value.man_exp())) if value.is_exact() else None)
    if hasattr(value, "free_symbols") and not isinstance(value, numbers.Rational):
        raise _not_rational(value)
    if hasattr(value, "_mpf_"):  # How mpmath prints it depends on a global precision.
        return _from_mpf(value._mpf_)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        try:
            return Fraction(int(value.numerator), int(value.denominator))
        except TypeError:  # A polynomial has them too.
            pass
    elif isinstance(value, Decimal | numbers.Real):
        return _printed(value)
    elif hasattr(value, "__index__") and not hasattr(value, "__len__"):
        return Fraction(value.__index__())
    raise Unreadable(f"must be one real number, not of type {type(value).__name__}")


def unwrapped(value: Any) -> Any:
    """What an array with no dimensions holds. Anything else is returned as it is."""
    if getattr(value, "shape", None) != () or not hasattr(value, "__array__"):
        return value
    if getattr(value, "mask", False):
        return float("nan")
    return sys.modules["numpy"].asarray(value)[()] if "numpy" in sys.modules else value.item()


def _known(number: Fraction | None) -> Fraction:
    if number is None:
        raise Unreadable(_EXACT)
    return number


def _not_rational(expression: Any) -> Unreadable:
    if expression.free_symbols or not getattr(expression, "is_number", False):
        return Unreadable("must be a number, not a formula")
    if expression.is_Number or expression.is_finite is False:
        return NotFinite("must be finite")
    if expression.is_real is False:
        return Unreadable("must be a real number")
    return Unreadable(_EXACT)


def _printed(value: object) -> Fraction:
    try:
        number = Decimal(str(value), decimal.Context(traps=[decimal.InvalidOperation]))
    except decimal.InvalidOperation:
        raise Unreadable("must print as a decimal number") from None
    if not number.is_finite():
        raise NotFinite("must be finite")
    if number and abs(number.adjusted()) > _MAX_EXPONENT:
        raise OutOfRange("is too large or too small to write out")
    return Fraction(number) if number else Fraction(0)


def _from_mpf(parts: tuple[int, int, int, int]) -> Fraction:
    negative, mantissa, exponent, _ = parts
    if exponent and not mantissa:
        raise NotFinite("must be finite")
    return _shortest(int(-mantissa if negative else mantissa), int(exponent))


def _shortest(mantissa: int, exponent: int) -> Fraction:
    """The shortest decimal that rounds to this binary number, as `repr` finds for a float."""
    if abs(exponent) > _MAX_EXPONENT:
        raise OutOfRange("is too large or too small to write out")
    number = mantissa * Fraction(2) ** exponent
    if not number:
        return number
    bits = max(mantissa.bit_length(), _FLOAT_BITS)
    half_step = Fraction(2) ** (exponent + mantissa.bit_length() - bits - 1)
    too_few, enough = -(bits + max(exponent, 0)), (bits + max(-exponent, 0)) // 3 + 2
    while enough - too_few > 1:
        places = (too_few + enough) // 2
        if abs(round(number, places) - number) < half_step:
            enough = places
        else:
            too_few = places
    return round(number, enough)
