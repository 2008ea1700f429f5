import numpy as np
import pytest
from scipy.special import expit, wrightomega
from scipy.stats import kstest

from staticq_sym import Linear, optimal_dynamic
from staticq_sym.pricing import experiment
from staticq_sym.pricing.experiment import ROWS, SIGNS, draw, in_box, ratios, sample_row


def instances(family, servers, count=1000):
    """The instances of a row, with seed 0."""
    return draw(family, np.random.PCG64([ROWS.index((family, servers)), 0]), count)


def plain_ratios(family, servers, points):
    """The experiment by brute force, sharing nothing with the solvers.

    The optimum is found by bisection on its objective, and each cutoff's best rate by golden
    section. Prices are gross, and every chain is summed state by state.
    """
    a, b, p0 = points.T
    if family == "logistic":
        b = b * (1 + np.exp(-a * p0))

    def price(rate):
        if family == "logistic":
            return p0 + np.log(b / rate - 1) / a
        return (b - rate if family == "linear" else np.log(b / rate)) / a

    def best_rate(cost):
        if family == "logistic":
            rate = b * expit(np.log(wrightomega(a * (p0 - cost) - 1) + 1e-300))
        else:
            rate = (b - a * cost) / 2 if family == "linear" else b * np.exp(-1 - a * cost)
        return np.maximum(rate, 1e-200)

    def measures(rates, sells):
        """Objective, revenue and congestion, where `sells(state)` says who is admitted."""
        weight, total, revenue, present = 1, 1, 0, 0
        for state, (rate, charged) in enumerate(rates):
            sales = weight * rate * sells(state)
            weight = sales / min(state + 1, servers)
            total, revenue = total + weight, revenue + sales * charged
            present = present + (state + 1) * weight
        return np.array([revenue - present, revenue, present]) / total

    low, high = 0 * a, np.full_like(a, 300)
    for _ in range(65):
        value, surplus, rates = (low + high) / 2, 0, []
        for state in range(servers + 120, 0, -1):
            cost = np.maximum((value + state - surplus) / min(state, servers), 0)
            rates.insert(0, (rate := best_rate(cost), charged := price(rate)))
            surplus = rate * (charged - cost)
        low, high = np.where(surplus > value, [value, high], [low, value])
    dynamic = measures(rates, lambda state: 1)
    mean_rate = measures([(rate, 1) for rate, _ in rates], lambda state: 1)[1]

    cutoffs = np.arange(servers + 70)[:, None]

    def static(rate):
        return measures([(rate, price(rate))] * len(cutoffs), lambda state: state <= cutoffs)

    low, high = 0 * cutoffs * a, best_rate(1) + 0 * cutoffs
    for _ in range(36):
        left, right = 0.618 * low + 0.382 * high, 0.382 * low + 0.618 * high
        low, high = np.where(static(left)[0] < static(right)[0], [left, high], [low, right])
    best, matched = (
        each[:, each[0].argmax(axis=0), np.arange(len(a))] / dynamic
        for each in (static(low), static(mean_rate))
    )
    return np.stack([best, matched], axis=1).reshape(6, -1)


ROWS_THAT_DIFFER = [
    *(("linear", servers) for servers in (3, 10)),
    ("exponential", 5),
    *(("logistic", servers) for servers in (3, 5, 10)),
]


@pytest.mark.parametrize("row", ROWS_THAT_DIFFER, ids=str)
def test_the_cells_that_differ_are_not_our_optimisers_doing(row):
    points = instances(*row)
    ours = ratios(*row, points)
    # The 13 worst of each column decide Table 1, and the first 40 stand for Table 2.
    worst = np.argsort(np.array(SIGNS)[:, None] * ours)[:, :13]
    chosen = np.union1d(worst, range(40))
    assert ours[:, chosen] == pytest.approx(plain_ratios(*row, points[chosen]), abs=5e-7)


def test_draws_are_uniform_on_the_box():
    a, b, p0 = instances("logistic", 1, 5000).T
    for sample, low, high in (a, 0.1, 5), (b, 0.5, 10), (p0, 0, 20):
        assert kstest(sample, "uniform", (low, high - low)).pvalue > 0.001


def test_a_linear_instance_that_never_sells_is_drawn_again():
    points = instances("linear", 1)
    assert len(points) == 1000
    assert all(in_box("linear", point) for point in points)
    assert (points[:, 0] < points[:, 1]).all()
    assert not in_box("linear", np.array([2, 1, 0]))
    assert not in_box("logistic", np.array([2, 1, 21]))


def test_summaries_do_not_depend_on_the_chunks(monkeypatch):
    monkeypatch.setattr(experiment, "CHUNK", 37)
    heard = []
    row = sample_row("linear", 3, 100, 0, 4, heard.append)
    shares = ratios("linear", 3, instances("linear", 3)[:100])
    assert heard == [37, 74, 100]
    assert row.means == pytest.approx(shares.mean(axis=1), rel=1e-12)
    assert row.deviations == pytest.approx(shares.std(axis=1, ddof=1), rel=1e-9)
    assert row.worst_first[0] == pytest.approx(np.sort(shares[0])[:4], rel=1e-12)
    assert row.worst_first[5] == pytest.approx(np.sort(shares[5])[:-5:-1], rel=1e-12)


@pytest.mark.parametrize("cutoff", [0, 2, 20])
def test_the_theorems_policy_is_valued_at_each_cutoff(cutoff):
    a, b, _ = instances("linear", 3, 50).T
    optimum = optimal_dynamic(Linear(a, b), 3)
    rate, states = optimum.mean_rate, np.arange(1, cutoff + 2)[:, None]
    weights = np.cumprod(rate / np.minimum(states, 3), axis=0)
    law = weights / (1 + weights.sum(axis=0))
    revenue, congestion = rate * (b - rate) / a * (1 - law[-1]), (states * law).sum(axis=0)
    row = sample_row("linear", 3, 50, 0, 1)
    assert row.least_revenue[cutoff] == pytest.approx(min(revenue / optimum.revenue))
    assert row.most_congestion[cutoff] == pytest.approx(max(congestion / optimum.congestion))
    objective = (revenue - congestion) / optimum.objective
    assert row.least_objective[cutoff] == pytest.approx(min(objective))
