from fractions import Fraction

import pytest

from staticq_sym import ConvergenceError
from staticq_sym.certified.roots import locate


@pytest.mark.parametrize("bits", [70, 7_000])
def test_a_root_is_bracketed_to_its_bits(bits):
    left, right = locate(lambda x: 2 - x**3, Fraction(1), Fraction(2), bits)
    assert left**3 < 2 < right**3 and right - left == Fraction(2, 2**bits)


def test_a_root_that_the_search_hits_exactly_is_bracketed():
    left, right = locate(lambda x: 3 - 2 * x, Fraction(1), Fraction(2), 100)
    assert left < Fraction(3, 2) < right


def test_without_a_root_the_search_does_not_settle():
    with pytest.raises(ConvergenceError):
        locate(lambda x: x**2 + 1, Fraction(1), Fraction(2), 100)
