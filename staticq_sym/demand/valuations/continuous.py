"""The demand of a continuous distribution of valuations, from SciPy's functions for it.

The price at the rate λ is the valuation that a share λ/Λ of customers exceed, and the marginal
revenue is that price less P(valuation > price)/density. Regularity says that it rises with the
price, and is tried on a grid. Where it fails among the prices worth charging, or where one price
has a mass of its own, the demand becomes a fine `Menu`, which needs no regularity.
"""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from staticq_sym.demand.tabulated import TabulatedDemand
from staticq_sym.demand.valuations.reading import Reading, refuse
from staticq_sym.pricing.curves import Flags, Floats
from staticq_sym.pricing.menu import Menu

MAX_SECONDS = 20
#: The shares of buyers at which the price is asked for: the body, and then ever deeper in the tail.
_BODY = np.concatenate([1 - np.geomspace(1e-9, 0.02, 16), np.linspace(0.97, 0.05, 47)])
_TAIL = np.concatenate([np.geomspace(0.04, 1.1e-13, 60), np.geomspace(1.1e-14, 1.1e-280, 60)])
#: Into how many parts the prices between those are cut, to try regularity and to make a menu.
_TRIED, _LISTED = 16, 512
#: A menu gains this many prices in each of this many rounds, where it fits worst.
_ADDED, _ROUNDS = 256, 40
#: A relative change of price that is beyond the error of SciPy's inverse functions.
_NUDGE = 1e-11


def read_continuous(law: Any, arrivals: float, monotone_hazard: bool, rough: bool) -> Reading:
    """`law` has SciPy's `support`, `sf`, `isf` and `pdf`. A `rough` density may seem irregular."""
    functions = _Functions(law)
    highest = float(law.support()[1])
    buyers = functions.sf(np.zeros(1)).item()
    if not buyers * arrivals > 1e-200:
        raise refuse(law, "must be positive for some customers, or nobody will pay")
    shares, knots = _knots(functions, buyers, highest)
    # A mass is a jump in sf. Customers there buy just below its price, and do not just above.
    masses = knots[_has_mass(functions, knots)]
    beyond = masses[functions.sf(masses * (1 + _NUDGE)) > 0] * (1 + _NUDGE)
    knots = np.union1d(np.setdiff1d(knots, masses), np.append(masses * (1 - _NUDGE), beyond))
    is_capped = len(beyond) < len(masses)
    prices = _between(knots, _TRIED)
    tails = functions.sf(prices)
    with np.errstate(all="ignore"):
        marginal = np.fmax(prices - tails / functions.pdf(prices), -1e300)
        if highest == np.inf and not is_capped and not marginal[-1] > 1e-4 * prices[-1]:
            rule = "must have a lighter tail: the revenue does not fall to 0 as the price grows"
            raise refuse(law, f"{rule}, so no price is best. Give the valuations an upper end")
        faults = np.flatnonzero(_falls(prices, tails, marginal) & (not monotone_hazard))
    floor, last = float(shares[-1]), float(knots[-1])
    tail = arrivals * floor, arrivals * floor * min(last, highest - last)

    # No policy charges less than the price with the most revenue.
    lowest = max(int((prices * tails).argmax()) - 1, 0)
    words = "known, since the density is log-concave" if monotone_hazard else "only sampled"
    if faults.size:
        words = f"not regular near the price {prices[faults[-1]]:.4g}"
        if rough:
            words = f"{words}, or else too rough there to tell without a _pdf of its own"
    if masses.size or (faults.size and faults[-1] >= lowest):
        menu = _menu(functions, knots, masses, arrivals)
        words += f"; it is solved on a menu of {len(menu.prices):,} prices, to about 6 digits"
        return Reading(menu, words, not faults.size, False, *tail)

    def exact(rates: Floats) -> Floats:
        share = np.clip(rates / arrivals, floor, 1 - 1e-15)
        price = functions.isf(share)
        with np.errstate(all="ignore"):
            markup = np.where(rates > tail[0], share / functions.pdf(price), 0.0)
        return np.transpose([price, price - markup])

    def noise(low: float, high: float) -> float:
        # The relative error to accept in the prices between two rates. SciPy may compute 1 − share,
        # which loses digits at either end. It may also find a price by a search, to about 1e-10:
        # that is accepted only once the rates are within 5%, so that halving has been tried first.
        ends = min(low / arrivals, max(1 - high / arrivals, 1e-16))
        return min(1e-16 / ends, 1e-6) + (1e-14 if high > 1.05 * low else 1e-10)

    largest = arrivals * float(tails[lowest] if faults.size else buyers)
    curve = TabulatedDemand(exact, largest, [tail[0]], noise)
    return Reading(curve, words, not faults.size, monotone_hazard, *tail, accuracy=1e-7)


def _menu(functions: "_Functions", knots: Floats, masses: Floats, arrivals: float) -> Menu:
    """A grid of prices, made finer wherever a straight line between two of them misses revenue.

    The best price is often at a corner or a jump of the demand, such as the end of a gap. The grid
    closes in on those, and takes the round number there if there is one.
    """
    prices = _between(knots, _LISTED)
    tails = np.nan_to_num(functions.sf(prices))
    added = prices[:0]
    for _ in range(_ROUNDS):
        widths = np.diff(prices)
        with np.errstate(all="ignore"):
            bends = np.nan_to_num(np.abs(np.diff(np.diff(tails) / widths)))
        missed = prices[1:] * widths * (np.append(bends, 0) + np.append(0, bends))
        worst = np.argsort(missed * (widths > _NUDGE * prices[1:]))[-_ADDED:]
        middles = prices[worst] + widths[worst] / 2
        prices = np.insert(prices, worst + 1, middles)
        tails = np.insert(tails, worst + 1, np.nan_to_num(functions.sf(middles)))
        added = np.append(added, middles)
    rounded = np.unique([float(f"{price:.6g}") for price in np.append(added, masses)])
    # Whoever values the service at exactly the price buys, and sf leaves them out.
    tails = np.append(np.nan_to_num(functions.sf(np.nextafter(rounded, 0))), tails)
    prices, first = np.unique(np.append(rounded, prices), return_index=True)
    return Menu(prices[::-1], arrivals * tails[first][::-1])


def _has_mass(functions: "_Functions", prices: Floats) -> Flags:
    """Whether sf falls about as much across each price in a tiny step as in a far longer one."""
    near, far = (
        functions.sf(prices * (1 - step)) - functions.sf(prices * (1 + step))
        for step in (_NUDGE, 1000 * _NUDGE)
    )
    return np.asarray((near > 1e-12) & (near > far / 2))


def _falls(prices: Floats, tails: Floats, marginal: Floats) -> Flags:
    """The steps of the grid whose chord of the revenue is not between the slopes at their ends.

    A chord also feels a gap or a spike in the density that lies between two points of the grid.
    """
    lost = -np.diff(tails)
    markup = tails[1:] * np.diff(prices) / lost
    chord = prices[:-1] - markup
    error = (prices[1:] + markup) * (1e-9 * tails[1:] + np.minimum(1e-14, 1e-5 * tails[1:])) / lost
    return np.asarray((marginal[:-1] > chord + error) | (chord > marginal[1:] + error))


def _knots(functions: "_Functions", buyers: float, highest: float) -> tuple[Floats, Floats]:
    """Falling shares and their prices, as far into the tail as `sf` and `isf` agree."""
    shares, prices = np.empty((2, 0))
    for part in (_BODY, *np.split(_TAIL, 10)):
        share = buyers * part
        price = functions.isf(share)
        with np.errstate(all="ignore"):
            nudge = _NUDGE * np.abs(price)
            sound = (
                (functions.sf(price + nudge) <= share * (1 + 1e-6))
                & (functions.sf(price - nudge) >= share * (1 - 1e-6))
                & (price < 1e280)
            )
            if part is not _BODY:
                is_inside = (functions.pdf(price) > 1e-300) & (price < highest * (1 - 1e-14))
                sound = np.logical_and.accumulate(sound & (is_inside | _has_mass(functions, price)))
        shares, prices = np.append(shares, share[sound]), np.append(prices, price[sound])
        if part is not _BODY and not sound.all():
            break
    if len(shares) < len(_BODY) - 16:
        rule = "must have valid parameters, and functions sf and isf that are each other's inverse"
        raise refuse(functions.law, rule)
    return shares, np.maximum.accumulate(prices)


def _between(knots: Floats, parts: int) -> Floats:
    """Rising prices, with `parts` steps from each knot to the next."""
    # Steps of equal ratio, since the knots of a heavy tail are orders of magnitude apart.
    knots = knots[knots > 0]
    steps = knots[:-1] * (knots[1:] / knots[:-1]) ** (np.arange(parts)[:, None] / parts)
    return np.unique(np.append(steps, knots[-1]))


class _Functions:
    """A distribution's functions: NaN where they fail, and refused if they are too slow."""

    def __init__(self, law: Any) -> None:
        self.law, self._seconds = law, 0.0
        self.sf, self.isf, self.pdf = map(self._guarded, (law.sf, law.isf, law.pdf))

    def _guarded(self, function: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
        def call(points: Floats) -> Floats:
            values, done, count = np.full(len(points), np.nan), 0, 2
            while done < len(points):
                part, start = slice(done, done + count), time.thread_time()
                try:
                    with np.errstate(all="ignore"):
                        values[part] = function(points[part])
                except (ArithmeticError, RuntimeError, SystemError, ValueError, Warning):
                    pass  # SciPy's searches give up far out in a tail, in any of these ways.
                spent = time.thread_time() - start
                self._seconds += spent
                if self._seconds > MAX_SECONDS:
                    self._seconds = 0.0
                    rule = f"took over {MAX_SECONDS} seconds to evaluate: give a large sample of it"
                    raise refuse(self.law, f"{rule}, such as its .rvs(100_000)")
                done, count = done + count, count * (16 if spent < 0.05 else 1)
            return values

        return call
