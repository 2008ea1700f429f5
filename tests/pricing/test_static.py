from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import ConvergenceError, Exponential, InputError, Linear, Logistic, optimal_dynamic
from staticq_sym.certified.balls import precision
from staticq_sym.certified.optimum_demand import Balls, Market
from staticq_sym.pricing import static
from staticq_sym.pricing.static import best_static, matched_static


def earnings(balls, rate, cutoff):
    """Revenue and congestion, summed state by state."""
    weight, total, present = arb(1), arb(1), arb(0)
    for state in range(1, cutoff + 2):
        weight *= rate / balls.departures(state)
        total, present = total + weight, present + state * weight
    return rate * balls.price(rate) * (1 - weight / total), balls.cost * present / total


def objective(balls, rate, cutoff):
    revenue, congestion = earnings(balls, rate, cutoff)
    return (revenue - congestion).mid()


def peak(balls, near, cutoff):
    """The best rate of one cutoff, by Newton's method on differences."""
    rate = arb(near)
    for _ in range(8):
        step = rate / 10**40
        left, middle, right = (objective(balls, rate + k * step, cutoff) for k in (-1, 0, 1))
        rate = (rate - step * (right - left) / (right - 2 * middle + left) / 2).mid()
    return rate


HARD = [
    (Linear(1, 10), 1),
    (Linear(10, 2000), 50, 12, 5),
    (Linear("1e12", "1.5e12"), 1),
    (Linear(1, "1e5"), 1),
    (Linear(30, "3e10"), 2),
    (Linear(3, "3.000000000001"), 2),
    (Linear("0.1", 10), 5),
    (Exponential("0.1", 10), 10),
    (Exponential(1, "1e20"), 3),
    (Exponential(200, 1), 2),
    (Logistic(2, 10, 5), 3),
    (Logistic(1000, 10, 15), 3),
    (Logistic("1e9", 10, 15), 1),
    (Logistic(5, 5, 20), 5),
    (Logistic(5, 2000, 10), 1000),
]


@pytest.mark.parametrize("case", HARD, ids=str)
def test_every_float_is_right_to_1e_10(case):
    demand, servers, *units = case
    units = dict(zip(("service_rate", "cost"), map(Fraction, units), strict=False))
    market = Market(type(demand).__name__.lower(), **vars(demand), servers=servers, **units)
    best = best_static(*case)
    matched = matched_static(*case, rate=optimal_dynamic(*case).mean_rate)
    with precision(1000):
        balls = Balls(market)
        for found, rate in (
            (best, peak(balls, best.rate, best.cutoff)),
            (matched, arb(matched.rate)),
        ):
            revenue, congestion = earnings(balls, rate, found.cutoff)
            exact = revenue - congestion, revenue, congestion, rate, balls.price(rate)
            assert [*vars(found).values()][:5] == pytest.approx([*map(float, exact)], 1e-10, 0)
            for other in found.cutoff - 1, found.cutoff + 1:
                assert objective(balls, rate, other) < exact[0]


def by_grid(price, rates, servers, cutoffs):
    """The best objective over every listed rate and cutoff."""
    states = np.arange(1, cutoffs + 1)[:, None]
    weights = np.cumprod(rates / np.minimum(states, servers), axis=0)
    total = 1 + weights.cumsum(axis=0)
    revenue = rates * price(rates) * (1 - weights / total)
    return (revenue - (states * weights).cumsum(axis=0) / total).max()


@given(
    st.floats(0.1, 5), st.floats(0.5, 10), st.floats(1e-6, 20), st.sampled_from([1, 2, 3, 5, 10])
)
def test_no_point_of_a_grid_is_better_and_one_is_close(a, b, p0, servers):
    rates = b * np.linspace(1e-4, 1 - 1e-4, 1500) ** 2
    prices = {
        Linear(a, b): lambda rate: (b - rate) / a,
        Exponential(a, b): lambda rate: np.log(b / rate) / a,
        Logistic(a, b, p0): lambda rate: p0 + np.log(b * (1 + np.exp(-a * p0)) / rate - 1) / a,
    }
    for demand, price in prices.items():
        found, grid = best_static(demand, servers).objective, by_grid(price, rates, servers, 150)
        assert grid - 1e-11 <= found <= max(grid, 0) + 1e-3


@given(st.lists(st.floats(-3, 3), min_size=5, max_size=5), st.sampled_from([1, 2, 7, 80]))
def test_the_policies_are_in_order_over_a_wide_range(powers, servers):
    a, b, p0, service_rate, cost = 10.0 ** (np.array(powers) * [1, 1, 1, 0.3, 0.3])
    for demand in Linear(a, b), Exponential(a, b), Logistic(a, b, p0):
        case = demand, servers, service_rate, cost
        optimum = optimal_dynamic(*case)
        best, matched = best_static(*case), matched_static(*case, rate=optimum.mean_rate)
        order = [optimum.objective / 2, matched.objective, best.objective, optimum.objective]
        assert (np.diff(order) >= -1e-12 * optimum.objective).all()


def test_the_higher_of_two_nearly_equal_peaks_is_found():
    # The best cutoff changes from 1 to 0 between these instances, and the rate jumps.
    found = best_static(Exponential(np.linspace(1.1907, 1.1908, 11), 10), 1)
    assert (found.cutoff[0], found.cutoff[-1]) == (1, 0)
    for a, value in zip(np.linspace(1.1907, 1.1908, 11), found.objective, strict=True):
        grid = by_grid(lambda rate, a=a: np.log(10 / rate) / a, np.linspace(0.3, 2, 50_000), 1, 4)
        assert value == pytest.approx(grid, rel=1e-9)


def test_the_cutoff_is_the_true_best_where_all_long_ones_tie_in_floats():
    found = best_static(Linear("1e-3", 1), 10)
    assert found.cutoff == 9 + int(10 * (found.price - 1) - found.objective) == 4754


@pytest.mark.parametrize("demand", [Linear(2, 1), Linear(1, 1), Exponential(1000, 1)], ids=str)
def test_a_market_in_which_selling_never_pays(demand):
    for found in best_static(demand, 3), matched_static(demand, 3, rate=0.0):
        assert (found.objective, found.revenue, found.rate, found.cutoff) == (0, 0, 0, 0)


def test_a_batch_matches_its_instances_one_by_one():
    a = [0.1, 20, 1, 3]
    batch = best_static(Linear(a, 10), 3)
    for index, each in enumerate(a):
        for name, value in vars(best_static(Linear(each, 10), 3)).items():
            assert getattr(batch, name)[index] == pytest.approx(value, rel=1e-12)
    assert best_static(Linear([], 10), 3).cutoff.shape == (0,)


@dataclass
class Pareto:
    """Valuations of at least 3 with tail index 2: the price is unbounded."""

    largest_rate: float

    def price(self, rate):
        return 3 * np.sqrt(self.largest_rate / rate)

    def marginal_revenue(self, rate):
        return self.price(rate) / 2


@dataclass
class Uniform:
    largest_rate = 10.0

    def price(self, rate):
        return 10 - rate

    def marginal_revenue(self, rate):
        return 10 - 2 * rate


def test_a_users_demand_gives_what_the_same_family_gives():
    for solver in optimal_dynamic, best_static:
        own, family = solver(Uniform(), 2, 1.5, 0.4), solver(Linear(1, 10), 2, 1.5, 0.4)
        assert (own.objective, own.revenue) == pytest.approx(
            (family.objective, family.revenue), rel=1e-11
        )


@pytest.mark.parametrize("largest", [0.2, 5.0])
def test_unbounded_prices_and_a_best_rate_at_the_largest(largest):
    demand = Pareto(largest)
    found = best_static(demand, 2)
    grid = by_grid(demand.price, np.linspace(0.01, largest, 20_000), 2, 60)
    assert found.objective == pytest.approx(grid, rel=1e-7)
    assert (found.rate == largest) == (largest < 1)
    assert found.objective < optimal_dynamic(demand, 2).objective < 1.1 * found.objective


def test_refusals(monkeypatch):
    with pytest.raises(InputError, match="cost is too small"):
        best_static(Exponential("1e-20", 1), 1)
    with pytest.raises(InputError, match="rate must be"):
        matched_static(Linear(1, 10), 1, rate=9.0)
    monkeypatch.setattr(static, "_MAX_ITERATIONS", 2)
    with pytest.raises(ConvergenceError):
        best_static(Linear(1, 10), 1)
