"""Take the parts of a certificate at their stated types, and refuse anything else."""

import math
import re
from fractions import Fraction
from typing import Any

from staticq_sym.core.errors import ConvergenceError

_DECIMAL = re.compile(r"\d{1,20}(\.\d{1,20})?", re.ASCII)


class Rejected(ConvergenceError):
    """A certificate does not show what it says."""


def require(certain: bool, otherwise: str) -> None:
    """Go on only if a fact is certain. An undecided comparison of balls is False, and stops."""
    if not certain:
        raise Rejected(f"the certificate is rejected: {otherwise}")


def listed(entry: Any, *lengths: int) -> list[Any]:
    """A list that is not empty, and has one of these lengths if any are given."""
    require(type(entry) is list and len(entry) > 0, "a list is missing or empty")
    require(not lengths or len(entry) in lengths, "a list has the wrong length")
    return list(entry)


def number(entry: Any) -> float:
    """A double. It is an exact binary fraction, and enters Arb as such."""
    fits = type(entry) is float or (type(entry) is int and abs(entry) < 2**53)
    require(fits and math.isfinite(entry), "a number is missing or not finite")
    return float(entry)


def positive(entry: Any) -> float:
    require(number(entry) > 0, "a number that must be positive is not")
    return float(entry)


def whole(entry: Any, least: int, most: int) -> int:
    require(type(entry) is int and least <= entry <= most, f"a count is outside {least} to {most}")
    return int(entry)


def decimal(entry: Any) -> Fraction:
    """A positive decimal in quotes, which is exact."""
    require(type(entry) is str and _DECIMAL.fullmatch(entry) is not None, "a decimal is missing")
    require(Fraction(entry) > 0, "a decimal is not positive")
    return Fraction(entry)
