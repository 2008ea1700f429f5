"""Round a fraction to a decimal, exactly, however long its numerator and denominator."""

import decimal
import math
import re
import sys
from fractions import Fraction

from staticq_sym.core.errors import InputError

_ROUNDINGS = {
    "nearest": decimal.ROUND_HALF_EVEN,
    "down": decimal.ROUND_FLOOR,
    "up": decimal.ROUND_CEILING,
} | {name: name for name in dir(decimal) if name.startswith("ROUND_")}
_SPEC = re.compile(r"(?P<layout>.*?)(?:\.(?P<precision>\d+))?(?P<kind>[eEfFgGn%]?)", re.DOTALL)
_DEFAULT_PRECISION = 6


def read_rounding(rounding: str) -> str:
    """The `decimal` module's name for "nearest", "down" or "up". Its own names are taken too."""
    if not (isinstance(rounding, str) and rounding in _ROUNDINGS):
        raise InputError("rounding", rounding, "must be nearest, down or up")
    return _ROUNDINGS[rounding]


def decimal_context(digits: int, rounding: str) -> decimal.Context:
    """With no limit on the exponent, and nothing taken from the caller's own context."""
    mode = read_rounding(rounding)
    return decimal.Context(
        digits, mode, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, clamp=0, traps=[]
    )


def to_decimal(number: Fraction, digits: int, rounding: str = "nearest") -> str:
    """`number` to `digits` significant digits, however long its numerator and denominator.

    >>> to_decimal(Fraction(2, 3), 3), to_decimal(Fraction(1, 3 * 10**5000), 2)
    ('0.667', '3.3e-5001')
    """
    top, bottom = abs(number.numerator), number.denominator
    # Divide as integers first: Decimal is quadratic in the length of what it converts.
    shift = digits + 3 - (top.bit_length() - bottom.bit_length()) * 30103 // 100000
    quotient, rest = divmod(top * 10 ** max(shift, 0), bottom * 10 ** max(-shift, 0))
    # A last digit of 1 records that something was dropped, so directed rounding stays right.
    scaled = (10 * quotient + bool(rest)) * (-1 if number < 0 else 1)
    context = decimal_context(digits, rounding)
    rounded = context.scaleb(decimal.Decimal(scaled), -shift - 1)
    if not context.flags[decimal.Inexact]:
        rounded = context.normalize(rounded)
    return format(rounded, "f" if -7 < rounded.adjusted() < 21 else "e")


def percent(share: Fraction, digits: int, rounding: str = "nearest") -> str:
    """An exact share as a percentage, to `digits` significant digits.

    >>> percent(Fraction(2, 3), 3), percent(Fraction(2, 3), 3, "down")
    ('66.7%', '66.6%')
    """
    return to_decimal(100 * share, digits, rounding) + "%"


def float_percent(share: float, places: int = 2, *, down: bool = False) -> str:
    """A float as a percentage that does not depend on its last bits, which vary between machines.

    >>> float_percent(0.97126), float_percent(-1e-17)
    ('97.13%', '0.00%')
    >>> float_percent(0.99999, down=True), float_percent(1 - 1e-15, down=True)
    ('99.99%', '100.00%')
    """
    scale = 10 ** (places + 2)
    steady = round(share * scale, 7) // 1 / scale if down else round(share, 9)
    return f"{steady:z.{places}%}"


def formatted(number: Fraction, spec: str, digits: int) -> str:
    """`number` as `format` writes a float, but rounded from its exact value.

    A `spec` that gives only a layout shows `digits` significant digits.

    >>> formatted(Fraction(2, 3), ".20f", 15), formatted(Fraction(2, 3), ">9.2e", 15)
    ('0.66666666666666666667', ' 6.67e-01')
    """
    format(0.0, spec)  # Python refuses a bad one in its own words.
    match = _SPEC.fullmatch(spec)
    assert match is not None
    kind = match["kind"].lower()
    precision = int(match["precision"] or (_DEFAULT_PRECISION if kind else digits))
    if kind in ("f", "%"):
        places = precision + 2 * (kind == "%")
        whole = decimal.Decimal(round(abs(number) * 10**places))
        rounded = decimal.Decimal((number < 0, whole.as_tuple().digits, -places))
        significant = len(rounded.as_tuple().digits)
    else:
        significant = max(precision + (kind == "e"), 1)
        rounded = decimal.Decimal(to_decimal(number, significant))
    if significant <= sys.float_info.dig and abs(rounded.adjusted()) < sys.float_info.max_10_exp:
        return format(float(rounded), spec)
    layout = match["layout"].replace("#", "").replace("_", "")  # Decimal has neither.
    return format(rounded, f"{layout}.{precision}{match['kind'] or 'g'}")


def outward(lower: Fraction, upper: Fraction, digits: int) -> tuple[Fraction, Fraction]:
    """Two short fractions that enclose these, and move neither within `digits` digits."""
    size = max(abs(lower), abs(upper))
    step = Fraction(2) ** (size.numerator.bit_length() - size.denominator.bit_length() - 4 * digits)
    return math.floor(lower / step) * step, math.ceil(upper / step) * step
