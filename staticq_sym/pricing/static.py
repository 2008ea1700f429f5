"""The best static policy, and the best one at a given rate, for the occupancy penalty.

In the units of `curves`, let F(λ) be the objective at the rate λ with its best cutoff, and
r(λ) = λq(λ). F has a local peak for each of several cutoffs, so the search is by branch and bound.

1. No rate above the one that maximises r can be best, and none at which r is below a known F.
2. Between two rates, F is at most F(λ₁) + r(λ₂) − r(λ₁), because blocking and waiting rise with
   the rate. It is also at most F(λ₂) + (q(λ₁) − q(λ₂))·min(λ₂, C), because at a fixed price more
   arrivals cannot hurt the best cutoff. An interval that cannot beat the best F seen is dropped.
3. The best cutoff falls as the rate rises. Intervals are halved until few cutoffs are left in each.
4. For each of those, a change of sign in the slope brackets a peak, which is then solved for.

Step 4 misses nothing if the markup does not fall as the rate rises, as in the paper's families:
the objective of one cutoff is then concave in the throughput (see `certified.static_optimum`).
For another regular demand it could miss only a peak and a trough of one cutoff that lie within
0.1% of each other in rate, or 10% where the objective is nearly flat.

With the cutoff fixed, the search is the same, but has only the first bound of step 2. On a menu of
prices, see `menu`.

In light traffic the best cutoff is about C times the price over c/μ. It can be far beyond any
state that the queue will visit, and is refused only past 1e15, where floats stop counting.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.core.inputs import Number
from staticq_sym.pricing.curves import LEAST_RATE, Curve, CustomCurve, Flags, Floats, Index
from staticq_sym.pricing.demand import AnyDemand
from staticq_sym.pricing.market import Market, Reals, read_batch, room
from staticq_sym.pricing.menu import best_rate_among
from staticq_sym.pricing.policy import Policy
from staticq_sym.pricing.threshold import best_places, load, queue

MAX_PLACES = 1e15
_MAX_ITERATIONS = 200
_MAX_INTERVALS = 1_000_000
_ROUNDING = 1e-13
#: Step 3 ends when an interval's rates are within 10%, or 0.1% for a demand of the user's own,
#: unless so many intervals survive that the objective must be nearly flat.
_NARROW, _NARROW_OWN, _FLAT = 1.1, 1.001, 2000
#: In units of the cost. Floats lose the digits of a smaller objective.
_LEAST_OBJECTIVE = 1e-295
_FEW_CUTOFFS = 2


@dataclass(frozen=True, eq=False)
class StaticPolicy(Policy):
    """Sell at `price` while at most `cutoff` customers are in the system.

    Attributes
    ----------
    objective, revenue, congestion : float or ndarray
        In the user's units; arrays for a batch. `congestion` is the penalty c·E[L].
    rate, price, cutoff
        `rate` counts those who accept the price. Where selling never pays, the rate and cutoff
        are 0 and nobody pays the price.
    blocking, throughput
        The share of those who are turned away, and the rate of the rest.
    mean_wait, utilisation
        The mean time from admission to service, and the share of the time that a server is busy.
    """

    objective: Reals
    revenue: Reals
    congestion: Reals
    rate: Reals
    price: Reals
    cutoff: Reals
    throughput: Reals = 0.0
    mean_wait: Reals = 0.0
    utilisation: Reals = 0.0
    blocking: Reals = 0.0


def best_static(
    demand: AnyDemand,
    servers: Number,
    service_rate: Number | ArrayLike = 1,
    cost: Number | ArrayLike = 1,
    cutoff: int | None = None,
    cost_on: str = "system",
) -> StaticPolicy:
    """The best static policy over every rate, and over every cutoff unless one is given.

    >>> from staticq_sym import Linear
    >>> best = best_static(Linear(a=1, b=10), servers=1)
    >>> round(best.objective, 10), best.cutoff
    (5.4818698646, 2)
    """
    whole = read_batch(demand, servers, service_rate, cost, cost_on).market()
    market = _confined(whole, cutoff)
    with np.errstate(all="ignore"):
        top, price = market.curve.respond(np.zeros(market.size))
        rate = np.where(top >= LEAST_RATE, top, 0.0)
        selling = np.flatnonzero((rate > 0) & (top * price > _LEAST_OBJECTIVE))
        if market.listed is None:
            rate[selling] = _best_rate(market, selling, top[selling])
        elif selling.size:
            listed = market.listed[market.listed <= top * (1 + _ROUNDING)]
            rate[0] = best_rate_among(
                listed, market.curve, lambda at: _points(market, np.zeros(len(at), np.intp), at)[3]
            )
        return _policy(market, rate, whole.servers)


def matched_static(
    demand: AnyDemand,
    servers: Number,
    service_rate: Number | ArrayLike = 1,
    cost: Number | ArrayLike = 1,
    cutoff: int | None = None,
    cost_on: str = "system",
    *,
    rate: float | Floats,
) -> StaticPolicy:
    """The static policy at `rate`, the optimal dynamic policy's mean rate, with its best cutoff.

    On a menu of prices, it has the nearest rate that the menu offers.

    >>> from staticq_sym import Linear, optimal_dynamic
    >>> demand = Linear(a=1, b=10)
    >>> matched_static(demand, 1, rate=optimal_dynamic(demand, 1).mean_rate).cutoff
    3
    """
    whole = read_batch(demand, servers, service_rate, cost, cost_on).market()
    market = _confined(whole, cutoff)
    with np.errstate(all="ignore"):
        top, _ = market.curve.respond(np.zeros(market.size))
        scaled = np.broadcast_to(rate, market.shape).ravel() / market.service_rate
        if not ((scaled >= 0) & (scaled <= top * (1 + 1e-9))).all():
            raise InputError("rate", rate, "must be the mean rate of an optimal policy")
        if market.listed is not None and scaled.all():
            scaled = market.listed[[np.abs(market.listed - scaled).argmin()]]
        return _policy(market, np.minimum(scaled, top), whole.servers)


def _confined(market: Market, cutoff: int | None) -> Market:
    servers, places = room(market.servers, cutoff)
    return replace(market, servers=servers, places=places)


def _policy(market: Market, rate: Floats, all_servers: int) -> StaticPolicy:
    selling = np.flatnonzero(rate >= LEAST_RATE)
    _, price = market.curve.respond(np.zeros(market.size))
    _, price[selling], places, _ = _points(market, selling, rate[selling])
    chain = queue(load(rate[selling], market.servers), market.servers, places)
    objective, busy, waiting, blocking = np.zeros((4, market.size))
    cutoff = np.full(
        market.size, 0 if market.places is None else market.places + market.servers - 1
    )
    objective[selling] = chain.objective(price[selling])
    busy[selling], waiting[selling] = chain.throughput, chain.waiting
    blocking[selling] = chain.blocking
    cutoff[selling] = places + market.servers - 1
    return StaticPolicy(
        *market.account(objective, busy, waiting),
        market.shaped(rate * market.service_rate),
        market.shaped(market.users_price(price)),
        cutoff.astype(np.int64).reshape(market.shape) if market.shape else int(cutoff[0]),
        market.shaped(busy * market.service_rate),
        market.mean_wait(busy, waiting),
        market.shaped(busy / all_servers),
        market.shaped(blocking),
    )


def _points(
    market: Market,
    owner: Index,
    rate: Floats,
    least: Floats | None = None,
    most: Floats | None = None,
) -> Floats:
    """Four rows: the rates, their net prices, their best places and their objectives."""
    servers, price = market.servers, market.curve.take(owner).price(rate)
    if not np.isfinite(price).all():
        raise ConvergenceError("the price is not a finite number at a rate that must be tried")
    if market.places is not None:
        least = most = np.full_like(rate, market.places)
    elif (dear := price * servers > MAX_PLACES).any():
        raise market.refuse_cost(int(owner[dear][0]), "the best cutoff could pass 1e15")
    loads = load(rate, servers)
    places = best_places(loads, servers, price, least, most)
    return np.array([rate, price, places, queue(loads, servers, places).objective(price)])


def _best_rate(market: Market, selling: Index, top: Floats) -> Floats:
    best = np.zeros(market.size)
    owner, low, high = _intervals(market, selling, top, best)
    owner, low, high = _narrow(market, owner, low, high, best)

    cutoffs = np.where(_never_full(high, market.servers), 0, low[2] - high[2]).astype(np.intp) + 1
    each = np.repeat(np.arange(len(owner)), cutoffs)
    places = high[2, each] + np.arange(len(each)) - (np.cumsum(cutoffs) - cutoffs)[each]
    owner, left, right = owner[each], low[0, each], high[0, each]
    curve, servers = market.curve.take(owner), market.servers
    rise, fall = (_slope(curve, servers, end, places) for end in (left, right))
    # If the objective still rises at the highest rate worth trying, that rate counts as a peak.
    highest = top[np.searchsorted(selling, owner)]
    fall = np.where(right == highest, np.minimum(fall, 0), fall)
    peak = np.flatnonzero((rise > 0) & (fall <= 0))
    owner, curve, places = owner[peak], curve.take(peak), places[peak]
    rate = _peaks(curve, servers, places, np.array([left, rise, right, fall])[:, peak])
    chain = queue(load(rate, servers), servers, places)

    # In heavy traffic the peaks' objectives share their leading digits, and rounding would pick the
    # winner. So they are ranked by the objective less C times the shift (see `Curve.centred`).
    shift, centred = curve.centred(highest[peak] > servers)
    rank = chain.objective(centred.price(rate)) - shift * chain.idle
    order = np.lexsort((-rank, owner))
    winners = order[np.unique(owner[order], return_index=True)[1]]
    found = chain.objective(curve.price(rate))[winners]
    if len(found) < len(selling) or not (found >= best[selling] * (1 - 100 * _ROUNDING)).all():
        raise ConvergenceError("the search for the best static policy lost its peak")
    return rate[winners]


def _intervals(
    market: Market, owner: Index, top: Floats, best: Floats
) -> tuple[Index, Floats, Floats]:
    """Step 1: intervals that reach down from `top` to where the revenue is too low."""
    high = _points(market, owner, top)
    best[owner] = high[3]
    owners, lows, highs = [owner[:0]], [high[:, :0]], [high[:, :0]]
    while owner.size:
        rate = np.minimum(high[0] / 2, np.sqrt(high[0]) * np.sqrt(market.servers))
        if (rate < LEAST_RATE * 1e-10).any():
            raise ConvergenceError("no static policy is best: revenue does not fall with the rate")
        low = _points(market, owner, rate, least=high[2])
        best[owner] = np.maximum(best[owner], low[3])
        owners.append(owner)
        lows.append(low)
        highs.append(high)
        more = low[0] * low[1] >= best[owner]
        owner, high = owner[more], low[:, more]
    return np.concatenate(owners), np.hstack(lows), np.hstack(highs)


def _narrow(
    market: Market, owner: Index, low: Floats, high: Floats, best: Floats
) -> tuple[Index, Floats, Floats]:
    """Steps 2 and 3: the narrow intervals that may hold the optimum. Raises `best` on the way."""
    for _ in range(_MAX_ITERATIONS):
        bound = low[3] + high[0] * high[1] - low[0] * low[1] + _ROUNDING * high[0] * high[1]
        if market.places is None:
            gain = (low[1] - high[1]) * np.minimum(high[0], market.servers)
            bound = np.minimum(bound, high[3] + gain)
        alive = bound >= best[owner] * (1 - _ROUNDING)
        few = (low[2] - high[2] <= _FEW_CUTOFFS) | _never_full(high, market.servers)
        fine = isinstance(market.curve, CustomCurve) and np.count_nonzero(alive) < _FLAT
        narrow = few & (high[0] <= (_NARROW_OWN if fine else _NARROW) * low[0])
        keep, split = np.flatnonzero(alive & narrow), np.flatnonzero(alive & ~narrow)
        if not split.size:
            return owner[keep], low[:, keep], high[:, keep]
        if split.size > _MAX_INTERVALS + 1000 * market.size:
            break
        left, right = low[:, split], high[:, split]
        rate = np.sqrt(left[0]) * np.sqrt(right[0])
        middle = _points(market, owner[split], rate, right[2], left[2])
        np.maximum.at(best, owner[split], middle[3])
        owner = owner[np.concatenate([keep, split, split])]
        low = np.hstack([low[:, keep], left, middle])
        high = np.hstack([high[:, keep], middle, right])
    raise ConvergenceError("the search for the best static policy did not narrow down")


def _never_full(point: Floats, servers: int) -> Flags:
    """Whether (λ/C)^places is below exp(−60), so that a later cutoff changes no digit."""
    return np.asarray(point[2] * np.log(point[0] / servers) < -60)


def _slope(curve: Curve, servers: int, rate: Floats, places: Floats) -> Floats:
    return queue(load(rate, servers), servers, places).slope(curve.price(rate), curve.markup(rate))


def _peaks(curve: Curve, servers: int, places: Floats, brackets: Floats) -> Floats:
    """Where the slope is zero, by false position with the Illinois step.

    The rows of `brackets` are a rate, its slope, another rate and its slope of the other sign.
    """
    for _ in range(_MAX_ITERATIONS):
        wide = np.abs(brackets[2] - brackets[0]) > 2e-15 * brackets[2]
        active = np.flatnonzero(wide & (brackets[3] != 0))
        if not active.size:
            peaks: Floats = brackets[2]
            return peaks
        old, old_slope, last, last_slope = brackets[:, active]
        # Once one end has converged, false position stalls beside it. Moving at least three floats
        # steps over the root, which brings the other end in.
        least = 7e-16 * last / np.abs(old - last)
        share = np.clip(last_slope / (last_slope - old_slope), least, 1 - least)
        rate = last + share * (old - last)
        slope = _slope(curve.take(active), servers, rate, places[active])
        crossed = (slope > 0) != (last_slope > 0)
        kept = np.where(crossed, last, old), np.where(crossed, last_slope, old_slope / 2)
        brackets[:, active] = *kept, rate, slope
    raise ConvergenceError("the best static rate did not converge")
