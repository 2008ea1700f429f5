from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError
from staticq_sym.inputs import read_number, read_whole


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
