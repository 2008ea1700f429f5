from fractions import Fraction

import pytest

from staticq_sym import ConvergenceError, Exponential, Linear, Logistic
from staticq_sym.certified import static_optimum
from staticq_sym.certified.optimum_demand import Market
from staticq_sym.certified.static_optimum import certified_static
from staticq_sym.pricing.static import best_static

UNIFORM = Market("linear", Fraction(1), Fraction(10))


@pytest.mark.parametrize(
    ("demand", "servers", "service_rate", "cost"),
    [
        (Linear(1, 10), 1, 1, 1),
        (Linear(10, 2000), 20, 12, 5),
        (Linear("0.105", 6_480_000), 1, "0.0551", "0.0437"),
        (Exponential("0.3", 10), 5, 1, 1),
        (Exponential(137, 232), 3, "0.675", "1.54"),
        (Logistic(5, 10, 3), 10, 1, 1),
        (Logistic("1.47", 5680, 695_000), 1, "0.801", "0.0331"),
    ],
    ids=str,
)
def test_the_enclosure_holds_what_the_float_search_finds(demand, servers, service_rate, cost):
    units = {"service_rate": Fraction(service_rate), "cost": Fraction(cost)}
    market = Market(type(demand).__name__.lower(), **vars(demand), servers=servers, **units)
    value = certified_static(market, digits=30)
    assert 0 <= value.upper - value.lower < value.lower / 10**30
    found = best_static(demand, servers, **units).objective
    assert found == pytest.approx(float(value), rel=1e-11, abs=0)


def test_a_rational_optimum_is_enclosed():
    # With no queue the objective is λ(3 − λ)/(2 + 2λ), whose peak is 1/2 at λ = 1.
    value = certified_static(Market("linear", Fraction(2), Fraction(5)), digits=200)
    assert value.lower <= Fraction(1, 2) <= value.upper < value.lower + Fraction(1, 10**200)


@pytest.mark.parametrize("guess", [0, 1, 40])
def test_a_wrong_guess_at_the_cutoff_changes_nothing(guess):
    assert certified_static(UNIFORM, guess).decimal(45) == certified_static(UNIFORM, 2).decimal(45)


def test_a_market_in_which_selling_never_pays():
    assert certified_static(Market("linear", Fraction(2), Fraction(1))).upper == 0


@pytest.mark.parametrize("limit", ["MAX_PLACES", "_MAX_STEPS"])
def test_an_unfinished_bound_is_an_error(monkeypatch, limit):
    monkeypatch.setattr(static_optimum, limit, 2)
    with pytest.raises(ConvergenceError):
        certified_static(UNIFORM)
