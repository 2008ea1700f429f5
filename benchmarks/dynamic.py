"""`optimal_dynamic` against QuantEcon, and how `tables` grows with its replications."""

import math
import tracemalloc
from fractions import Fraction

import numpy as np
from measure import Ratio, seconds
from quantecon.markov import DiscreteDP

from staticq_sym import Linear, optimal_dynamic
from staticq_sym.api.tables import tables
from staticq_sym.certified.optimum import certified_optimum
from staticq_sym.certified.optimum_demand import Market
from staticq_sym.pricing.experiment import draw

INSTANCES = 1000
RATES = 401
DISCOUNT = 1 - 1e-8


def discrete_dp(a: float, b: float, states: int) -> DiscreteDP:
    """One server with linear demand, uniformised, on a grid of rates. The last state is full."""
    rates, state = np.linspace(0, b, RATES), np.arange(states)
    rewards = np.outer(state < states - 1, rates * (b - rates) / a) - state[:, None]
    moves = np.zeros((states, RATES, states))
    moves[state[:-1], :, state[1:]] = rates / (b + 1)
    moves[state[1:], :, state[:-1]] = 1 / (b + 1)
    moves[state, :, state] = 1 - moves.sum(axis=2)
    return DiscreteDP(rewards, moves, DISCOUNT)


def against_quantecon() -> list[Ratio]:
    """On Section 5's linear instances, the first replaced by a = 1, b = 10.

    QuantEcon gets the least number of states that serves the whole batch. Its time when told what
    each instance needs is shown too. Building its arrays is not timed.
    """
    a, b, _ = draw("linear", np.random.PCG64(0), INSTANCES).T
    a[0], b[0] = 1, 10
    found = optimal_dynamic(Linear(a, b), 1)
    ours = seconds(lambda: optimal_dynamic(Linear(a, b), 1), repeats=20) / INSTANCES

    times, told_times, errors, peer_errors = [], [], [], []
    for index, states in enumerate(found.states):
        problem = discrete_dp(a[index], b[index], found.states.max())
        objective = problem.solve().v[0] * (1 - DISCOUNT)
        times.append(seconds(problem.solve, repeats=3))
        told_times.append(seconds(discrete_dp(a[index], b[index], states).solve, repeats=3))
        market = Market("linear", Fraction(a[index]), Fraction(b[index]))
        exact = certified_optimum(market, found.opportunity_costs[index, :states], 20).lower
        errors.append(float(abs(Fraction(found.objective[index]) / exact - 1)))
        peer_errors.append(abs(objective / float(exact) - 1))
    if not np.median(peer_errors) < 1e-3:
        raise ArithmeticError("QuantEcon and optimal_dynamic solve different problems")

    peer, told = float(np.mean(times)), np.mean(told_times)
    return [
        Ratio(
            "QuantEcon / optimal_dynamic, for each of 1,000 instances",
            peer / ours,
            f"{1e6 * peer:.0f} µs / {1e6 * ours:.1f} µs; {1e6 * told:.0f} µs if told the states",
            at_least=30,
        ),
        Ratio(
            "correct digits of optimal_dynamic, at its worst",
            -math.log10(max(errors)),
            f"error {max(errors):.0e}; QuantEcon's median {np.median(peer_errors):.0e},"
            f" and {peer_errors[0]:.0e} at a = 1, b = 10",
            at_least=10,
        ),
    ]


def allocated(replications: int) -> float:
    """The peak megabytes of a run, without the interpreter's own, which would hide any growth."""
    tracemalloc.start()
    try:
        tables(replications)
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def tenfold_replications() -> list[Ratio]:
    less, more = seconds(lambda: tables(1000), 3), seconds(lambda: tables(10_000), 2)
    small, large = allocated(1000), allocated(10_000)
    name = "tables: 10,000 / 1,000 replications"
    return [
        Ratio(f"{name}, time", more / less, f"{more:.2f} s / {less:.2f} s", at_most=12),
        Ratio(f"{name}, memory", large / small, f"{large:.1f} MB / {small:.1f} MB", at_most=2),
    ]


def ratios() -> list[Ratio]:
    return [*against_quantecon(), *tenfold_replications()]
