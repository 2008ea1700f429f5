import pytest
import sympy as sp

from staticq_sym.certified.exact_peak import ExactPeak
from staticq_sym.symbolic.peak_quartic import peak_polynomial
from staticq_sym.symbolic.slope_polynomial import slope_polynomial


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 1), (2, 2), (2, 4), (4, 6)])
def test_the_polynomials_are_those_that_sympys_weights_give(servers, cutoff):
    peak = ExactPeak(servers, cutoff)
    pairs = ((peak_polynomial, peak.minimal), (slope_polynomial, peak.rate_polynomial))
    for derived, found in pairs:
        whole = derived(cutoff, servers)
        assert whole.rem(sp.Poly(found, whole.gen)).is_zero and len(found) > 2


@pytest.mark.parametrize("polynomial", [(1, 0, 0, -1, -1, 1, 1), (7, -1, 1, -1), (2, 1, 0, -30)])
def test_a_root_is_written_as_sympy_writes_it(monkeypatch, polynomial):
    monkeypatch.setattr(ExactPeak, "root", lambda peak, name: (polynomial, 0))
    written = sp.Poly(polynomial, sp.Symbol("x")).as_expr()
    assert ExactPeak(1, 1).written("congestion") == f"CRootOf({written}, 0)"
