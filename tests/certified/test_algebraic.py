from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import assume, given
from hypothesis import strategies as st

from staticq_sym import ConvergenceError
from staticq_sym.certified import algebraic
from staticq_sym.core.value import Value

x, y = sp.symbols("x y")
polynomials = st.lists(st.integers(-4, 4), min_size=2, max_size=5).map(tuple)


@given(polynomials, polynomials)
def test_critical_values_agree_with_sympys_resultant(top, bottom):
    above, below = sp.Poly(top, x), sp.Poly(bottom, x)
    assume(top[0] and bottom[0] and above.gcd(below).degree() == 0)
    scale, slope = algebraic.slope(top, bottom)
    assert scale * sp.Poly(slope, x) == above.diff() * below - above * below.diff()
    for factor, _ in algebraic.factors(slope):
        roots = sp.Poly(factor, x)
        if roots.gcd(below).degree() == 0:
            resultant = sp.resultant(roots.as_expr(), y * below.as_expr() - above.as_expr(), x)
            ((expected, _),) = sp.Poly(resultant, y).factor_list()[1]
            assert sp.Poly(algebraic.critical_value(top, bottom, factor), y) == expected


def test_conjugate_peaks_of_one_height_give_a_polynomial_of_lower_degree():
    assert algebraic.critical_value((1, 0, -4, 0, 0), (1,), (1, 0, -2)) == (1, 4)


def test_the_plain_quotient_serves_where_the_short_one_is_zero_over_zero():
    # D = x² + 1 equals D′ at x = 1, where x/D peaks at 1/2.
    assert algebraic.critical_value((1, 0), (1, 0, 1), (1, -1)) == (2, -1)


def between(lower, upper):
    return Value(Fraction(lower), Fraction(upper))


def test_a_change_of_sign():
    assert algebraic.changes_sign((1, 0, -2), between(1, 2))
    assert not algebraic.changes_sign((1, 0, -2), between(2, 3))


@pytest.mark.parametrize("digits", [1, 50, 2_000])
def test_only_the_real_roots_are_enclosed_and_to_their_digits(digits):
    (root,) = algebraic.real_roots((-1, 0, 0, 2), digits)
    assert root.lower**3 < 2 < root.upper**3 and root.is_tight()


def test_a_root_is_counted_from_the_left_among_the_real_ones():
    quintic = (1, 0, 0, 0, -4, 2)  # Its real roots are near -1.52, 0.51 and 1.24.
    assert algebraic.root_index(quintic, lambda digits: between(0, 1)) == 1
    assert algebraic.root_index(quintic, lambda digits: between(int(digits > 20), 2)) == 2


@pytest.mark.parametrize("ends", [(-2, 2), (3, 4)])
def test_an_enclosure_of_two_roots_or_none_is_refused(ends):
    with pytest.raises(ConvergenceError, match="one root"):
        algebraic.root_index((1, 0, -2), lambda digits: between(*ends))
