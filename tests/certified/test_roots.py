from fractions import Fraction

import pytest

from staticq_sym import ConvergenceError
from staticq_sym.certified.roots import falling_root


@pytest.mark.parametrize("digits", [1, 50, 2_000])
def test_a_root_is_bracketed_to_its_digits(digits):
    root = falling_root([-1, 0, 0, 2], Fraction(1), Fraction(2), digits)
    assert root.lower**3 < 2 < root.upper**3
    assert root.is_tight()


def test_a_root_that_the_search_hits_exactly_is_bracketed():
    root = falling_root([-2, 3], Fraction(1), Fraction(2), 30)
    assert root.lower < Fraction(3, 2) < root.upper


@pytest.mark.parametrize("coefficients", [[-1, 0, 9], [1, 0, 1], [1, -3, Fraction(9, 4)], [1]])
def test_without_a_change_of_sign_there_is_no_result(coefficients):
    with pytest.raises(ConvergenceError):
        falling_root(coefficients, Fraction(1), Fraction(2), 10)
