import pytest
import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.symbolic import lemma_3_identities
from staticq_sym.symbolic.peak_quartic import peak_polynomial, worst_congestion, worst_rate
from staticq_sym.symbolic.slope_polynomial import ratio, slope_polynomial
from staticq_sym.symbolic.stationary_laws import general_measures
from staticq_sym.symbolic.symbols import gamma, k, lam, y


@pytest.mark.parametrize("cutoff", [0, 1, 2, 3, 4, 11])
def test_the_general_coefficients_are_those_of_the_slope_polynomial(cutoff):
    polynomial = slope_polynomial(cutoff)
    general = [
        (
            lemma_3_identities.low_order()
            if power <= cutoff + 1
            else lemma_3_identities.high_order()
        ).subs({k: power, gamma: cutoff})
        for power in range(2, 2 * cutoff + 3)
    ]
    assert polynomial.degree() == 2 * cutoff
    assert polynomial.all_coeffs()[::-1] == general
    assert lemma_3_identities.coefficient_total().subs(gamma, cutoff) == sum(general)
    mean = general_measures(lam, 1).mean_in_system
    assert sp.cancel(mean.subs(gamma, cutoff) / lam - ratio(cutoff)) == 0


def test_high_order_coefficients_have_both_signs_from_cutoff_4_and_yet_change_once():
    assert [lemma_3_identities.high_order().subs({gamma: 4, k: power}) for power in (6, 7)] == [
        5,
        -4,
    ]
    assert lemma_3_identities.signs_change_once()


def test_a_second_change_of_sign_would_be_noticed(monkeypatch):
    turning = (2 * gamma + 3 - k) * (k - gamma - 1) * (k - 2 * gamma)
    changed = lemma_3_identities.high_order() + turning
    monkeypatch.setattr(lemma_3_identities, "high_order", lambda: changed)
    assert not lemma_3_identities.signs_change_once.__wrapped__()


def test_the_minimal_polynomial_of_g_2():
    assert peak_polynomial(2).as_expr() == 2 * y**4 - 2 * y**2 - 10 * y + 9


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 2), (2, 1), (2, 2), (2, 4), (3, 3), (3, 6)])
def test_exact_root_isolation_finds_the_certified_peak(servers, cutoff):
    found = bounds(servers, cutoff, 20)
    rate = worst_rate(cutoff, servers)
    assert abs(sp.N(rate, 30) - found.worst_rate.lower) < 1e-20
    assert abs(sp.N(worst_congestion(cutoff, servers), 30) - found.congestion.lower) < 1e-20
    assert ratio(cutoff, servers).free_symbols == {lam}
