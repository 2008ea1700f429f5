from fractions import Fraction

import pytest
from flint import ctx

from staticq_sym import ConvergenceError
from staticq_sym.certified.balls import ball, ends, precision


def test_the_exponential_is_enclosed_where_mpmath_misses_it():
    x = Fraction(1, 2**40)
    with precision(53):
        lower, upper = ends(ball(x).exp())
    assert lower <= 1 + x + x**2 and 1 + x + x**2 / 2 < upper


def test_the_precision_is_put_back_after_an_error():
    before = ctx.prec
    with pytest.raises(ConvergenceError), precision(before + 100):
        ends(1 / ball(0))
    assert ctx.prec == before
