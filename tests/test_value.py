from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError, guarantee
from staticq_sym.value import Value


@given(st.fractions(), st.integers(-400, 400), st.integers(1, 60))
def test_json_rounds_outward_and_keeps_its_digits(number, power, digits):
    number *= Fraction(10) ** power
    written = Value.of(number, digits).to_json()
    lower, upper = (Fraction(Decimal(written[end])) for end in ("lower", "upper"))
    assert lower <= number <= upper
    assert (upper - lower) * 10**digits <= abs(number)


def test_a_number_too_long_to_print_has_no_closed_form():
    value = Value.of(Fraction(10**5000 + 1, 3 * 10**5000), 5)
    assert value.to_json() == {"lower": "0.33333333", "upper": "0.33333334", "exact": None}


def test_the_ends_are_in_order():
    with pytest.raises(ValueError, match="lower end"):
        Value(Fraction(2), Fraction(1))


def test_no_digit_is_shown_that_was_not_certified():
    rough = guarantee(servers=3, cutoff=4, digits=5).congestion
    for digits in (50, 0, "many"):
        with pytest.raises(InputError, match=r"^digits must"):
            rough.decimal(digits)
    assert Value.of(Fraction(1, 3), 5).decimal(50) == "0." + "3" * 50
