import dataclasses
from fractions import Fraction

import numpy as np
import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import ConvergenceError, Exponential, InputError, Linear, Logistic, optimal_dynamic
from staticq_sym.certified.balls import precision
from staticq_sym.certified.optimum import certified_optimum
from staticq_sym.certified.optimum_demand import Balls, Market
from staticq_sym.pricing import dynamic


def exact_market(demand, servers, service_rate=1, cost=1):
    units = {"service_rate": Fraction(service_rate), "cost": Fraction(cost)}
    return Market(type(demand).__name__.lower(), **vars(demand), servers=servers, **units)


def shoot(market, states, near):
    """Another method, in 700 bits: bisect on the objective, with the recursion run backwards."""
    with precision(700):
        balls = Balls(market)

        def costs(value):
            found, surplus = [], arb(0)
            for state in range(states, 0, -1):
                found.append(
                    ((value - surplus + balls.cost * state) / balls.departures(state)).mid()
                )
                if found[-1] < 0:
                    return None  # The value tried is too low.
                surplus = balls.surplus(found[-1]).mid()
            return found[::-1] if surplus < value else None

        low, high = arb(near) * 0.999, arb(near) * 1.001
        assert costs(low) is None
        for _ in range(330):
            middle = ((low + high) / 2).mid()
            low, high = (low, middle) if costs(middle) else (middle, high)
        rates = [balls.best(cost)[1] for cost in costs(high)]
        prices = [*map(balls.price, rates)]
        weights = [arb(1)]
        for state, rate in enumerate(rates, 1):
            weights.append(weights[-1] * rate / balls.departures(state))
        total = sum(weights)
        sales = [weight * rate / total for weight, rate in zip(weights, rates, strict=False)]
        return {
            "objective": float(high),
            "revenue": float(sum(map(arb.__mul__, sales, prices))),
            "congestion": float(balls.cost * sum(i * w for i, w in enumerate(weights)) / total),
            "mean_rate": float(sum(sales)),
            "rates": [*map(float, rates)],
            "prices": [*map(float, prices)],
            "opportunity_costs": [*map(float, costs(high))],
        }


HARD = [
    (Linear(1, 10), 1),
    (Linear(10, 2000), 50, 12, 5),
    (Linear(1000, 1050), 1),
    (Linear("1e12", "1.5e12"), 1),
    (Linear(1, "1e5"), 1),
    (Linear(30, "3e10"), 2),
    (Linear("1e25", "7e25"), 2),
    (Linear(3, "3.000000000001"), 2),
    (Linear("0.1", "0.5"), 10),
    (Exponential("0.1", 10), 1),
    (Exponential("0.1", 10), 10),
    (Exponential(1, "1e20"), 3),
    (Exponential(200, 1), 2),
    (Exponential(2, 30), 4, "1/3", "0.07"),
    (Logistic(2, 10, 5), 3),
    (Logistic(1000, 10, 15), 3),
    (Logistic("1e9", 10, 15), 1),
    (Logistic(500, 2, 4), 3),
    (Logistic(300, 10, 0), 1),
    (Logistic(5, 5, 20), 5),
]


@pytest.mark.parametrize("case", HARD, ids=str)
def test_every_float_is_right_to_1e_10(case):
    found = optimal_dynamic(*case)
    states = max(2 * found.states, case[1]) + 10
    for name, expected in shoot(exact_market(*case), states, found.objective).items():
        listed = expected[: found.states] if isinstance(expected, list) else expected
        assert getattr(found, name) == pytest.approx(listed, rel=1e-10, abs=1e-280), name


@pytest.mark.parametrize(
    "case", [(Linear(100, 30_000), 10_000), (Exponential("0.1", 5000), 500)], ids=str
)
def test_many_servers_against_the_certified_optimum(case):
    found = optimal_dynamic(*case)
    value = certified_optimum(exact_market(*case), found.opportunity_costs, 12)
    assert found.objective == pytest.approx(float(value), rel=1e-11)


def test_value_iteration_on_a_grid_of_rates_comes_just_below():
    rates, states, servers = np.linspace(1e-9, 6, 1500), np.arange(25), 2
    revenue, departures = rates * np.log(6 / rates) / 0.7, np.minimum(states, servers)
    values = np.zeros(len(states))
    for _ in range(1500):
        step = np.diff(values)
        selling = (revenue + rates * step[:, None]).max(axis=1)
        gain = np.append(selling, 0) - states - departures * np.insert(step, 0, 0)
        values += gain / 9
    found = optimal_dynamic(Exponential(0.7, 6), servers).objective
    assert np.ptp(gain) < 1e-9
    assert 0 < found - gain[0] < 1e-5


@given(st.floats(0.05, 20), st.floats(0.1, 200), st.floats(1e-6, 30), st.integers(1, 30))
def test_a_policy_earns_what_it_reports_and_raises_its_price(a, b, p0, servers):
    for demand in Linear(a, b), Exponential(a, b), Logistic(a, b, p0):
        found = optimal_dynamic(demand, servers, 2, 3)
        states = np.arange(found.states + 1)
        law = np.cumprod([1, *(found.rates / (2 * np.minimum(states[1:], servers)))])
        law /= law.sum()
        assert found.revenue == pytest.approx(law[:-1] @ (found.rates * found.prices), rel=1e-10)
        assert found.congestion == pytest.approx(3 * law @ states, rel=1e-10)
        assert found.objective == pytest.approx(found.revenue - found.congestion, abs=1e-9)
        assert (np.diff(found.rates) <= 1e-13 * b).all()


def test_a_batch_matches_its_instances_one_by_one():
    a, b = np.linspace(0.1, 5, 20)[:, None], np.linspace(0.5, 10, 15)
    batch = optimal_dynamic(Linear(a, b), 3, cost=np.linspace(1, 2, 15))
    assert batch.objective.shape == batch.states.shape == batch.rates.shape[:2] == (20, 15)
    for i, j in (0, 14), (0, 0), (7, 9), (19, 0):
        one = optimal_dynamic(Linear(a[i, 0], b[j]), 3, cost=1 + j / 14)
        assert isinstance(one.objective, float)
        assert batch.objective[i, j] == pytest.approx(one.objective, rel=1e-12)
        assert batch.states[i, j] == one.states
        assert batch.prices[i, j, : one.states] == pytest.approx(one.prices, rel=1e-12)
        assert not batch.rates[i, j, one.states :].any()
        assert np.isnan(batch.prices[i, j, one.states :]).all()


def test_a_batch_of_one_or_none_is_still_a_batch():
    assert optimal_dynamic(Linear([1], 10), 1).objective.shape == (1,)
    assert optimal_dynamic(Linear([], 10), 1).objective.shape == (0,)


@pytest.mark.parametrize("demand", [Linear(2, 1), Linear(1, 1), Exponential(1000, 1)], ids=str)
def test_a_market_in_which_selling_never_pays(demand):
    found = optimal_dynamic(demand, 3)
    assert (found.objective, found.revenue, found.congestion, found.mean_rate) == (0, 0, 0, 0)
    assert found.rates.tolist() == [0]


def test_an_unconverged_run_is_an_error(monkeypatch):
    monkeypatch.setattr(dynamic, "_MAX_ITERATIONS", 2)
    with pytest.raises(ConvergenceError):
        optimal_dynamic(Linear(1, 10), 1)


def test_too_many_states_are_refused(monkeypatch):
    with pytest.raises(InputError, match=r"cost is too small .* 100,000 places"):
        optimal_dynamic(Exponential("1e-12", 10), 1)
    monkeypatch.setattr(dynamic, "MAX_LISTED", 100)
    with pytest.raises(InputError, match="split the batch"):
        optimal_dynamic(Linear(np.ones(50), 10), 1)


@pytest.mark.parametrize(
    ("argument", "value"),
    [
        ("demand", "linear"),
        ("demand", Linear),
        ("servers", 0),
        ("servers", 10_001),
        ("service_rate", "nan"),
        ("cost", 0),
        ("cost", [1, 2, 3]),
    ],
)
def test_bad_input_names_its_argument(argument, value):
    with pytest.raises(InputError) as caught:
        optimal_dynamic(**{"demand": Linear([1, 2], 10), "servers": 1, argument: value})
    assert caught.value.argument == argument


def test_numpy_error_mode_is_neither_felt_nor_changed():
    with np.errstate(all="raise"):
        assert optimal_dynamic(Logistic(1000, 10, 15), 3).objective > 0
        assert set(np.geterr().values()) == {"raise"}


def test_the_result_is_frozen_and_shows_itself_briefly():
    found = optimal_dynamic(Linear(1, 10), 1)
    assert repr(found).startswith("DynamicPolicy(objective=5.808325, ")
    assert "5.808325" in found._repr_html_()
    assert "states=[5 5 5 ... 5 5 5]" in repr(optimal_dynamic(Linear(np.ones(500), 10), 1))
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.objective = 0
