"""The best static policy, and the best one at a given rate, for the sojourn penalty.

In the units of `sojourn`, let F(λ) be the gain at the rate λ with its best cutoff, and r = λp(λ).
Blocking and waiting rise with the rate, so between λ₁ and λ₂

    F ≤ F(λ₁) + (r(λ₂)/r(λ₁) − 1)·p(λ₁)·min(λ₁, C).

Intervals that cannot beat the best F seen are dropped, and the others are halved until they are
too narrow, or F too flat on them, for two peaks in one to differ in the tenth digit. F's kinks
point downward, so each fall of its slope through zero is a peak, which is found by bisection.
"""

from dataclasses import dataclass, replace

import numpy as np

from staticq_sym.core.errors import InputError
from staticq_sym.pricing.curves import LEAST_RATE, Flags, Floats
from staticq_sym.pricing.market import room
from staticq_sym.pricing.menu import best_rate_among
from staticq_sym.pricing.sojourn import SojournMarket
from staticq_sym.pricing.static import MAX_PLACES, StaticPolicy
from staticq_sym.pricing.threshold import Load, load, queue

_NARROW = 1e-6
_MOST_INTERVALS = 4096
_ROUNDING = 1e-14
_BISECTIONS = 50
#: Below this rate the number waiting, which goes as its square, underflows.
_NO_WAIT = 1e-140


@dataclass(frozen=True)
class _Points:
    """Some rates, each with its best number of places to wait in."""

    rate: Floats
    price: Floats
    places: Floats
    revenue: Floats
    wait: Floats
    rising: Floats

    @property
    def gain(self) -> Floats:
        return self.revenue - self.wait


def best_static(market: SojournMarket, cutoff: int | None = None) -> StaticPolicy:
    """The best static policy over every rate, and over every cutoff unless one is given."""
    servers, places = room(market.servers, cutoff)
    confined = replace(market, servers=servers)
    with np.errstate(all="ignore"):
        if market.listed is None:
            rates = _peaks(confined, places)
            rate = rates[_points(confined, places, rates).gain.argmax()]
        else:
            rate = best_rate_among(
                market.listed, market.curve, lambda at: _points(confined, places, at).gain
            )
        return _policy(market, cutoff, rate)


def matched_static(market: SojournMarket, rate: float, cutoff: int | None = None) -> StaticPolicy:
    """The static policy at `rate`, in the user's units, or at the nearest rate of a menu."""
    rate /= market.service_rate
    if market.listed is not None:
        rate = market.listed[np.abs(market.listed - rate).argmin()]
    with np.errstate(all="ignore"):
        return _policy(market, cutoff, rate)


def _peaks(market: SojournMarket, places: int | None) -> Floats:
    left, right = _candidates(market, places)
    ends = np.union1d(left, right)
    seen = _points(market, places, ends)
    rises = [seen.rising[np.searchsorted(ends, each)] > 0 for each in (left, right)]
    left, right = (each[rises[0] & ~rises[1]] for each in (left, right))
    for _ in range(_BISECTIONS):
        middle = (left + right) / 2
        rising = _points(market, places, middle).rising > 0
        left, right = np.where(rising, middle, left), np.where(rising, right, middle)
    # The highest rate is a candidate too: the slope may still be positive there.
    return np.append(right, market.top)


def _policy(market: SojournMarket, cutoff: int | None, rate: float) -> StaticPolicy:
    servers, places = room(market.servers, cutoff)
    point = _points(replace(market, servers=servers), places, np.array([rate]))
    chain = queue(load(point.rate, servers), servers, point.places)
    return StaticPolicy(
        *market.account(point.revenue.item(), point.wait.item()),
        float(rate * market.service_rate),
        market.users_price(point.price).item(),
        servers - 1 + int(point.places.item()),
        chain.throughput.item() * market.service_rate,
        point.wait.item() / market.service_rate,
        chain.throughput.item() / market.servers,
        chain.blocking.item(),
    )


def _candidates(market: SojournMarket, places: int | None) -> tuple[Floats, Floats]:
    """The ends of narrow intervals, one of which holds the best rate."""
    rates, best = [market.top], _points(market, places, np.array([market.top])).gain.item()
    while rates[-1] > LEAST_RATE:
        rates.append(rates[-1] / 2)
        point = _points(market, places, np.array(rates[-1:]))
        best = max(best, point.gain.item())
        if (point.rate * point.price).item() < best:
            break
    if places and rates[-1] < _NO_WAIT:
        rule = "is too high for this market: at every price, the wait costs more than the revenue"
        raise InputError("cutoff", market.servers - 1 + places, rule)
    left, right = np.array(rates[1:]), np.array(rates[:-1])
    while True:
        low = _points(market, places, left)
        best = max(best, low.gain.max())
        growth = right * market.curve.price(right) / (left * low.price) - 1
        bound = low.gain + (growth + _ROUNDING) * low.price * np.minimum(left, market.servers)
        alive = bound >= best * (1 - _ROUNDING)
        left, right = left[alive], right[alive]
        if len(left) > _MOST_INTERVALS or right[0] < left[0] * (1 + _NARROW):
            return left, right
        middle = np.sqrt(left) * np.sqrt(right)
        left, right = np.append(left, middle), np.append(middle, right)


def _points(market: SojournMarket, fixed: int | None, rate: Floats) -> _Points:
    price, loads = market.curve.price(rate), load(rate, market.servers)
    places = _best_places(market, loads, price) if fixed is None else np.full_like(rate, fixed)
    chain = queue(loads, market.servers, places)
    served, wait = chain.throughput, chain.waiting / chain.throughput
    # With θ the throughput, the gain pθ − Lq/θ rises exactly when the occupancy objective would,
    # at the price pθ + Lq/θ and θ times the markup.
    rising = chain.slope(price * served + wait, market.curve.markup(rate) * served)
    return _Points(rate, price, places, price * served, wait, rising)


def _best_places(market: SojournMarket, loads: Load, price: Floats) -> Floats:
    """Place n pays exactly when p·(λ/C)·E[idle servers] > n/C − (the mean wait without it).

    The left side falls with n and the right side rises, so the last such n is the best.
    """
    servers = market.servers

    def pays(places: Floats) -> Flags:
        shorter = queue(loads, servers, places - 1)
        earned = price * loads.rate * queue(loads, servers, places).idle
        return np.asarray(earned > places - servers * shorter.waiting / shorter.throughput)

    low, high = np.zeros_like(price), np.ones_like(price)
    while (more := pays(high)).any():
        low, high = np.where(more, high, low), np.where(more, 2 * high, high)
        if high.max() > MAX_PLACES:
            rule = "is too small for the prices: the best cutoff could pass 1e15"
            raise InputError("cost", market.cost, rule)
    while (high - low > 1).any():
        middle = np.ceil((low + high) / 2)
        more = pays(middle)
        low, high = np.where(more, middle, low), np.where(more, high, middle)
    return low
