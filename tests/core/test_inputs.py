from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError, queue
from staticq_sym.core.inputs import read_number, read_whole
from staticq_sym.core.value import Value


@pytest.mark.parametrize(
    "typed",
    ["0.5", ".5", "1/2", " 1 / 2 ", "5e-1", "5E-1", "50%", "50 %", "+0.5", "０.５", 0.5,
     np.float64(0.5), Decimal("0.5"), Fraction(1, 2)],
)  # fmt: skip
def test_a_half_however_it_is_typed(typed):
    assert read_number("x", typed) == Fraction(1, 2)


@pytest.mark.parametrize(
    "typed",
    ["", "nan", "inf", "1/0", "0,5", "1_0", "10²", "1e999999999", "9" * 300, "2**3", "abs(1)",
     float("nan"), True, None, [1], 1j],
)  # fmt: skip
def test_anything_else_is_refused_by_name(typed):
    with pytest.raises(InputError, match=r"^x must .*; got "):
        read_number("x", typed)


@pytest.mark.parametrize("typed", ["0", "11", "2.5", "300%", "-1", "three"])
def test_a_count_is_whole_and_in_range(typed):
    with pytest.raises(InputError, match="whole number from 1 to 10"):
        read_whole("x", typed, 1, 10)


@given(st.fractions(-(10**6), 10**6, max_denominator=10**6))
def test_fractions_are_read_exactly(number):
    assert read_number("x", str(number)) == number


def fifty_digits(text):
    with mpmath.workdps(50):
        return mpmath.mpf(text)


@pytest.mark.parametrize(
    "tenth",
    [flint.fmpq(1, 10), flint.arb(0.1), np.array(0.1), np.array(0.1, dtype=np.float32),
     np.array("10%"), np.array(Fraction(1, 10)), np.ma.array(0.1), np.float16(0.1),
     np.longdouble("0.1"), mpmath.mpf("0.1"), fifty_digits("0.1"), mpmath.iv.mpf(0.1),
     mpmath.rational.mpq(1, 10), Decimal("0.1" + "0" * 300), sympy.Rational(1, 10),
     sympy.Float(0.1), sympy.Float("0.1", 300), sympy.QQ(1, 10), Value.of(Fraction(1, 10))],
    ids=lambda each: type(each).__name__,
)  # fmt: skip
def test_a_tenth_from_any_library(tenth):
    assert read_number("x", tenth) == Fraction(1, 10)


@pytest.mark.parametrize(
    "three",
    [flint.fmpz(3), flint.fmpq(6, 2), flint.arb(3), np.array(3), np.uint8(3), mpmath.mpf(3),
     sympy.Integer(3), sympy.ZZ(3), Decimal("3.0"), Value.of(3)],
    ids=lambda each: type(each).__name__,
)  # fmt: skip
def test_a_count_from_any_library(three):
    assert read_whole("x", three, 1, 10) == 3
    assert queue(three, three, three) == queue(3, 3, 3)


def test_a_long_float_keeps_its_digits_whatever_the_global_precision():
    digits = "0." + "123456789" * 5
    assert read_number("x", fifty_digits(digits)) == Fraction(digits)


@given(st.floats(1e-290, 1e290))
def test_a_float_means_the_same_in_every_library(number):
    if abs(number) < 2**53:  # Above that, a decimal can lie halfway between two floats.
        assert read_number("x", mpmath.mpf(number)) == read_number("x", number)
    assert float(read_number("x", flint.arb(-number))) == -number


@pytest.mark.parametrize(
    ("value", "rule"),
    [
        (sympy.sqrt(2), "round it first"),
        (flint.arb(1) / 3, "round it first"),
        (mpmath.iv.mpf([1, 2]), "round it first"),
        (Value(Fraction(1), Fraction(2)), "round it first"),
        (sympy.Symbol("x"), "not a formula"),
        (sympy.I, "real number"),
        (mpmath.mpc(1, 1), "real number"),
        (flint.fmpq_poly([1, 2]), "real number"),
        (np.array([3]), "one real number"),
        (np.True_, "true or false"),
        (np.timedelta64(3, "s"), "duration"),
        (np.ma.masked, "finite"),
        (mpmath.inf, "finite"),
        (sympy.nan, "finite"),
        (flint.arb("nan"), "finite"),
        (Decimal("sNaN"), "finite"),
        (Decimal("1e999999999"), "in size"),
        (mpmath.mpf("1e-999999999"), "in size"),
    ],
    ids=lambda each: each if isinstance(each, str) else type(each).__name__,
)
def test_a_refusal_says_what_is_wrong_with_the_object(value, rule):
    with pytest.raises(InputError, match=rule):
        read_number("x", value)
