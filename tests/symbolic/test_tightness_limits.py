import pytest
import sympy as sp

from staticq_sym.symbolic import tightness_limits as linear
from staticq_sym.symbolic.symbols import a, b, kappa, s


@pytest.mark.parametrize(
    "quantity", [linear.matched_rate(), linear.optimum().objective, linear.optimum().revenue]
)
def test_a_limit_is_approached_at_a_huge_instance(quantity):
    huge = quantity.subs({a: 10**40, b: 15 * 10**39})
    assert abs(sp.N(huge - linear.limit(quantity).subs(kappa, sp.Rational(3, 2)), 40)) < 1e-18


def test_the_rewriting_in_the_root_keeps_the_value():
    objective = linear.optimum().objective
    rewritten = linear.in_root(objective).subs({s: 3, kappa: sp.Rational(9, 5)})
    assert rewritten == objective.subs({a: 10, b: 18}) == sp.Rational(2, 5)


def test_the_optimality_proof_gives_out_where_queueing_pays():
    slack = linear.optimality_slack()
    assert slack.subs({a: 1000, b: 1050}) > 0 > slack.subs({a: 1, b: 10})


def test_the_optimality_proof_fails_for_another_rate(monkeypatch):
    wrong = linear.optimal_rate() + 1
    monkeypatch.setattr(linear, "optimal_rate", lambda sojourn=False: wrong)
    assert linear.optimality_slack() is None


def test_a_bound_that_fails_somewhere_is_not_shown():
    assert linear.never_negative(kappa - 1 / s)
    assert not linear.never_negative(2 - kappa)
