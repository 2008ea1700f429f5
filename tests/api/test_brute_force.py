"""Generated markets against a search that shares nothing with the solvers."""

from itertools import combinations_with_replacement

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import Demand, Exponential, Linear, Logistic, solve

x = sp.Symbol("x")
STATES = 150
SIZES = st.integers(5, 40).map(lambda tenths: tenths / 10)
SETTINGS = st.fixed_dictionaries(
    {
        "servers": st.integers(1, 5),
        "service_rate": st.sampled_from([0.5, 1, 1.7]),
        "cost": st.sampled_from([0.8, 1, 3]),
        "cutoff": st.none() | st.integers(0, 8),
        "cost_on": st.sampled_from(["system", "waiting"]),
    }
)
#: Regular prices for rates up to 10. Sums and minima of regular prices are regular.
TERMS = st.one_of(
    st.builds(lambda a: sp.Float(a), SIZES),
    st.builds(lambda a, b: a * (1 - (x / 10) ** b), SIZES, SIZES),
    st.builds(lambda a: a * sp.log(10 / x) / 2, SIZES),
    st.builds(lambda a, b: a * x ** (-b / 10), SIZES, SIZES),
    st.builds(lambda a, b: a * (1 - sp.exp(-x / b)) * b / x, SIZES, SIZES),
    st.builds(lambda a, b: a * (1 - b / (x + b)) / x, SIZES, SIZES),
    st.builds(lambda a: a * sp.sqrt(1 - x / 10.0), SIZES),
)
SUMS = st.lists(TERMS, min_size=1, max_size=3).map(sum)
PRICES = st.lists(SUMS, min_size=1, max_size=2).map(lambda sums: sp.Min(*sums, evaluate=False))


class Model:
    def __init__(self, servers, service_rate, cost, cutoff, cost_on, penalty="occupancy"):
        state = np.arange(STATES + 1)
        self.departures = service_rate * np.minimum(state, servers)
        self.waiting = np.maximum(state - servers, 0)
        self.charges = cost * (state if cost_on == "system" else self.waiting)
        self.cutoffs = range(STATES) if cutoff is None else [cutoff]
        self.penalty = penalty

    def optimum(self, rates, prices):
        """Bisect on the objective, running the optimality equation down from a full system."""
        low, high = 0.0, (rates * prices).max()
        for _ in range(42):
            middle, surplus = (low + high) / 2, 0.0
            for state in range(STATES, 0, -1):
                worth = (middle + self.charges[state] - surplus) / self.departures[state]
                surplus = max((rates * (prices - max(worth, -1e6))).max(), 0)
            low, high = (middle, high) if surplus > middle else (low, middle)
        return low

    def objective(self, revenue, charges, sales):
        return revenue - charges / (sales if self.penalty == "sojourn" else 1)

    def best_static(self, rates, prices):
        weights = np.cumprod(np.vstack([rates * 0 + 1, rates / self.departures[1:, None]]), axis=0)
        total, charges = weights.cumsum(axis=0), (weights * self.charges[:, None]).cumsum(axis=0)
        sales = rates * total[:-1] / total[1:]
        values = self.objective(sales * prices, charges[1:] / total[1:], sales)
        return values[self.cutoffs].max()

    def measures(self, rates, prices):
        """The objective, throughput, mean wait and chance of a full system under a policy."""
        rates, prices = np.array(rates[:STATES]), np.array(prices[:STATES])
        law = np.cumprod([1, *(rates / self.departures[1 : len(rates) + 1])])
        law /= law.sum()
        sales, states = law[:-1] * rates, slice(len(law))
        objective = self.objective(sales @ prices, law @ self.charges[states], sales.sum())
        return objective, sales.sum(), law @ self.waiting[states] / sales.sum(), law[-1]


def check(solution, model, rates, prices, price_at):
    """No policy on the grid is better, and each policy earns what it says at the true prices."""
    dynamic, best = solution.dynamic, solution.best_static
    if model.penalty == "occupancy":
        assert dynamic.objective >= model.optimum(rates, prices) - 1e-9
    assert best.objective >= model.best_static(rates, prices) - 1e-9
    if not dynamic.mean_rate:
        return
    selling = [rate for rate in dynamic.rates if rate]
    found = model.measures(selling, [price_at(rate) for rate in selling])
    assert (dynamic.objective, dynamic.throughput, dynamic.mean_wait) == pytest.approx(
        found[:3], rel=1e-8, abs=1e-10
    )
    for policy in best, solution.matched_static:
        count = policy.cutoff + 1
        found = model.measures([policy.rate] * count, [price_at(policy.rate)] * count)
        reported = policy.objective, policy.throughput, policy.mean_wait, policy.blocking
        assert reported == pytest.approx(found, rel=1e-8, abs=1e-10)
        assert policy.utilisation == pytest.approx(found[1] / model.departures[-1])
        assert policy.cutoff in model.cutoffs or len(model.cutoffs) > 1


@given(PRICES, SETTINGS)
def test_a_regular_price(price, settings):
    def price_at(rate):
        return float(price.evalf(30, subs={x: sp.Rational(min(rate, 10))}))

    rates = np.geomspace(1e-3, 9.999, 600)
    prices = sp.lambdify(x, price)(rates) + 0 * rates
    check(solve(price, max_rate=10, **settings), Model(**settings), rates, prices, price_at)


def check_sample(sample, max_rate, settings):
    prices = np.unique([each for each in sample if each > 0]).astype(float)
    rates = np.array([max_rate * np.mean(np.array(sample) >= price) for price in prices])

    def price_at(rate):
        return prices[np.isclose(rates, rate, 1e-12)].item()

    solution = solve(Demand.from_valuations(sample, max_rate), **settings)
    check(solution, Model(**settings), rates, prices, price_at)
    assert solution.best_static.price in prices or not solution.pays


SAMPLES = st.lists(st.integers(-2, 16), max_size=30).map(lambda values: [3, *values])


@given(SAMPLES, st.sampled_from([0.7, 6, 20]), SETTINGS)
def test_a_sample(sample, max_rate, settings):
    check_sample(sample, max_rate, settings)


@pytest.mark.parametrize(("cutoff", "cost_on"), [(None, "system"), (0, "waiting"), (4, "waiting")])
def test_a_sample_under_the_sojourn_penalty(cutoff, cost_on):
    settings = {"servers": 2, "service_rate": 1.5, "cost": 9, "penalty": "sojourn"}
    check_sample([4, 6, 6, 9, 12], 6, {**settings, "cutoff": cutoff, "cost_on": cost_on})


@pytest.mark.parametrize(
    ("sample", "max_rate", "servers"),
    [([6], 1, 1), ([6.01], 1, 1), ([10], 1, 1), ([2, 6], 2, 1), ([6], 2, 2), ([5, 7], 3, 2)],
)
def test_the_sojourn_optimum_of_a_menu_is_the_best_of_all_rising_prices(sample, max_rate, servers):
    """A menu's throughput jumps, and in the first few of these two cutoffs tie or nearly do."""
    model = Model(servers, 1, 1, None, "system", "sojourn")
    prices = np.array(sample)
    rates = max_rate * np.arange(len(sample), 0, -1) / len(sample)
    best = max(
        model.measures(rates[list(entries)], prices[list(entries)])[0]
        for states in range(1, 40)
        for entries in combinations_with_replacement(range(len(sample)), states)
    )
    solution = solve(Demand.from_valuations(sample, max_rate), servers, penalty="sojourn")
    assert solution.dynamic.objective == pytest.approx(best, rel=1e-11)


def test_a_constant_price_under_the_sojourn_penalty():
    assert solve(6, 1, max_rate=1, penalty="sojourn").dynamic.objective == pytest.approx(2.5)


@given(st.sampled_from(["linear", "exponential", "logistic"]), SIZES, SETTINGS)
def test_a_family(name, a, settings):
    demand, price_at = {
        "linear": (Linear(a, 10), lambda rate: (10 - rate) / a),
        "exponential": (Exponential(a, 10), lambda rate: np.log(10 / rate) / a),
        "logistic": (
            Logistic(a, 10, 3),
            lambda rate: 3 + np.log(10 * (1 + np.exp(-3 * a)) / rate - 1) / a,
        ),
    }[name]
    rates = np.geomspace(1e-3, 9.999, 600)
    solution = solve(demand, digits=15, **settings)
    check(solution, Model(**settings), rates, price_at(rates), price_at)


def test_a_wrong_optimum_would_be_caught():
    settings = {"servers": 2, "service_rate": 1, "cost": 1, "cutoff": None, "cost_on": "system"}
    rates = np.linspace(0.01, 10, 600)
    with pytest.raises(AssertionError):
        confined = solve(10 - x, max_rate=2, **settings)
        check(confined, Model(**settings), rates, 10 - rates, lambda rate: 10 - rate)
