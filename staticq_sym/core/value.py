"""A certified value: two fractions that are known to enclose a real number."""

import decimal
import math
import numbers
import operator
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

from staticq_sym.core.decimals import formatted, outward, read_rounding, to_decimal
from staticq_sym.core.errors import InputError, UndecidedError, UndecidedWarning
from staticq_sym.core.inputs import DEFAULT_DIGITS, MAX_DIGITS, read_whole
from staticq_sym.core.reals import NotFinite, Unreadable, as_fraction

__all__ = ["READABLE_LENGTH", "Value", "to_decimal"]

#: A closed form longer than this many characters is left out.
READABLE_LENGTH = 400
_GUARD_DIGITS = 3
_SHOWN_DIGITS = 15
_SPARE_DIGITS = 20
_FRACTION = re.compile(r"-?\d+(?:/[1-9]\d*)?")

_Answer = TypeVar("_Answer")
_Operation = Callable[[Any, Any], Any]


@dataclass(frozen=True, repr=False, eq=False)
class Value:
    """A certified number x, with `lower <= x <= upper`.

    It acts as the number x. A comparison, a rounding or a format is answered only if the whole
    enclosure gives one answer, and otherwise raises a `ConvergenceError`. Arithmetic gives a new
    enclosure. A float means the decimal that it prints as, so 4/5 equals 0.8, although it hashes
    as `Fraction(4, 5)` does.

    Values are also records, which programs keep in sets and test against None. So `==` between two
    of them never raises: the same enclosure is equal to itself, and two that only overlap are
    unequal, with an `UndecidedWarning`. And every value is true in an `if`, even zero.

    Attributes
    ----------
    lower, upper : Fraction
        The ends of the enclosure.
    digits : int
        The significant digits to which they agree.
    exact : str or None
        The closed form of x as SymPy reads it, or None if none is short enough to read.

    Examples
    --------
    >>> share = Value.of(Fraction(4, 5))
    >>> share >= 0.8, 1 - share == Fraction(1, 5), f"{share:.1%}"
    (True, True, '80.0%')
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
        """The enclosure of a rational number, which has no width.

        Parameters
        ----------
        number : Fraction or int
        digits : int
            The significant digits to show, and to keep in arithmetic.

        Returns
        -------
        Value
        """
        number = Fraction(number)
        bits = number.numerator.bit_length() + number.denominator.bit_length()
        return cls(number, number, digits, str(number) if bits < 3 * READABLE_LENGTH else None)

    def is_tight(self) -> bool:
        """Whether the two ends agree to `digits` significant digits, with two to spare."""
        size = min(abs(self.lower), abs(self.upper))
        return bool((self.upper - self.lower) * 10 ** (self.digits + 2) <= size)

    def __float__(self) -> float:
        return float(self.lower)

    def decimal(self, digits: int, rounding: str = "nearest") -> str:
        """The number as a decimal, for display.

        Parameters
        ----------
        digits : int
            Significant digits.
        rounding : {"nearest", "down", "up"}
            "down" is never above the number and "up" never below it, so each is the safe way to
            print one kind of bound. The `decimal` module's names, such as "ROUND_FLOOR", work too.

        Returns
        -------
        str

        Raises
        ------
        InputError
            If `rounding` is unknown, or "nearest" asks for more digits than the enclosure has.

        Examples
        --------
        >>> [Value.of(Fraction(2, 3)).decimal(2, side) for side in ("nearest", "down", "up")]
        ['0.67', '0.66', '0.67']
        """
        digits, rounding = read_whole("digits", digits, 1, 2 * MAX_DIGITS), read_rounding(rounding)
        directed = rounding in (decimal.ROUND_FLOOR, decimal.ROUND_CEILING)
        if not directed and digits > self.digits and not replace(self, digits=digits).is_tight():
            rule = f"must be at most {self.digits}, the digits that this value was computed to"
            raise InputError("digits", digits, rule)
        end = self.upper if rounding == decimal.ROUND_CEILING else self.lower
        return to_decimal(end, digits, rounding)

    def to_json(self) -> dict[str, str | None]:
        """The ends as decimals, rounded outward, and the closed form.

        Examples
        --------
        >>> Value.of(Fraction(2, 3), digits=4).to_json()
        {'lower': '0.6666666', 'upper': '0.6666667', 'exact': '2/3'}
        """
        digits = self.digits + _GUARD_DIGITS
        return {
            "lower": self.decimal(digits, "down"),
            "upper": self.decimal(digits, "up"),
            "exact": self.exact,
        }

    def __str__(self) -> str:
        if not self.digits:  # A subtraction cancelled every digit.
            return f"[{self.decimal(2, 'down')}, {self.decimal(2, 'up')}]"
        return self.decimal(min(self.digits, _SHOWN_DIGITS))

    def __repr__(self) -> str:
        exact = f", exact={self.exact!r}" if self.exact else ""
        return f"Value({self}, digits={self.digits}{exact})"

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        shown = min(self.digits, _SHOWN_DIGITS) or 1
        return self._decided(lambda end: formatted(end, spec, shown), f"its digits as {spec!r}")

    def __round__(self, places: int | None = None) -> "int | Value":
        if places is None:
            return self._decided(round, "the nearest whole number")
        rounded = self._decided(lambda end: round(end, places), f"{places} decimal places")
        return Value.of(rounded, self.digits or DEFAULT_DIGITS)

    def __floor__(self) -> int:
        return self._decided(math.floor, "its floor")

    def __ceil__(self) -> int:
        return self._decided(math.ceil, "its ceiling")

    def __trunc__(self) -> int:
        return self._decided(math.trunc, "its whole part")

    __int__ = __trunc__

    def __hash__(self) -> int:
        return hash(self._identity())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Value):
            return self._compare(operator.eq, other)
        try:
            return self._compare(operator.eq, other)
        except UndecidedError as error:
            warnings.warn(f"{error}. They count as unequal.", UndecidedWarning, stacklevel=2)
            return False

    def __lt__(self, other: object) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: object) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: object) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: object) -> bool:
        return self._compare(operator.ge, other)

    def __add__(self, other: object) -> "Value":
        return _combined(self, "+", other)

    def __radd__(self, other: object) -> "Value":
        return _combined(other, "+", self)

    def __sub__(self, other: object) -> "Value":
        return _combined(self, "-", other)

    def __rsub__(self, other: object) -> "Value":
        return _combined(other, "-", self)

    def __mul__(self, other: object) -> "Value":
        return _combined(self, "*", other)

    def __rmul__(self, other: object) -> "Value":
        return _combined(other, "*", self)

    def __truediv__(self, other: object) -> "Value":
        return _combined(self, "/", other)

    def __rtruediv__(self, other: object) -> "Value":
        return _combined(other, "/", self)

    def __floordiv__(self, other: object) -> int:
        return math.floor(self / other)

    def __rfloordiv__(self, other: object) -> int:
        return math.floor(other / self)

    def __mod__(self, other: object) -> "Value":
        return self - _combined(self // other, "*", other)

    def __rmod__(self, other: object) -> "Value":
        return other - self * (other // self)

    def __divmod__(self, other: object) -> "tuple[int, Value]":
        return self // other, self % other

    def __pow__(self, other: object) -> "Value | float":
        """A whole power is enclosed. Any other is a float, as it is for a fraction."""
        exponent = _operand(other)
        if exponent is None:
            return NotImplemented
        power = exponent._fraction_()
        if power is None or power.denominator != 1:
            return math.pow(self, exponent)
        if power < 0:
            return 1 / self ** (-power)
        ends = [end ** int(power) for end in (abs(self) if power % 2 == 0 else self)._ends()]
        return _enclosing(ends, self.digits, self.exact and f"({self.exact})**{power}")

    def __rpow__(self, other: object) -> "Value | float":
        base = _operand(other)
        return NotImplemented if base is None else base**self

    def __pos__(self) -> "Value":
        return self

    def __neg__(self) -> "Value":
        return -1 * self

    def __abs__(self) -> "Value":
        if self.lower < 0 < self.upper:
            return Value(Fraction(0), max(-self.lower, self.upper), 0)
        return self if self.lower >= 0 else -self

    @property
    def real(self) -> "Value":
        return self

    @property
    def imag(self) -> int:
        return 0

    def conjugate(self) -> "Value":
        """Itself, as for any real number."""
        return self

    def _sympy_(self) -> Any:
        """For `sympify`: the closed form, or else a float with the digits that are certified."""
        import sympy

        if (number := self._fraction_()) is not None:
            return sympy.Rational(number.numerator, number.denominator)
        if self.exact:
            return sympy.sympify(self.exact)
        if not self.digits:
            raise self._undecided("its first digit")
        return sympy.Float(sympy.Rational(*self.lower.as_integer_ratio()), self.digits)

    def _mpmath_(self, bits: int, rounding: str) -> str:
        return to_decimal(self._ends()[0], bits // 3 + _GUARD_DIGITS)

    def _latex(self, printer: Any) -> str:
        """For `sympy.latex`."""
        return str(printer._print(self._sympy_())) if self.exact else self._latex_decimal()

    def _repr_latex_(self) -> str:
        """For Jupyter: the closed form if there is one, and the decimal."""
        if not self.exact or self.exact == str(self):
            return f"${self._latex_decimal()}$"
        import sympy

        is_all = self.digits and self._fraction_() == Fraction(str(self))
        sign = "=" if is_all else r"\approx"
        return f"${sympy.latex(self)} {sign} {self._latex_decimal()}$"

    def _latex_decimal(self) -> str:
        return re.sub(r"e\+?(-?\d+)", r" \\cdot 10^{\1}", str(self))

    def _fraction_(self) -> Fraction | None:
        """The number, if it is known to be rational."""
        if self.lower is self.upper or self.lower == self.upper:
            return self.lower
        if self.exact and _FRACTION.fullmatch(self.exact):
            number = Fraction(self.exact)
            return number if self.lower <= number <= self.upper else None
        return None

    def _ends(self) -> tuple[Fraction, Fraction]:
        number = self._fraction_()
        return (self.lower, self.upper) if number is None else (number, number)

    def _identity(self) -> object:
        """What two equal values share."""
        number = self._fraction_()
        return (self.exact or (self.lower, self.upper)) if number is None else number

    def _compare(self, relation: _Operation, other: Any) -> bool:
        try:
            that = other if isinstance(other, Value) else Value.of(as_fraction(other))
        except NotFinite:
            return bool(relation(0.0, float(other)))
        except Unreadable:
            return NotImplemented  # type: ignore[no-any-return]
        (low, high), (other_low, other_high) = self._ends(), that._ends()
        if high < other_low or other_high < low:
            return bool(relation(low, other_low))
        if self._identity() == that._identity():
            return bool(relation(0, 0))
        if relation is not operator.eq and relation(low, other_high) == relation(high, other_low):
            return bool(relation(low, other_high))
        raise self._undecided(f"how it compares with {that}")

    def _decided(self, answer: Callable[[Fraction], _Answer], question: str) -> _Answer:
        """`answer` is monotone, so what holds at both ends holds between them."""
        first, second = map(answer, self._ends())
        if first != second:
            raise self._undecided(question)
        return first

    def _undecided(self, question: str) -> UndecidedError:
        # A worst case's share is a wide range, which no number of digits would narrow.
        more = ", or compute it with more digits" if self.is_tight() or not self.digits else ""
        return UndecidedError(
            f"{self} is certified to {self.digits} digits, which cannot decide {question}; "
            f"use its lower and upper ends{more}"
        )


numbers.Real.register(Value)

_OPERATIONS: dict[str, _Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


def _operand(number: object, digits: int = DEFAULT_DIGITS) -> Value | None:
    try:
        return number if isinstance(number, Value) else Value.of(as_fraction(number), digits)
    except Unreadable:
        return None


def _combined(left: object, sign: str, right: object) -> Value:
    """Each operation is monotone in each operand, so its extremes are at the ends."""
    values = [each for each in (left, right) if isinstance(each, Value)]
    digits = max((each.digits for each in values), default=0) or DEFAULT_DIGITS
    first, second = _operand(left, digits), _operand(right, digits)
    if first is None or second is None:
        return NotImplemented  # type: ignore[no-any-return]
    if sign == "/" and second._fraction_() is None and second.lower <= 0 <= second.upper:
        raise second._undecided("whether it is zero, to divide by it")
    ends = [_OPERATIONS[sign](a, b) for a in set(first._ends()) for b in set(second._ends())]
    exact = first.exact and second.exact and f"({first.exact}){sign}({second.exact})"
    return _enclosing(ends, digits, exact)


def _enclosing(ends: list[Fraction], digits: int, exact: str | None) -> Value:
    """The value between the least and the greatest of `ends`, with the digits that they share."""
    lower, upper = min(ends), max(ends)
    digits = digits or DEFAULT_DIGITS
    if lower == upper:
        return Value.of(lower, digits)
    # Without this the fractions would grow with every operation.
    lower, upper = outward(lower, upper, digits + _SPARE_DIGITS)
    widths = min(abs(lower), abs(upper)) // (upper - lower)
    shared = (widths.bit_length() - 1) * 30102 // 100000 - 2
    exact = exact if exact and len(exact) <= READABLE_LENGTH else None
    return Value(lower, upper, max(0, min(digits, shared)), exact)
