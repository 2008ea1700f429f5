from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import minimize, minimize_scalar

from staticq_sym import Exponential, InputError, Linear, Logistic
from staticq_sym.pricing.sojourn import sojourn_market
from staticq_sym.pricing.sojourn_dynamic import optimal_dynamic
from staticq_sym.pricing.sojourn_static import best_static, matched_static

# Demand, its price as a function of the rate, servers, service rate and cost.
CASES = [
    (Linear(1, 10), lambda rate: 10 - rate, 1, 1, 1),
    (Linear(2, 9), lambda rate: (9 - rate) / 2, 2, 3, 7),
    (Exponential(1, 10), lambda rate: np.log(10 / rate), 3, 1, 2),
    (Logistic(2, 6, 3), lambda rate: 3 + np.log(6 * (1 + np.exp(-6)) / rate - 1) / 2, 1, 2, 3),
]


def objective(rates, price, servers, service_rate, cost):
    """Section 6's objective, straight from its definition."""
    states = np.arange(len(rates) + 1)
    law = np.cumprod([1, *(rates / (service_rate * np.minimum(states[1:], servers)))])
    law /= law.sum()
    return law[:-1] @ (rates * price(rates)) - cost * (law @ states) / (law[:-1] @ rates)


def market(demand, servers=1, service_rate=1, cost=1):
    return sojourn_market(demand, servers, Fraction(service_rate), Fraction(cost))


def test_the_example_of_section_6():
    example = market(Linear(5000, 6000))
    dynamic = optimal_dynamic(example)
    matched = matched_static(example, dynamic.mean_rate)
    assert dynamic.objective == pytest.approx(0.169413551349017, rel=1e-12)
    assert dynamic.rates == pytest.approx([np.sqrt(6001) - 1, 0], rel=1e-11)
    assert (matched.objective, matched.cutoff) == (pytest.approx(-0.403995886716733, rel=1e-12), 0)


@pytest.mark.parametrize("case", CASES)
def test_a_general_optimiser_reaches_the_dynamic_optimum_and_no_more(case):
    demand, *model = case
    found = optimal_dynamic(market(demand, *model[1:]))
    assert objective(found.rates[found.rates > 0], *model) == pytest.approx(found.objective, 1e-12)
    assert model[0](found.rates[:2]) == pytest.approx(found.prices[:2], rel=1e-12)
    limits = [(1e-12, float(demand.b) * 0.999)] * 12
    starts = np.random.default_rng(0).uniform(0.1, 3, (3, 12))
    runs = [
        minimize(lambda x: -objective(x, *model), start, method="SLSQP", bounds=limits, tol=1e-14)
        for start in starts
    ]
    assert found.objective - 1e-6 < -min(run.fun for run in runs) <= found.objective + 1e-12


@pytest.mark.parametrize("case", CASES)
def test_the_best_static_policy_is_the_best_of_every_cutoff(case):
    demand, *model = case
    runs = [
        minimize_scalar(
            lambda rate, size=cutoff + 1: -objective(np.full(size, rate), *model),
            bounds=(1e-6, float(demand.b) * 0.999),
            options={"xatol": 1e-10},
        )
        for cutoff in range(25)
    ]
    cutoff = min(range(25), key=lambda index: runs[index].fun)
    found = best_static(market(demand, *model[1:]))
    assert (found.objective, found.cutoff) == (pytest.approx(-runs[cutoff].fun, 1e-11), cutoff)
    assert found.rate == pytest.approx(runs[cutoff].x, 1e-6)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("rate", [0.8, 2.5])
def test_a_fixed_rate_gets_its_best_cutoff(case, rate):
    demand, *model = case
    best = max(objective(np.full(size, rate), *model) for size in range(1, 60))
    assert matched_static(market(demand, *model[1:]), rate).objective == pytest.approx(best, 1e-12)


def test_prices_that_would_lose_their_digits_are_refused():
    with pytest.raises(InputError, match="best price"):
        market(Linear("1e20", 1), service_rate="1e-20")


def test_a_poor_market_loses_less_than_the_penalty_on_one_service():
    assert -1 < optimal_dynamic(market(Linear(100, 1))).objective < 0
