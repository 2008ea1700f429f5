"""A number as a paper prints it, and what it means for a value to agree with it."""

import re
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from staticq_sym.core.decimals import percent
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import plain, read_number
from staticq_sym.core.value import Value, to_decimal


class Rounding(Enum):
    """How a sentence rounds its number."""

    NEAREST = "nearest"
    AT_LEAST = "at least"
    AT_MOST = "at most"


@dataclass(frozen=True)
class Comparison:
    """Whether a print agrees (None: cannot tell), and by what margin or why not."""

    agrees: bool | None
    margin: str = ""


@dataclass(frozen=True)
class Printed:
    """A printed number. `unit` is the place value of its last digit, or 0 for a fraction.

    >>> Printed.read("78.5%")
    Printed(text='78.5%', number=Fraction(157, 200), unit=Fraction(1, 1000))
    """

    text: str
    number: Fraction
    unit: Fraction

    @classmethod
    def read(cls, text: str) -> "Printed":
        number = read_number("printed", text)
        text = plain(text).replace(" ", "")
        if "/" in text:
            return cls(text, number, Fraction(0))
        shape = re.fullmatch(r"[^.e%]*\.?(\d*)(?:e([+-]?\d+))?(%?)", text)
        if shape is None:
            raise InputError("printed", text, "must be a decimal, a percentage or a fraction")
        power = int(shape[2] or 0) - len(shape[1]) - (2 if shape[3] else 0)
        return cls(text, number, Fraction(10) ** power)

    def like(self, number: Fraction, digits: int = 6) -> str:
        """`number` written as this print is: as a percentage or not."""
        if self.text.endswith("%"):
            return percent(number, digits)
        return to_decimal(number, digits)

    def compare(self, value: Value, rounding: Rounding) -> Comparison:
        """Whether `value` rounds to this print.

        A guarantee must be rounded to its safe side, by less than one unit of its last digit.
        The final zero of a whole number, as in "at most 20%", is not counted as a digit.

        >>> two_thirds = Value.of(Fraction(2, 3))
        >>> [Printed.read(text).compare(two_thirds, Rounding.AT_LEAST).agrees
        ...  for text in ("66%", "67%", "50%")]
        [True, False, False]
        """
        sign = -1 if rounding is Rounding.AT_MOST else 1
        low, high = sorted(sign * (end - self.number) for end in (value.lower, value.upper))
        if rounding is Rounding.NEAREST or self.unit == 0:
            half = self.unit / 2
            inside, outside = -half <= low and high <= half, high < -half or low > half
            margin = f"{'rounded by' if inside else 'off by'} {self.like(max(-low, high), 2)}"
        else:
            unit = self.unit * (10 if re.fullmatch(r"[1-9]\d*0%?", self.text) else 1)
            inside, outside = low >= 0 and high < unit, high < 0 or low >= unit
            side = "on the unsafe side by" if high < 0 else "safe by" if inside else "loose by"
            margin = f"{side} {self.like(abs(low), 2)}"
        if low == high == 0:
            margin = "exact"
        return Comparison(True if inside else False if outside else None, margin)
