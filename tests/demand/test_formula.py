import pickle
import re

import pytest
import sympy as sp
from sympy.stats import Normal

from staticq_sym import (
    ConvergenceError,
    Demand,
    Exponential,
    InputError,
    Linear,
    Logistic,
    optimal_dynamic,
    solve,
)
from staticq_sym.demand.answer_check import checked
from staticq_sym.demand.formula import own_price
from staticq_sym.demand.tabulated import TabulatedDemand

x = sp.Symbol("x")


@pytest.mark.parametrize("penalty", ["occupancy", "sojourn"])
@pytest.mark.parametrize(
    ("price", "family"),
    [
        (20 - 2.0 * x, Linear("1/2", 10)),
        (3 * sp.log(10 / x), Exponential("1/3", 10)),
        (5 + sp.log(10 * (1 + sp.exp(-10)) / x - 1) / 2, Logistic(2, 10, 5)),
    ],
)
def test_an_expression_gives_what_its_family_gives(price, family, penalty):
    own = solve(price, 2, 1.5, 2, penalty, max_rate=10)
    known = solve(family, 2, 1.5, 2, penalty)
    for policy in "dynamic", "best_static", "matched_static":
        assert getattr(own, policy).revenue == pytest.approx(getattr(known, policy).revenue, 1e-10)
    assert own.dynamic.certified is None
    assert any("Not certified" in note for note in own.notes)


@pytest.mark.parametrize(
    ("price", "statement"),
    [
        (sp.Min(8 - x / 2, 12 - 2 * x), "certified"),
        ((10 / x) ** 0.9, "proved"),
        (20 * (1 - sp.exp(-x)) / x, "proved|certified"),
        (10 * sp.exp(-x / 10), "certified"),
        (10 * sp.log(1 + x) / x, "proved|certified"),
        (10 - x**1.2345, "proved"),
        (3.2 * x**-0.4123 - 1.1, "proved"),
        (sp.sqrt(10**25 + 1) / 10**11 - x, "proved"),
        (sum(1 / (x + k) for k in range(1, 20)), "proved"),
        (5 + sp.sqrt(2) * sp.erfinv(1 - x / 5), "certified|only sampled"),
    ],
)
def test_regular_demands_are_solved(price, statement):
    demand = Demand(price, 10)
    assert re.match(statement, demand.regularity)
    assert solve(demand, servers=1).pays


def test_the_largest_rate_binds():
    assert max(solve(10 - x, servers=3, max_rate=1).dynamic.rates) == pytest.approx(1)


@pytest.mark.parametrize(
    ("price", "place"),
    [
        (10 - x + sp.Integer(10) ** -9 / (1 + 10**12 * (x - sp.Rational(33, 10)) ** 2), 3.3),
        (10 - x + sp.exp(-(10**12) * (x - 3.3) ** 2) / 10**9, 3.3),
        (sp.Max(8 - x / 2, 12 - 2 * x), 8 / 3),
        (sp.Piecewise((9 - x, x < 2), (6 - x, True)), 2),
    ],
)
def test_a_narrow_convex_stretch_is_located(price, place):
    with pytest.raises(InputError, match="not concave") as caught:
        Demand(price, 10)
    assert float(re.search(r"\d+(\.\d+)?", caught.value.rule)[0]) == pytest.approx(place, abs=1e-4)


@pytest.mark.parametrize(
    ("price", "rule"),
    [
        ("10 - x", "SymPy expression"),
        (sp.Symbol("a") - x, "one symbol"),
        (sp.Function("f")(x), "cannot be checked"),
        (10 - 1 / x, "tends to -1"),
        (1 / x, "tends to 1"),
        (1 / (5 - x), "not concave at the rate 5"),
        (sp.sqrt(5 - x), "no real value"),
        (-x, "positive"),
        (10 / (1 + x) ** 2, r"turns convex near 2\."),
        (10 * sp.exp(-x), r"turns convex near 2\."),
        (30 - 2 * x + sp.sqrt(x**2 - 6 * x + 9), r"but the revenue is not concave at the rate 3\."),
        (10**400 - x, "finite in floating point"),
    ],
)
def test_what_is_not_a_demand_is_refused(price, rule):
    with pytest.raises(InputError, match=rule):
        Demand(price, 10)


def test_text_is_never_evaluated():
    named = sp.Symbol("1 / 0")
    assert solve(10 - named, 1, max_rate=10).dynamic.objective == pytest.approx(5.8083254158)
    with pytest.raises(InputError, match="SymPy expression"):
        solve("10 - x", 1, max_rate=10)


def test_an_expression_needs_its_largest_rate():
    with pytest.raises(InputError, match="max_rate"):
        solve(10 - x, servers=1)


def test_a_demand_survives_pickling():
    demand = Demand(10 - x, 10)
    assert pickle.loads(pickle.dumps(demand)) == demand


@pytest.mark.parametrize(
    ("price", "max_rate", "optimum"),
    [
        (1 + 10 * (x - sp.log(1 + x)) / x**2, 10, 3.261901),
        ((10 - 10 / (x + 1)) / x, 10, 3.880774),
        (sp.Min(6, 2 * (10 / x) ** (1 / 1.7)), 10, 6.358177),
        (sp.Min(5, 2 * sp.log(10 / x)), 10, 3.520946),
        (10 * sp.sqrt(1 - x / 7.0), 7, 11.747321),
        (sp.interpolating_spline(1, x, [0, 3, 7, 10], [10.0, 9.0, 5.0, 0.0]), 10, 13.607770),
    ],
)
def test_cancellation_caps_and_floats(price, max_rate, optimum):
    assert solve(price, 2, max_rate=max_rate).dynamic.objective == pytest.approx(optimum, abs=5e-7)


def repeated(depth):
    """The rate, written as a tree with 2^depth leaves."""
    part = x
    for _ in range(depth):
        part = sp.Mul(sp.S.Half, sp.Add(part, part, evaluate=False), evaluate=False)
    return sp.Add(10, sp.Mul(-1, part, evaluate=False), evaluate=False)


@pytest.mark.parametrize(
    "disguise",
    [
        lambda: 10**20 + 10 - x - 10**20 * (sp.sin(x) ** 2 + sp.cos(x) ** 2),
        lambda: (100 - x**2) / (10 + x),
        lambda: 13 - (9 - x**2) / (3 - x),
        lambda: 10 - sp.Abs(x),
        lambda: sp.Piecewise((13 - (9 - x**2) / (3 - x), sp.Ne(x, 3)), (7, True)),
        lambda: sp.Piecewise((7, sp.Eq(x, 0)), (10 - x, (x > 0) & (x <= 10)), (0, True)),
        lambda: sp.Max(0, 10 - x),
        lambda: 10 - (0.1 + 0.2) * x / 0.3,
        lambda: 10 - sp.log(sp.exp(x), 2, evaluate=False) * sp.log(2),
        lambda: repeated(12),
    ],
)
def test_a_straight_line_in_disguise(disguise):
    found = solve(disguise(), 2, max_rate=10).dynamic.objective
    assert found == pytest.approx(solve(Linear(1, 10), 2).dynamic.objective, rel=1e-11)


@pytest.mark.parametrize("price", [6, 6.0, sp.Integer(6), sp.Min(6, 10 - x)])
def test_a_constant_price_is_admission_control(price):
    solution = solve(price, 2, max_rate=3)
    assert solution.dynamic.objective == pytest.approx(1614 / 203, rel=1e-13)
    assert (solution.best_static.price, solution.best_static.cutoff) == (6, 3)
    assert solution.dynamic.prices[-1] > 6


def test_a_flat_demand_far_beyond_capacity_is_solved_or_refused_by_name():
    assert solve(6, 2, max_rate=1e12).dynamic.objective == pytest.approx(10 - 1e-11, rel=1e-14)
    with pytest.raises(InputError, match="max_rate is too high for so flat a demand"):
        solve(6, 2, max_rate=1e30)


def test_a_long_polynomial_is_proved_regular():
    assert Demand(20 - sum(x**k for k in range(1, 130)), 1).regularity == "proved"


def test_rounding_may_end_the_domain_a_little_early():
    assert solve(10 * sp.sqrt(1 - (x / 7.3) ** 2.5), 2, max_rate=7.3).pays


@pytest.mark.parametrize(
    ("price", "rule"),
    [
        (10 - Normal("V", 5, 1), "random variable.*from_valuations"),
        (10 - x - sp.atan(sp.tan(x)) / 2, "jumps.* 1.570796"),
        (sp.Piecewise((100, abs(x - 3.3) < 1e-9), (10 - x, True)), "jumps.* 3.29999"),
        (sp.Piecewise((100, sp.Eq(x, 3)), (10 - x, True)), "single rate"),
        (sp.Piecewise((10 - x, x < 3), (9, sp.Eq(x, 3)), (13 - 2 * x, True)), "single rate"),
        (sp.Piecewise((10 - x, x < 3)), "no real value"),
        (10 - x - sp.Symbol("x", positive=True), "different symbols that are all named x"),
        (sp.Add(*(1 / (x + k) for k in range(1, 151))) + x**2 / 100, "not concave"),
        (10 - sp.Integral(x, x), "unevaluated Integral.*doit"),
        (10 - x + 1e-20 / x, "tends to 1e-20"),
        (10 - x + sp.sin(10**9 * x) / 10**12, "not concave"),
        (sp.Add(*(sp.sqrt(k - x) for k in range(11, 600))), "2,000 operations.*a long expression"),
        (sp.Integer(10) ** 5000 - x, "3,000 digits"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_refusal_names_its_cause(price, rule):
    with pytest.raises(InputError, match=rule):
        Demand(price, 5)


def test_the_work_is_bounded(monkeypatch):
    monkeypatch.setattr(own_price, "_WORK", 100)
    with pytest.raises(InputError, match="takes too long"):
        solve(10 - x, 2, max_rate=10)


@pytest.mark.parametrize("method", ["price", "marginal_revenue"])
def test_a_wrong_table_does_not_pass_the_final_check(monkeypatch, method):
    demand, right = Demand(10 - x, 10), getattr(TabulatedDemand, method)
    solution = solve(demand, 2)
    monkeypatch.setattr(TabulatedDemand, method, lambda *given: right(*given) * (1 + 1e-4))
    policy = optimal_dynamic(demand, 2)
    with pytest.raises(ConvergenceError, match="check against the demand"):
        checked(demand._reading, policy, [solution.best_static], 2, 1.0)


@pytest.mark.parametrize(
    ("price", "kind"),
    [
        (10 - x**2 / 10, "mhr"),
        (2 * sp.log(10 / x), "mhr"),
        (sp.sqrt(10 / x), "regular"),
        (10 / (1 + x), "regular"),
    ],
)
def test_a_monotone_hazard_rate_is_claimed_only_where_proved(price, kind):
    solution = solve(price, 1, max_rate=10)
    assert solution.demand_class == kind
    assert float(solution.best_guarantee) == (0.875 if kind == "mhr" else 0.5)
