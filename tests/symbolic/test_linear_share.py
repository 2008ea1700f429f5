import pytest
import sympy as sp

from staticq_sym import Linear, optimal_dynamic
from staticq_sym.pricing.static import best_static
from staticq_sym.symbolic.linear_share import stationary_shares, tie, w


def solved(ratio):
    """The float solvers' best static policy and optimum, at a point of the tie."""
    height, slope = (float(each.subs(w, ratio)) for each in (tie().height, tie().slope))
    demand = Linear(a=1 / slope, b=(1 + height) / slope)
    return best_static(demand, 1), optimal_dynamic(demand, 1).objective


def test_the_two_cutoffs_tie_at_the_best_static_value():
    static, _ = solved(1.3)
    rate = float(tie().rate.subs(w, 1.3))
    assert static.objective == pytest.approx(float(tie().static.subs(w, 1.3)), rel=1e-12)
    assert static.rate == pytest.approx([1.3 * rate, rate][static.cutoff])


def test_the_tie_is_the_one_on_the_proof_page():
    bottom = 4 * w**2 - 3 * w + 1
    quoted = 4 * w**2 * (w**3 - w**2 + 1), 1 / (w - 1), 4 * w**4 * (w - 1)
    assert (tie().height, tie().slope, tie().static) == tuple(each / bottom for each in quoted)


def test_the_least_share_along_the_tie_is_a_root_of_degree_9():
    (polynomial,) = (each for each in stationary_shares() if each.degree() == 9)
    assert polynomial.is_irreducible
    (root,) = (float(each) for each in sp.real_roots(polynomial) if 0.9 < float(each) < 0.95)
    before, at, after = (
        static.objective / optimum for static, optimum in map(solved, (1.32, 1.320358, 1.321))
    )
    assert at == pytest.approx(root, abs=1e-11) and at < min(before, after)
