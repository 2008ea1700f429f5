"""Read numbers exactly, in the forms that people type, and hold them to the stated limits.

Text is matched against a pattern, never evaluated.
"""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from typing import SupportsFloat

from staticq_sym.core.errors import InputError
from staticq_sym.core.reals import NotFinite, OutOfRange, Unreadable, as_fraction, unwrapped

DEFAULT_DIGITS = 50
MAX_SERVERS = 10_000
MAX_CUTOFF = 100_000
MAX_DIGITS = 10_000
MAX_REPLICATIONS = 1_000_000
MAX_NUMBER_LENGTH = 200
MAX_EXPONENT = 300

#: What a caller may pass where a number is expected: text, or a real number of any library.
Number = str | SupportsFloat

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?"
_NUMBER = re.compile(rf"([+-]?{_DECIMAL})(?:\s*/\s*({_DECIMAL}))?\s*(%)?", re.ASCII)
_FORMS = "must be a finite number such as 0.5, 1/3, 1e-3 or 90%"
_SIZE = f"must be 0 or between 1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT} in size"


def read_number(name: str, value: object) -> Fraction:
    """`value` as an exact fraction. A float means the decimal that it prints as.

    >>> [str(read_number("rate", typed)) for typed in (".5", "1/3", "1e-3", "90%", 0.1)]
    ['1/2', '1/3', '1/1000', '9/10', '1/10']
    """
    held = unwrapped(value)
    if held is None:
        raise InputError(name, value, _FORMS)
    try:
        number = _parse(name, str(held)) if isinstance(held, str) else as_fraction(held)
    except NotFinite:
        raise InputError(name, value, _FORMS) from None
    except OutOfRange:
        raise InputError(name, value, _SIZE) from None
    except Unreadable as rule:
        raise InputError(name, value, str(rule)) from None
    if number and not Fraction(1, 10**MAX_EXPONENT) <= abs(number) <= 10**MAX_EXPONENT:
        raise InputError(name, value, _SIZE)
    return number


def read_positive(name: str, value: object) -> Fraction:
    """A number above zero."""
    number = read_number(name, value)
    if number <= 0:
        raise InputError(name, value, "must be positive")
    return number


def read_whole(name: str, value: object, least: int, most: int) -> int:
    """A whole number from `least` to `most`. `3.0` and `1e3` are whole; `300%` is not a count."""
    if type(value) is int and least <= value <= most:
        return value
    refusal = InputError(name, value, f"must be a whole number from {least:,} to {most:,}")
    if isinstance(value, str) and "%" in value:
        raise refusal
    try:
        number = read_number(name, value)
    except InputError as error:
        # "Must be a whole number; got 3" would puzzle someone who passed a Series that holds 3.
        is_type = not isinstance(value, str) and error.rule not in (_FORMS, _SIZE)
        raise (error if is_type else refusal) from None
    if number.denominator != 1 or not least <= number <= most:
        raise refusal
    return int(number)


def read_servers(value: object) -> int:
    return read_whole("servers", value, 1, MAX_SERVERS)


def read_cutoff(value: object) -> int:
    return read_whole("cutoff", value, 0, MAX_CUTOFF)


def read_digits(value: object) -> int:
    return read_whole("digits", value, 1, MAX_DIGITS)


def read_list(name: str, text: str, read: Callable[[str], int]) -> list[int]:
    """Whole numbers and ranges with commas between, in the order given and each once.

    >>> read_list("cutoff", "0..3, 10, 2", read_cutoff)
    [0, 1, 2, 3, 10]
    """
    if re.search(r"\d,0\d", text):  # As a list, 1,000 would be 1 and 0.
        raise InputError(name, text, "must have no comma inside a number")
    found: dict[int, None] = {}
    for part in dict.fromkeys(text.split(",")):
        first, dots, last = part.partition("..")
        try:
            low, high = read(first), read(last if dots else first)
        except InputError as error:
            rule = f"{error.rule}, or a list such as 1,2,5 or 1..10"
            raise InputError(name, part or text, rule) from None
        if low > high:
            raise InputError(name, part, f"must have a range that rises, such as {high}..{low}")
        found |= dict.fromkeys(range(low, high + 1))
    return list(found)


def plain(text: str) -> str:
    """`text` as pasted from a document, with its minus sign, wide digits and spaces made ASCII.

    Superscripts and vulgar fractions stay, to be refused: flattened, 10² would read as 102.
    """
    characters = (
        unicodedata.normalize("NFKC", character)
        if unicodedata.category(character) != "No"
        else character
        for character in text
    )
    return "".join(characters).replace("\N{MINUS SIGN}", "-").strip().lower()


def _parse(name: str, text: str) -> Fraction:
    if len(text) > MAX_NUMBER_LENGTH:
        raise InputError(name, text, f"must be at most {MAX_NUMBER_LENGTH} characters long")
    match = _NUMBER.fullmatch(plain(text))
    if match is None:
        advice = ", with a decimal point and no commas" if "," in text else ""
        raise InputError(name, text, _FORMS + advice)
    top, bottom, percent = match[1], match[2] or "1", match[3]
    for part in (top, bottom):
        # Checked first, because 1e999999999 would take minutes to expand.
        if abs(int(part.partition("e")[2] or 0)) > MAX_EXPONENT + MAX_NUMBER_LENGTH:
            raise InputError(name, text, _SIZE)
    if Fraction(bottom) == 0:
        raise InputError(name, text, "must not divide by zero")
    return Fraction(top) / Fraction(bottom) / (100 if percent else 1)
