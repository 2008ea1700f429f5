from fractions import Fraction

import numpy as np
import pytest

from staticq_sym import (
    ConvergenceError,
    Exponential,
    InputError,
    Linear,
    Logistic,
    optimal_dynamic,
    solve,
)
from staticq_sym.api.worst_case import worst_case
from staticq_sym.least_share.search import certificate as search
from staticq_sym.pricing.static import best_static

WIDTHS = {"linear": Fraction("1e-5"), "exponential": Fraction("1e-5"), "mhr": Fraction("0.002")}


def shares(demand, servers):
    return best_static(demand, servers).objective / optimal_dynamic(demand, servers).objective


@pytest.mark.parametrize("servers", [1, 2, 3, 4, 5, 10])
@pytest.mark.parametrize("demand", WIDTHS)
def test_the_enclosure_is_narrow_and_the_witness_attains_its_top(demand, servers):
    found = worst_case(demand, servers)
    written = found.to_json()["share"]
    assert 0 < Fraction(written["upper"]) - Fraction(written["lower"]) <= WIDTHS[demand]
    assert shares(found.witness, servers) == pytest.approx(float(found.share.upper), abs=1e-9)


@pytest.mark.parametrize("servers", [1, 3])
def test_no_random_demand_is_below_its_class(servers):
    random = np.random.default_rng(0)
    a, b = np.exp(random.uniform(-2, 1.5, 300)), np.exp(random.uniform(0, 6, 300))
    for name, demand in [
        ("linear", Linear(a, a + b / 10)),
        ("exponential", Exponential(a, b)),
        ("mhr", Logistic(a, b, random.uniform(0, 3, 300))),
    ]:
        assert shares(demand, servers).min() >= worst_case(name, servers).share.lower


def test_regular_demand_has_theorem_3s_share_and_a_witness_that_approaches_it():
    found = worst_case("regular", 1)
    assert found.share.lower == found.share.upper == Fraction(1, 2)
    solved = [solve(found.witness.at(epsilon), servers=1) for epsilon in ("0.01", "0.001")]
    far, near = (each.best_static.objective / each.dynamic.objective for each in solved)
    assert 0.5 < near < 0.503 < far
    shown = repr(worst_case("regular", 10_000).witness)
    assert shown == "HardDemands(servers=10000, constant=5749.77958965949)"


def test_a_sequence_of_witnesses_says_how_to_pick_one():
    with pytest.raises(InputError, match=r"\.at\("):
        solve(worst_case("regular", 2).witness, 2)


def test_a_range_does_not_ask_for_more_digits():
    with pytest.raises(ConvergenceError, match=r"lower and upper ends$"):
        round(worst_case("mhr", 1).share, 3)


def test_only_a_search_reports_progress():
    calls = []
    worst_case("linear", 1, progress=lambda *call: calls.append(call))
    assert not calls
    worst_case("linear", 4, progress=lambda *call: calls.append(call))
    assert len(calls) > 50 and calls[-1][0] == calls[-1][1]


def test_a_search_is_not_trusted(monkeypatch):
    found = worst_case("mhr", 5).certificate
    monkeypatch.setattr(search, "search", lambda *_: found | {"servers": 4})
    with pytest.raises(ConvergenceError, match="rejected"):
        worst_case("mhr", 4)


@pytest.mark.parametrize(
    ("demand", "servers", "argument"),
    [
        ("logistic", 1, "demand"),
        (Linear(1, 10), 1, "demand"),
        (["mhr"], 1, "demand"),
        ("mhr", 0, "servers"),
        ("mhr", 1.5, "servers"),
        ("linear", 51, "servers"),
        ("regular", 10_001, "servers"),
    ],
)
def test_bad_input_is_refused(demand, servers, argument):
    with pytest.raises(InputError, match=f"^{argument} must"):
        worst_case(demand, servers)


def test_the_result_shows_both_ends():
    found = worst_case(" MHR ", "1")
    assert found == worst_case("mhr", 1)
    assert "0.875<=share<=0.87557" in repr(found) and "0.87557" in found._repr_html_()
