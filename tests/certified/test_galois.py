import pytest
import sympy as sp
from hypothesis import assume, given
from hypothesis import strategies as st

from staticq_sym.certified.galois import Splitting, splittings, unsolvable

x = sp.Symbol("x")


def coefficients(expression):
    return tuple(map(int, sp.Poly(expression, x).all_coeffs()))


@pytest.mark.parametrize(
    "solvable",
    [
        x**4 - x - 1,
        x**5 - 2,
        x**5 - 5 * x + 12,
        x**7 - 3,
        x**6 + x**2 + 1,  # This and the next two have a transposition, but are not primitive.
        (x**3 - x) ** 2 + (x**3 - x) + 2,
        (x**4 + x) ** 2 + 3,
        (x**3 + x) ** 3 + (x**3 + x) + 1,
        sp.cyclotomic_poly(13, x),
    ],
)
def test_a_solvable_polynomial_is_never_called_unsolvable(solvable):
    assert sp.Poly(solvable, x).is_irreducible
    assert unsolvable(coefficients(solvable)) is None


def test_a_group_that_is_neither_solvable_nor_large_is_undecided():
    assert unsolvable(coefficients(x**7 - 7 * x + 3)) is None  # The simple group of order 168.


def test_the_alternating_group_is_not_called_symmetric():
    assert unsolvable(coefficients(x**5 + 20 * x + 16)).odd is None


@pytest.mark.parametrize("degree", [5, 6, 8, 9, 12, 30])
def test_selmers_trinomials_have_the_symmetric_group(degree):
    found = unsolvable(coefficients(x**degree - x - 1))
    assert found.odd.is_odd()
    assert found.jordan[1] in found.jordan[0].cycles()
    assert sp.isprime(degree) or 2 * found.primitive[1] > degree


@given(st.lists(st.integers(-3, 3), min_size=5, max_size=6))
def test_the_verdict_agrees_with_sympys_galois_group(tail):
    polynomial = sp.Poly([1, *tail], x)
    assume(polynomial.is_irreducible)
    group, _ = polynomial.galois_group()
    is_large = 2 * group.order() >= sp.factorial(len(tail))
    assert (unsolvable((1, *tail)) is not None) == is_large


def test_a_prime_that_drops_the_degree_or_repeats_a_factor_is_passed_over():
    assert next(splittings((3, 0, -5))) == Splitting(7, (1, 1))


def test_a_cycle_counts_only_if_a_power_leaves_it_alone():
    assert Splitting(2, (2, 2, 3, 6)).cycles() == []
