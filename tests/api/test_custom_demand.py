import pickle
import re

import pytest
import sympy as sp

from staticq_sym import Demand, Exponential, InputError, Linear, Logistic, solve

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
