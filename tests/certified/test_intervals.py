from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import ConvergenceError
from staticq_sym.certified.intervals import enclose, ends, intervals
from staticq_sym.core.value import Value

x = sp.Symbol("x")


@given(st.fractions(), st.integers(2, 80))
def test_an_interval_holds_its_fraction(number, bits):
    lower, upper = ends(intervals(bits)(number))
    assert lower <= number <= upper


@pytest.mark.parametrize("degree", [2, 3, 5])
@pytest.mark.parametrize("base", [Fraction(2), Fraction(7, 10**40), Fraction(10**40 + 1, 3)])
def test_a_root_is_enclosed(base, degree):
    value = enclose(x ** sp.Rational(1, degree), 30, {x: Value.of(base)})
    assert value.lower**degree <= base <= value.upper**degree
    assert value.is_tight()


def test_the_precision_rises_through_cancellation():
    value = enclose(sp.sqrt(10**60 + 1) - 10**30, 10)
    assert value.is_tight() and value.decimal(3) == "5.00e-31"


@pytest.mark.parametrize("expression", [sp.exp(sp.Rational(1, 2**40)), sp.log(2), sp.pi, x + 1])
def test_functions_that_mpmath_can_get_wrong_are_not_taken_from_it(expression):
    with pytest.raises(TypeError, match="real radicals"):
        enclose(expression, 10)


@pytest.mark.parametrize("expression", [1 / x, sp.sqrt(x), x + 2])
def test_what_cannot_be_enclosed_to_the_digits_gives_no_result(expression):
    with pytest.raises(ConvergenceError):
        enclose(expression, 10, {x: Value(Fraction(-1), Fraction(1))})
