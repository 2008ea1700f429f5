"""A demand that is slow to evaluate, as a table of polynomials that the solvers can search.

The rates are cut into cells, at first one for each power of 2. When a rate is first asked for, its
cell gets polynomials for the price and the marginal revenue, and is halved until their last
Chebyshev coefficients are down to rounding. Both functions are monotone, so no feature can hide
between the nodes. A cell is a range of bit patterns, since positive floats are ordered as those
are; the narrowest is a single float.
"""

import threading
from collections.abc import Callable, Iterable

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike, NDArray

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.pricing.curves import Floats

_NODES = 24
_ORDERS = np.arange(_NODES)
_PLACES = (1 - np.cos(np.pi * _ORDERS / (_NODES - 1))) / 2
_FEWEST_FLOATS = 1024
_MOST_CELLS = 20_000
_FEW_RATES = 200
_LEAST, _HUGE = 1e-305, 1e300
_EXTENDING = threading.RLock()


class TabulatedDemand:
    """A `RegularDemand`. Regularity is not checked.

    `exact` gives a row (price, marginal revenue) for each of some rates. They are smooth between
    the `breaks`. `noise` gives their relative error in a cell, from its two ends.

    >>> from staticq_sym import optimal_dynamic
    >>> uniform = TabulatedDemand(lambda rates: [(10 - x, 10 - 2 * x) for x in rates], 10.0)
    >>> round(optimal_dynamic(uniform, servers=1).objective, 10)
    5.8083254158
    """

    def __init__(
        self,
        exact: Callable[[Floats], ArrayLike],
        largest_rate: float,
        breaks: Iterable[float] = (),
        noise: Callable[[float, float], float] = lambda low, high: 2e-16,
    ) -> None:
        self.exact, self.largest_rate, self._noise = exact, largest_rate, noise
        ends = np.array([*np.ldexp(1.0, np.arange(-1020, 1020)), *breaks, largest_rate])
        self._ends = np.unique(ends[ends <= largest_rate]).view(np.int64)
        self._halved: set[tuple[int, int]] = set()
        # Each cell's first and last bit pattern, and its coefficients. A dummy cell at 0 gives
        # every rate a cell to its left.
        self._cells = np.zeros((2, 1), dtype=np.int64), np.zeros((2, 1, 1))

    def price(self, rate: Floats) -> Floats:
        return self._look_up(rate, 0)

    def marginal_revenue(self, rate: Floats) -> Floats:
        return self._look_up(rate, 1)

    def _look_up(self, rate: Floats, column: int) -> Floats:
        # A NaN counts as the least rate.
        flat = np.minimum(np.fmax(np.ravel(rate).astype(float), _LEAST), self.largest_rate)
        bits = flat.view(np.int64)
        while True:
            (first, last), coefficients = self._cells
            cell = first.searchsorted(bits, "right") - 1
            low, high = first[cell], last[cell]
            if not (missing := bits > high).any():
                break
            with _EXTENDING, np.errstate(all="ignore"):
                self._extend(np.unique(bits[missing]))
        place, series = 2 * (bits - low) / np.maximum(high - low, 1) - 1, coefficients[column]
        if len(flat) <= _FEW_RATES:  # For few rates, NumPy's overhead outweighs the cosines.
            terms = series[1:, cell] * np.cos(_ORDERS[1 : len(series), None] * np.arccos(place))
            rest = terms.sum(axis=0)
        else:  # Clenshaw's recurrence.
            later, latest, twice = np.zeros_like(place), np.zeros_like(place), 2 * place
            for row in series[:0:-1]:
                later, latest = row.take(cell) + twice * later - latest, later
            rest = place * later - latest
        return np.asarray(series[0, cell] + rest).reshape(np.shape(rate))

    def _extend(self, wanted: NDArray[np.int64]) -> None:
        ends, coefficients = self._cells
        wanted = wanted[wanted > ends[1, ends[0].searchsorted(wanted, "right") - 1]]
        new_ends, new = (
            [ends],
            [np.pad(coefficients, ((0, 0), (0, _NODES - coefficients.shape[1]), (0, 0)))],
        )
        while wanted.size:
            if ends.shape[1] + len(new) + len(self._halved) > _MOST_CELLS:
                raise ConvergenceError("the demand is too rough to follow in floating point")
            low, high, series = self._cell_of(int(wanted[0]))
            new_ends.append(np.array([[low], [high]]))
            new.append(series[..., None])
            wanted = wanted[wanted > high]
        ends, coefficients = np.hstack(new_ends), np.dstack(new)
        order, used = (
            ends[0].argsort(),
            np.flatnonzero(coefficients.any(axis=(0, 2))).max(initial=0),
        )
        self._cells = ends[:, order], np.ascontiguousarray(coefficients[:, : used + 1, order])

    def _cell_of(self, bits: int) -> tuple[int, int, Floats]:
        above = int(self._ends.searchsorted(bits))
        low, high = int(self._ends[above - 1]) + 1, int(self._ends[above])
        while high - low >= _FEWEST_FLOATS:
            if (low, high) not in self._halved and (series := self._fit(low, high)) is not None:
                return low, high, series
            self._halved.add((low, high))
            middle = (low + high) // 2
            low, high = (low, middle) if bits <= middle else (middle + 1, high)
        return bits, bits, np.pad(self._values(np.array([bits])).T, ((0, 0), (0, _NODES - 1)))

    def _fit(self, low: int, high: int) -> Floats | None:
        steps = np.rint(_PLACES * (high - low)).astype(np.int64)
        values = self._values(low + steps)
        basis = chebyshev.chebvander(2 * steps / (high - low) - 1, _NODES - 1)
        # Fit the differences from one of the values, so that a constant price has no rounding.
        series = np.linalg.solve(basis, values - values[_NODES // 2])
        series[0] += values[_NODES // 2]
        noise = self._noise(*np.array([low, high]).view(np.float64))
        size = np.abs(values).sum(axis=1)
        fits = np.abs(series[-3:]).max() <= 16 * noise * size.min() + 1 / _HUGE
        # Terms that are only rounding are dropped, which makes a straight line quick to look up.
        series[1:][np.abs(series[1:]) < 1e-16 * np.abs(values).max(axis=0)] = 0
        return np.asarray(series.T) if fits else None

    def _values(self, bits: NDArray[np.int64]) -> Floats:
        values = np.asarray(self.exact(bits.view(np.float64)), dtype=float)
        return np.asarray(np.clip(np.nan_to_num(values, nan=-_HUGE), -_HUGE, _HUGE))
