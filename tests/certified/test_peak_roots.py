import pytest
import sympy as sp

from staticq_sym import derive
from staticq_sym.certified.peak_roots import Root, peak_roots


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 1), (2, 2), (2, 4), (4, 6), (8, 9)])
def test_the_polynomials_are_those_that_sympys_weights_give(servers, cutoff):
    forms, (congestion, rate) = derive(servers, cutoff), peak_roots(servers, cutoff)
    assert (congestion.polynomial, rate.polynomial) == (forms._minimal, forms._peak_factor)


@pytest.mark.parametrize("polynomial", [(1, 0, 0, -1, -1, 1, 1), (7, -1, 1, -1), (2, 1, 0, -30)])
def test_a_root_is_written_as_sympy_writes_it(polynomial):
    written = sp.Poly(polynomial, sp.Symbol("x")).as_expr()
    assert str(Root(polynomial, 0)) == f"CRootOf({written}, 0)"
