"""The example on the MHR page: with two classes of customer, 87.5% can fail.

One solver merges the classes into one demand, as the page does. The other keeps two prices
throughout, and uses nothing of the package.
"""

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brute

from staticq_sym import Demand, solve
from staticq_sym.paper.pages import page_sources

#: At the price p, each class joins at the rate b − ap.
A, B = np.array([4.5, 0.1]), np.array([10, 0.7])
STATES = 30


@pytest.fixture(scope="module")
def merged():
    rate, kink = sp.Symbol("rate", positive=True), sp.Rational(43, 180)
    both = sp.Rational(107, 46) - 5 * rate / 23 + sp.Rational(1849, 3312) / rate
    price = sp.Piecewise((7 - 10 * rate, rate <= kink), (both, True))
    return solve(Demand(price, max_rate=sp.Rational(107, 20)), servers=1)


def optimum_by_value_iteration():
    """The least and the greatest gain of the last round, which enclose the optimum."""
    values, clock = np.zeros(STATES), B.sum() + 1
    for _ in range(5000):
        charges = -np.diff(values)
        sales = (np.maximum(B - A * charges[:, None], 0) ** 2 / (4 * A)).sum(axis=1)
        gains = np.append(sales, 0) + np.append(0, charges) - np.arange(STATES)
        values += gains / clock
    return gains.min(), gains.max()


def static_by_search(cutoff):
    """The best objective with this cutoff, and its two prices."""
    states = np.arange(cutoff + 2)

    def loss(prices):
        rates = np.maximum(B - A * prices, 0)
        law = rates.sum() ** states
        return (law @ states - law[:-1].sum() * rates @ prices) / law.sum()

    prices = brute(loss, [(1, 2.2), (1, 7)], Ns=25)
    return -loss(prices), prices


def test_two_solvers_find_the_figures_on_the_page(merged):
    optimum, static = merged.dynamic.objective, merged.best_static.objective
    assert optimum_by_value_iteration() == pytest.approx((optimum, optimum), rel=1e-9)
    found = {cutoff: static_by_search(cutoff) for cutoff in range(STATES)}
    cutoff = max(found, key=lambda each: found[each][0])
    best, (first, second) = found[cutoff]
    assert (best, cutoff) == (pytest.approx(static, rel=1e-7), merged.best_static.cutoff)
    assert static / optimum < 7 / 8

    page = " ".join(page_sources()["beyond.least-share-mhr"].split())
    assert f"the optimum is {optimum:.5f}" in page
    assert f"the prices {first:.2f} and {second:.2f} and the cutoff {cutoff}" in page
    assert f"earns {static:.6f}, or {static / optimum:.2%}" in page
