"""Products and recurrences along the states of many chains at once. States lie along axis 0."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from staticq_sym.pricing.curves import Floats

#: From this many chains on, a Python loop over the states is the faster way.
_WIDE = 128


def running(operation: np.ufunc, values: Floats) -> Floats:
    """`operation.accumulate` along the states, in place. NumPy's own is slow on a wide array."""
    if values.shape[1] < _WIDE:
        operation.accumulate(values, out=values)
    else:
        for before, row in pairwise(values):
            operation(before, row, out=row)
    return values


def weights(ratios: Floats) -> Floats:
    """Stationary weights, 1 at the mode, from the decreasing ratios of each to the one before.

    Multiplying outward from the mode cannot overflow, however many servers there are.

    >>> weights(np.array([[4.0], [0.5]])).ravel()
    array([0.25, 1.  , 0.5 ])
    """
    result = np.ones((len(ratios) + 1, ratios.shape[1]))
    result[1:] = running(np.multiply, np.minimum(ratios, 1))
    result[:-1] *= running(np.multiply, 1 / np.maximum(ratios[::-1], 1))[::-1]
    return result


def recur(factor: Floats, term: Floats) -> Floats:
    """x[i] = factor[i]·x[i − 1] + term[i], from x[0] = term[0]. Overwrites both arguments.

    >>> recur(np.full((3, 1), 2.0), np.ones((3, 1))).ravel()
    array([1., 3., 7.])
    """
    if term.shape[1] >= _WIDE:
        for i in range(1, len(term)):
            term[i] += factor[i] * term[i - 1]
        return term
    step = 1
    while step < len(term):
        term[step:] += factor[step:] * term[:-step]
        factor[step:] = factor[step:] * factor[:-step]
        step *= 2
    return term


def by_cutoff(rate: Any, servers: int, cutoffs: int) -> Iterator[tuple[Any, Any]]:
    """The throughput and the mean number waiting with cutoff 0, 1, ..., by Erlang's recursion.

    `rate` is a float or an array, with μ = 1. Each cutoff adds one state, whose weight is `odds`
    times that of all the states before it.

    >>> list(by_cutoff(1.0, servers=1, cutoffs=3))[-1]
    (0.75, 0.75)
    """
    full, waiting = 1.0, 0.0
    for state in range(1, cutoffs + 1):
        busy = min(state, servers)
        odds = full * rate / busy
        full, waiting = odds / (1 + odds), (waiting + (state - busy) * odds) / (1 + odds)
        yield rate / (1 + odds), waiting


def time_shares(rates: Floats, servers: int) -> Floats:
    """The stationary law of one chain with μ = 1, on the states whose falling `rates` are given.

    >>> time_shares(np.array([3.0, 0.0]), 1)
    array([0.25, 0.75])
    """
    busy = np.minimum(np.arange(1, len(rates)), servers)
    with np.errstate(under="ignore"):
        law = weights((rates[:-1] / busy)[:, None]).ravel()
        return np.asarray(law / law.sum())
