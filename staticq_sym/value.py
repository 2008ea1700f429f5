"""A certified value: two fractions that are known to enclose a real number."""

import decimal
from dataclasses import dataclass, replace
from fractions import Fraction

from staticq_sym.errors import InputError
from staticq_sym.inputs import DEFAULT_DIGITS, MAX_DIGITS, read_whole

#: A closed form longer than this many characters is left out.
READABLE_LENGTH = 400
_GUARD_DIGITS = 3
_SHOWN_DIGITS = 15


@dataclass(frozen=True, repr=False)
class Value:
    """`lower <= x <= upper`, agreeing to `digits` significant digits.

    `exact` is the closed form of x as SymPy reads it, or None if none is short enough to read.

    >>> Value.of(Fraction(2, 3), digits=4).to_json()
    {'lower': '0.6666666', 'upper': '0.6666667', 'exact': '2/3'}
    """

    lower: Fraction
    upper: Fraction
    digits: int = DEFAULT_DIGITS
    exact: str | None = None

    def __post_init__(self) -> None:
        if self.lower is not self.upper and self.lower > self.upper:
            raise ValueError("an enclosure's lower end is above its upper end")

    @classmethod
    def of(cls, number: Fraction | int, digits: int = DEFAULT_DIGITS) -> "Value":
        """The enclosure of a rational number, which has no width."""
        number = Fraction(number)
        bits = number.numerator.bit_length() + number.denominator.bit_length()
        return cls(number, number, digits, str(number) if bits < 3 * READABLE_LENGTH else None)

    def is_tight(self) -> bool:
        """Whether the two ends agree to `digits` significant digits, with two to spare."""
        size = min(abs(self.lower), abs(self.upper))
        return bool((self.upper - self.lower) * 10 ** (self.digits + 2) <= size)

    def __float__(self) -> float:
        return float(self.lower)

    def decimal(self, digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> str:
        """A decimal for display. Floor and ceiling round the matching end, so they are safe.

        Rounding to nearest refuses more digits than the enclosure has.
        """
        digits = read_whole("digits", digits, 1, 2 * MAX_DIGITS)
        directed = rounding in (decimal.ROUND_FLOOR, decimal.ROUND_CEILING)
        if not directed and digits > self.digits and not replace(self, digits=digits).is_tight():
            rule = f"must be at most {self.digits}, the digits that this value was computed to"
            raise InputError("digits", digits, rule)
        end = self.upper if rounding == decimal.ROUND_CEILING else self.lower
        return to_decimal(end, digits, rounding)

    def to_json(self) -> dict[str, str | None]:
        digits = self.digits + _GUARD_DIGITS
        return {
            "lower": self.decimal(digits, decimal.ROUND_FLOOR),
            "upper": self.decimal(digits, decimal.ROUND_CEILING),
            "exact": self.exact,
        }

    def __str__(self) -> str:
        return self.decimal(min(self.digits, _SHOWN_DIGITS))

    def __repr__(self) -> str:
        exact = f", exact={self.exact!r}" if self.exact else ""
        return f"Value({self}, digits={self.digits}{exact})"


def to_decimal(number: Fraction, digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> str:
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
    context = decimal.Context(
        digits, rounding, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, clamp=0, traps=[]
    )
    rounded = context.scaleb(decimal.Decimal(scaled), -shift - 1)
    if not context.flags[decimal.Inexact]:
        rounded = context.normalize(rounded)
    return format(rounded, "f" if -7 < rounded.adjusted() < 21 else "e")
