"""A second opinion on the formulas: solve the generator matrix, and maximise on a grid.

No product form and no closed form is used here. Units are μ = 1. The matrices are dense, so this
is for chains of up to a few hundred states. Leading axes of an array are a batch of policies.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

_GRID_POINTS = 33
_ZOOMS = 8
_SWEEPS = 2
_STENCIL = 2e-3


@dataclass(frozen=True)
class Chain:
    """The stationary behaviour of a policy that has `rates[i]` in state i, and 0 after the last."""

    rates: Floats
    probabilities: Floats
    blocking: Floats
    throughput: Floats
    mean_in_system: Floats
    #: Over the states that admit: an arrival's expected stay, weighted by their probability.
    stay: Floats

    @property
    def mean_sojourn(self) -> Floats:
        return self.mean_in_system / self.throughput

    @property
    def variance(self) -> Floats:
        states = np.arange(self.probabilities.shape[-1])
        return np.asarray(self.probabilities @ states**2 - self.mean_in_system**2)

    def revenue(self, price: Callable[[Floats], Floats]) -> Floats:
        earned = self.rates * price(self.rates) * self.probabilities[..., :-1]
        return np.asarray(earned.sum(axis=-1))


@np.errstate(under="ignore")
def law(births: Floats, deaths: ArrayLike) -> Floats:
    """Solve πQ = 0 with the probabilities summing to 1. `deaths` starts with that from state 1."""
    states = np.arange(births.shape[-1] + 1)
    generator = np.zeros((*births.shape[:-1], states.size, states.size))
    generator[..., states[:-1], states[1:]] = births
    generator[..., states[1:], states[:-1]] = deaths
    generator[..., states, states] = -generator.sum(axis=-1)
    generator[..., 0] = 1  # One balance equation is redundant, and gives way to the sum.
    unit = (states == 0).astype(float)
    return np.asarray(np.linalg.solve(np.swapaxes(generator, -1, -2), unit), dtype=float)


@np.errstate(under="ignore")
def solve(rates: ArrayLike, servers: int) -> Chain:
    """The chain of a policy.

    >>> solve([2, 1], servers=1).probabilities.round(6).tolist()
    [0.2, 0.4, 0.4]
    """
    births = np.asarray(rates, dtype=float)
    states = np.arange(births.shape[-1] + 1)
    probabilities = law(births, np.minimum(states[1:], servers))
    admitting = probabilities[..., :-1]
    return Chain(
        births,
        probabilities,
        probabilities[..., -1],
        (admitting * births).sum(axis=-1),
        probabilities @ states,
        admitting @ np.maximum(1, states[1:] / servers),
    )


def static(rate: ArrayLike, servers: int, cutoff: int) -> Chain:
    """The chain of the static policy.

    >>> round(float(static(1, servers=1, cutoff=2).blocking), 6)
    0.25
    """
    return solve(np.multiply.outer(np.asarray(rate, dtype=float), np.ones(cutoff + 1)), servers)


@np.errstate(under="ignore")
def maximise(function: Callable[[Floats], Floats], low: float, high: float) -> tuple[float, float]:
    """Where a function of an array is highest and how high, on ever finer grids.

    >>> [round(each, 6) for each in maximise(lambda x: x * (1 - x), 0, 3)]
    [0.5, 0.25]
    """
    for _ in range(_ZOOMS):
        grid = np.linspace(low, high, _GRID_POINTS)
        heights = function(grid)
        best = int(np.argmax(heights))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, _GRID_POINTS - 1)]
    return float(grid[best]), float(heights[best])


def sharpen(function: Callable[[Floats], Floats], peak: float) -> float:
    """A smooth peak's place to about 11 digits, by Newton's method, where a grid stops at 7."""
    step = _STENCIL * peak
    far_left, left, middle, right, far_right = function(peak + step * np.arange(-2, 3))
    slope = (8 * (right - left) - (far_right - far_left)) / 12
    return float(peak - step * slope / (left - 2 * middle + right))


def worst_revenue(servers: int, cutoff: int) -> float:
    """The least share of arrivals admitted, over rates from 0 to C."""
    return 1 - maximise(lambda rate: static(rate, servers, cutoff).blocking, 0, servers)[1]


def worst_congestion(servers: int, cutoff: int) -> float:
    """g(γ, C). By Little's law E[L]/λ is `Chain.stay`, which is defined at λ = 0 too."""
    return maximise(lambda rate: static(rate, servers, cutoff).stay, 0, servers)[1]


def worst_sojourn(servers: int, cutoff: int) -> float:
    """The longest mean sojourn, over rates from 0 to C."""

    def sojourn(rate: Floats) -> Floats:
        chain = static(rate, servers, cutoff)
        return chain.stay / (1 - chain.blocking)

    return maximise(sojourn, 0, servers)[1]


def slope_degree(cutoff: int) -> int:
    """The degree of the numerator of f′ for one server, by NumPy's polynomial arithmetic."""
    weights = static(1, 1, cutoff).probabilities
    total, customers = Polynomial(weights), Polynomial((np.arange(cutoff + 2) * weights)[1:])
    return int((customers.deriv() * total - customers * total.deriv()).trim(1e-12).degree())


def best_policy(
    objective: Callable[[Chain], Floats], servers: int, states: int, top_rate: float
) -> Chain:
    """The best rates for the first few states, improved one state at a time on a grid."""
    rates = np.ones(states)

    def with_rate(state: int) -> Callable[[Floats], Floats]:
        changed = np.arange(states) == state
        return lambda rate: objective(solve(np.where(changed, rate[:, None], rates), servers))

    for _ in range(_SWEEPS):
        for state in reversed(range(states)):
            # A policy that never sells has no sojourn time, so state 0 keeps a positive rate.
            rates[state] = maximise(with_rate(state), 0 if state else 1e-9, top_rate)[0]
    rates[0] = sharpen(with_rate(0), rates[0])
    return solve(rates, servers)
