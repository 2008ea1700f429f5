import dataclasses
import math
import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError, guarantee
from staticq_sym.core.errors import UndecidedError, UndecidedWarning
from staticq_sym.core.value import Value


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


SHARE = guarantee(servers=1, cutoff=3).revenue
ROOT = guarantee(servers=1, cutoff=1).congestion
ROUGH = guarantee(servers=10, cutoff=15, digits=5).congestion


@pytest.mark.parametrize("same", [Fraction(4, 5), Decimal("0.8"), Value.of(Fraction(4, 5), 7)])
def test_an_exact_value_equals_its_number_and_hashes_alike(same):
    assert same == SHARE == same
    assert len({SHARE, same}) == 1


def test_a_float_means_the_decimal_that_it_prints_as():
    assert 0.8 <= SHARE <= 0.8 and SHARE == 0.8 and not SHARE < 0.8
    assert -math.inf < SHARE < math.inf and math.nan != SHARE


def test_values_are_ordered_among_numbers():
    assert sorted([2, ROOT, np.float64(1), SHARE, Fraction(1, 2)]) == [0.5, SHARE, 1, ROOT, 2]
    assert ROOT <= ROOT and not ROOT < ROOT and ROOT.lower <= ROOT <= ROOT.upper
    assert sympy.pi > ROOT and 2 / sympy.sqrt(3) == ROOT and ROOT != "1.15"
    with pytest.raises(TypeError):
        assert ROOT < "2"


def test_what_the_enclosure_cannot_decide_is_refused():
    inside = (ROUGH.lower + ROUGH.upper) / 2
    for question in (
        lambda: inside == ROUGH,
        lambda: inside != ROUGH,
        lambda: inside > ROUGH,
        lambda: round(ROUGH, 60),
        lambda: f"{ROUGH:.60f}",
        lambda: math.floor(ROUGH - inside),
        lambda: 1 / (ROUGH - inside),
    ):
        with pytest.raises(UndecidedError, match="cannot decide"):
            question()


def test_values_are_still_records():
    assert pickle.loads(pickle.dumps(ROUGH)) == ROUGH == Value(**dataclasses.asdict(ROUGH))
    assert len({ROOT, guarantee(1, 1, digits=9).congestion}) == 1
    assert Value.of(0)
    with pytest.warns(UndecidedWarning, match="count as unequal"):
        assert guarantee(10, 15, digits=5) != guarantee(10, 15, digits=60)


@pytest.mark.parametrize(
    "spec", [".3f", "f", "+.0f", "10.2e", "E", ".4g", "g", ".1%", "*^12,.2f", "08.3f", ".3", ">20"]
)
@pytest.mark.parametrize("number", [0.0, -0.00004321, 1234.5678, 0.3125])
def test_a_value_is_formatted_as_a_float_is(number, spec):
    assert format(Value.of(Fraction(str(number))), spec) == format(number, spec)


def test_rounding_is_exact_past_the_digits_of_a_float():
    assert f"{ROOT:.29f}" == "1.15470053837925152901829756100"
    assert f"{Value.of(Fraction(1, 3 * 10**400)):.2e}" == "3.33e-401"
    assert f"{ROOT}" == str(ROOT)
    assert round(ROOT, 3) == 1.155 and round(ROOT, 3) == Fraction("1.155")
    assert (round(ROOT), int(ROOT), math.ceil(ROOT), ROOT // SHARE, 2 % SHARE) == (1, 1, 2, 1, 0.4)


@given(
    st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv]),
    st.fractions(-9, 9, max_denominator=99),
    st.fractions(1, 9, max_denominator=99),
    st.integers(-3, 3),
)
def test_arithmetic_encloses_the_true_result(operation, first, second, power):
    width = Fraction(1, 10**12)
    left, right = (Value(each - width, each + width, 9) for each in (first, second))
    for found, true in (
        (operation(left, right), operation(first, second)),
        (operation(first, -right), operation(first, -second)),
        ((-right) ** power, (-second) ** power),
        (abs(left) ** 2, first**2),
    ):
        assert found.lower <= true <= found.upper
        assert found.is_tight() or not found.digits


def test_cancelled_digits_are_not_shown():
    assert (ROUGH - ROUGH.lower).digits == 0 and str(ROUGH - ROUGH).startswith("[-")
    assert (ROOT - Fraction("1.15470053837925152901829756")).digits < ROOT.digits


def test_other_libraries_take_a_value():
    assert sympy.sympify(SHARE) == sympy.Rational(4, 5)
    assert sympy.sympify(3 * ROOT**2) == 4
    assert str(sympy.sympify(ROUGH)) == str(ROUGH)
    assert sympy.latex(SHARE) == r"\frac{4}{5}" and sympy.latex(ROUGH) == str(ROUGH)
    assert SHARE._repr_latex_() == r"$\frac{4}{5} = 0.8$"
    assert ROOT._repr_latex_() == r"$\frac{2 \sqrt{3}}{3} \approx 1.15470053837925$"
    assert mpmath.mpf(SHARE) == mpmath.mpf("0.8")
    assert np.array([SHARE], dtype=float)[0] == 0.8
    assert pytest.approx(1.1547, abs=1e-4) == ROOT and math.sqrt(ROOT) == ROOT**0.5


def test_a_bound_is_rounded_to_the_side_that_is_asked_for():
    value = Value(Fraction("-0.12351"), Fraction("-0.12349"), digits=2)
    assert (value.decimal(4, "down"), value.decimal(4, "up")) == ("-0.1236", "-0.1234")
    assert value.decimal(4, "ROUND_CEILING") == "-0.1234" and value.decimal(2) == "-0.12"
    with pytest.raises(ValueError, match="rounding must be nearest, down or up; got 'floor'"):
        value.decimal(2, rounding="floor")
