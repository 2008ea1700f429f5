"""What static policies earn, and whether any policy can earn more than a goal, in floats."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.recurrence import by_cutoff

#: Called with the work done so far and the whole of it.
Progress = Callable[[int, int], None]
#: The step between the logarithms of the rates in a table.
STEP = 0.01
#: Room for the checker's rounding, which differs from ours.
MARGIN = 1e-9
_MAX_STATES = 2000


def rounded(number: float, digits: int = 4) -> float:
    """A number that is short to write down."""
    return float(f"{number:.{digits}g}")


@lru_cache(maxsize=100_000)
def flow(servers: int, rate: float, cutoff: int) -> tuple[float, float]:
    """The throughput and the mean number waiting.

    >>> flow(servers=1, rate=1.0, cutoff=2)
    (0.75, 0.75)
    """
    return list(by_cutoff(rate, servers, cutoff + 1))[-1]


@lru_cache(maxsize=2)
def table(servers: int) -> tuple[Floats, Floats, Floats]:
    """Rates, and `flow` at each of them, with a row for each number of waiting places from 0."""
    rates = np.exp(np.arange(-4, math.log(2000 * servers), STEP))
    rows = list(by_cutoff(rates, servers, 3 * servers + 29))
    throughputs, lines = np.array(rows[servers - 1 :]).swapaxes(0, 1)
    return rates, throughputs, lines


def admitted(servers: int, rate: float) -> float:
    """The share of arrivals that get in, if nobody may wait."""
    return flow(servers, rate, servers - 1)[0] / rate


def within(
    goal: float, least: Callable[[float], float], level: float, cost: float, servers: int
) -> bool:
    """Whether the checker's test that no policy earns more than `goal` is going to pass."""
    if level + servers * max(least(level), 0) <= goal:
        return True
    room = goal
    for state in range(1, _MAX_STATES):
        if room <= 0:
            break
        following = goal + cost * max(state - servers, 0) - min(state, servers) * least(room)
        if state >= servers and (following >= room or cost == 0):
            return following >= room
        room = following
    return False
