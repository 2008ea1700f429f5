import numpy as np
import pytest

from staticq_sym.numeric import chain


def test_a_batch_is_solved_as_its_members_are():
    rates = np.array([[0.5, 3, 1], [2, 0, 1]])
    batch = chain.solve(rates, 2).probabilities
    assert batch[0] == pytest.approx(np.array([8, 4, 6, 3]) / 21)
    assert batch[1] == pytest.approx([1 / 3, 2 / 3, 0, 0])


def test_the_stay_is_the_congestion_ratio_and_is_defined_at_rate_zero():
    solved = chain.static([0, 1.5], servers=2, cutoff=4)
    assert solved.stay == pytest.approx([1, solved.mean_in_system[1] / 1.5])


def test_the_grid_finds_the_higher_of_two_peaks_and_a_maximum_at_an_end():
    assert chain.maximise(lambda x: x * np.sin(x), 0, 10)[0] == pytest.approx(7.9786657)
    assert chain.maximise(lambda x: -x, 1, 2) == (1, -1)


def test_the_best_policy_reaches_the_known_optimum():
    def objective(policy):
        return policy.revenue(lambda rates: 19 / 10 - rates / 10) - policy.mean_in_system

    best = chain.best_policy(objective, servers=1, states=3, top_rate=19)
    assert best.rates[:2] == pytest.approx([np.sqrt(10) - 1, 0], rel=1e-10)
