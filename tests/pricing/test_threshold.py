from fractions import Fraction

import numpy as np
import pytest

from staticq_sym.pricing.threshold import best_places, load, queue


def exact(rate, servers, places, price):
    weights = [Fraction(1)]
    for state in range(1, servers + places + 1):
        weights.append(weights[-1] * rate / min(state, servers))
    earned = (w * (price * min(i, servers) - max(i - servers, 0)) for i, w in enumerate(weights))
    return sum(earned) / sum(weights)


@pytest.mark.parametrize("servers", [1, 4])
@pytest.mark.parametrize("traffic", [1e-6, 0.5, 0.97, 1 - 1e-9, 1, 1 + 1e-12, 1.3, 1e5])
def test_objective_slope_and_cutoff_match_exact_sums(servers, traffic):
    rate, price, step = Fraction(traffic * servers), Fraction(73, 10), Fraction(1, 10**30)
    objectives = [exact(rate, servers, places, price) for places in range(32)]
    with np.errstate(all="ignore"):
        loads, prices = load(np.array([float(rate)]), servers), np.array([7.3])
        assert best_places(loads, servers, prices) == objectives.index(max(objectives))
        for places in 0, 1, 9:
            chain = queue(loads, servers, np.array([float(places)]))
            slope = (exact(rate * (1 + step), servers, places, price) - objectives[places]) / step
            assert chain.objective(prices) == pytest.approx(float(objectives[places]), 1e-12, 0)
            assert chain.slope(prices, 0 * prices) == pytest.approx(float(slope), 1e-11, 1e-14)
