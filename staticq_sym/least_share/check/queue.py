"""A static policy's throughput θ and mean number waiting Lq, as ratios of whole polynomials."""

from dataclasses import dataclass
from functools import lru_cache
from math import prod
from typing import Any

from flint import arb, fmpz_poly

from staticq_sym.least_share.check.reading import whole

MAX_CUTOFF = 500


@dataclass(frozen=True)
class Queue:
    """θ is `served`/`total` and Lq is `waiting`/`total`, at the arrival rate."""

    total: fmpz_poly
    served: fmpz_poly
    waiting: fmpz_poly


@lru_cache(maxsize=1024)
def queue(servers: int, cutoff: int) -> Queue:
    """
    >>> queue(servers=2, cutoff=2)
    Queue(total=x^3 + 2*x^2 + 4*x + 4, served=2*x^3 + 4*x^2 + 4*x, waiting=x^3)
    """
    busy = [min(state, servers) for state in range(cutoff + 2)]
    weights = [prod(busy[state + 1 :]) for state in range(cutoff + 2)]
    return Queue(
        fmpz_poly(weights),
        fmpz_poly([busy[state] * weight for state, weight in enumerate(weights)]),
        fmpz_poly([(state - busy[state]) * weight for state, weight in enumerate(weights)]),
    )


def read_cutoff(entry: Any, servers: int) -> int:
    return whole(entry, servers - 1, MAX_CUTOFF)


def admitted(servers: int, rate: arb) -> arb:
    """1 − B(C, λ): the share of arrivals that get in, if nobody may wait."""
    loss = queue(servers, servers - 1)
    return loss.served(rate) / loss.total(rate) / rate
