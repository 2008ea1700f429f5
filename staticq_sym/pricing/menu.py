"""A demand with finitely many prices worth charging: a sample, or a discrete distribution.

A customer buys at any price up to their valuation, so only the valuations themselves are worth
charging. In each state the dynamic policy maximises revenue less a cost for each sale, and so picks
a corner of the concave hull of the points (rate, revenue). The hull is therefore all that the
dynamic solver needs, and nothing is smoothed. A static price can be any point, on the hull or not.
"""

from collections.abc import Callable

import numpy as np

from staticq_sym.pricing.curves import Curve, Floats, Index

MAX_PRICES = 1_000_000


class Menu:
    """Falling positive `prices`, and the rising `rates` at which customers accept them.

    As a `RegularDemand` it is the hull: between two corners, the mix of their prices.

    >>> Menu(np.array([9.0, 5.0, 4.0]), np.array([1.0, 2.0, 3.0])).corners
    array([0, 2])
    """

    def __init__(self, prices: Floats, rates: Floats) -> None:
        gains = np.diff(np.maximum.accumulate(rates), prepend=0.0) > 0
        self.prices, self.rates = prices[gains], rates[gains]
        self._halfway = (self.rates[:-1] + self.rates[1:]) / 2
        self.corners = _hull(self.rates, self.rates * self.prices)
        self._rates = np.append(0.0, self.rates[self.corners])
        self._revenues = self._rates * np.append(0.0, self.prices[self.corners])
        self._slopes = np.diff(self._revenues) / np.diff(self._rates)
        self._slopes[0] = self.prices[self.corners[0]]

    @property
    def largest_rate(self) -> float:
        return float(self.rates[-1])

    def price(self, rate: Floats) -> Floats:
        rate = np.maximum(rate, self._rates[1])
        return np.asarray(np.interp(rate, self._rates, self._revenues) / rate)

    def marginal_revenue(self, rate: Floats) -> Floats:
        return np.asarray(self._slopes[self._rates[1:-1].searchsorted(rate)])

    def best_rate(self, cost: Floats) -> Floats:
        """The rate that maximises revenue less `cost` for each sale; of two, the lower."""
        return np.asarray(
            self._rates[self._slopes.size - self._slopes[::-1].searchsorted(cost, "right")]
        )

    def nearest(self, rate: Floats) -> Index:
        """The entries whose rates are nearest to these."""
        return np.asarray(self._halfway.searchsorted(rate))


class PostedPrices(Menu):
    """A menu as the static solvers see it: each of its rates has its own price, not the hull's."""

    def __init__(self, menu: Menu) -> None:
        vars(self).update(vars(menu))

    def price(self, rate: Floats) -> Floats:
        return np.asarray(self.prices[self.nearest(rate)])


def best_rate_among(rates: Floats, curve: Curve, objective: Callable[[Floats], Floats]) -> float:
    """The rate of a menu with the best static `objective`, which is tried on few of them.

    Blocking and waiting rise with the rate. So an entry can beat one of a lower rate by no more
    than the revenue that it would add if nobody were turned away.
    """
    revenue = rates * curve.price(rates)
    before = np.maximum.accumulate(np.append(-np.inf, revenue[:-1]))
    entries = np.flatnonzero(revenue > before)
    entries = entries[revenue[entries] >= objective(rates[entries[-1:]]) * (1 - 1e-12)]
    revenue, values = revenue[entries], np.full(len(entries), -np.inf)
    step = 1 << (len(entries) - 1).bit_length()
    starts = new = np.zeros(1, dtype=np.intp)
    while True:
        if new.size:
            values[new] = objective(rates[entries[new]])
        if step == 1:
            return float(rates[entries[values.argmax()]])
        most = revenue[np.minimum(starts + step, len(entries)) - 1]
        starts = starts[values[starts] + (most - revenue[starts]) + 1e-13 * most >= values.max()]
        step //= 2
        new = starts[starts + step < len(entries)] + step
        starts = np.append(starts, new)


def _hull(rates: Floats, revenues: Floats) -> Index:
    """The corners of the least concave function through the origin that lies above the points."""
    corners = [(-1, 0.0, 0.0, np.inf)]
    for index, (rate, revenue) in enumerate(zip(rates.tolist(), revenues.tolist(), strict=True)):
        while (slope := (revenue - corners[-1][2]) / (rate - corners[-1][1])) >= corners[-1][3]:
            corners.pop()
        corners.append((index, rate, revenue, slope))
    return np.array([corner[0] for corner in corners[1:]])
