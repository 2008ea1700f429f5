"""The optimal dynamic policy for the sojourn penalty: a global optimum, in floats.

In the units of `sojourn`, the gain R − Lq/θ is not concave. But let Φ(h, ν) be the most that a
policy makes of R + νθ − h·Lq. That is the occupancy problem, with a subsidy ν on each sale and a
waiting cost h, and `dynamic` solves it. For any ν, a policy with throughput θ gains at most

    Φ(1/θ, ν) − νθ,

with equality at the ν whose solution has that throughput. Φ is convex, so two such bounds, at θ₁
and θ₂, mix into a bound for every θ between them, and it is exact to second order. Intervals of θ
are split until none can beat the best policy seen by 1e-12 of its gain. Newton's method on
h = 1/θ and ν = Lq/θ² then sharpens that policy's rates.

The best ν is at least 0 and at most (the highest revenue − a known gain)/θ. A bound whose ν is held
to that range is still no more than the optimum, so no other ν is tried.
"""

from dataclasses import dataclass

import numpy as np

from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.pricing import dynamic
from staticq_sym.pricing.curves import LEAST_RATE, Floats, Index
from staticq_sym.pricing.market import Market
from staticq_sym.pricing.sojourn import Repriced, SojournMarket

#: The search ends within this share of the best gain, and cuts an interval into this many parts.
_GAP, _PARTS = 1e-12, 4
_MAX_ROUNDS = 60
_MAX_NODES = 2000
#: The relative step of the differences that stand for derivatives in Newton's method.
_STEP = 1e-7


@dataclass(frozen=True)
class _Trials:
    """Solutions of the occupancy problem, one for each supposed throughput and subsidy."""

    supposed: Floats
    subsidy: Floats
    revenue: Floats
    throughput: Floats
    waiting: Floats

    @property
    def gain(self) -> Floats:
        return self.revenue - self.waiting / self.throughput

    @property
    def excess(self) -> Floats:
        return self.throughput - self.supposed

    @property
    def bound(self) -> Floats:
        return self.revenue + self.subsidy * self.excess - self.waiting / self.supposed

    @property
    def implied(self) -> Floats:
        """The throughputs and subsidies that these policies call for: their own, at an optimum."""
        return np.array([self.throughput, self.waiting / self.throughput**2])

    def points(self, index: int | np.intp) -> Floats:
        """Two columns: the throughput and the subsidy of one trial, and those that it implies."""
        return np.column_stack(
            [(self.supposed[index], self.subsidy[index]), self.implied[:, index]]
        )


def optimal_dynamic(market: SojournMarket) -> dynamic.DynamicPolicy:
    """The optimal policy. Its `congestion` is the penalty c·E[W]."""
    with np.errstate(all="ignore"):
        point = _sharpen(market, _search(market))
        trial = _try(market, *point[:, None])
        (solved,) = _solve(market, *point[:, None])
    states = int(solved.states[0])
    rates = solved.policy[0, :states, 0]
    prices, costs = market.users_price(solved.policy[1:, :states, 0] / point[0] - point[1])
    return dynamic.DynamicPolicy(
        *market.account(trial.revenue.item(), (trial.waiting / trial.throughput).item()),
        trial.throughput.item() * market.service_rate,
        states,
        rates * market.service_rate,
        prices,
        costs,
        (trial.waiting / trial.throughput).item() / market.service_rate,
    )


def _solve(market: SojournMarket, supposed: Floats, subsidy: Floats) -> list[dynamic.Solved]:
    # Prices are counted in units of the waiting cost 1/θ, as `dynamic` expects.
    copies = market.curve.take(np.zeros(len(supposed), dtype=np.intp))
    curve, ones = Repriced(copies, supposed, supposed * subsidy), np.ones_like(supposed)
    try:
        return list(
            dynamic.solve_in_parts(Market(curve, market.servers, ones, ones, supposed.shape))
        )
    except InputError:
        rule = f"is too small for the prices: the search needs over {dynamic.MAX_QUEUE:,} places"
        raise InputError("cost", market.cost, rule) from None


def _try(market: SojournMarket, supposed: Floats, subsidy: Floats) -> _Trials:
    totals = np.empty((3, len(supposed)))
    for part in _solve(market, supposed, subsidy):
        totals[:, part.index] = part.totals
    objective, throughput, waiting = totals
    revenue = (objective + waiting) / supposed - subsidy * throughput
    return _Trials(supposed, subsidy, revenue, throughput, waiting)


def _search(market: SojournMarket) -> Floats:
    """The supposed throughput and the subsidy of a policy whose gain is within the gap."""

    def most_revenue(throughput: float) -> float:  # By Jensen's inequality.
        return throughput * market.curve.price(np.array([throughput])).item()

    grid = [min(market.top, float(market.servers))]
    gain, points = -np.inf, np.zeros((2, 2))
    while grid[-1] > LEAST_RATE and most_revenue(grid[-1]) > gain:
        trial = _try(market, np.array(grid[-1:]), np.zeros(1))
        if trial.gain.item() > gain:
            gain, points = trial.gain.item(), trial.points(0)
        grid.append(grid[-1] / 2)
    spare = max(most_revenue(grid[0]) - gain, 0)
    supposed = np.array(grid)
    expected = np.array([np.zeros_like(supposed), spare / supposed])
    nodes = np.empty((3, 0))
    for _ in range(_MAX_ROUNDS):
        low, high = _balance(market, supposed, expected, spare / supposed, gain)
        for trials in low, high:
            if trials.gain[index := trials.gain.argmax()] > gain:
                gain, points = trials.gain[index], trials.points(index)
        subsidy = np.where(low.bound <= high.bound, low.subsidy, high.subsidy)
        nodes = np.hstack([nodes, [supposed, subsidy, np.minimum(low.bound, high.bound)]])
        nodes = nodes[:, np.unique(nodes[0], return_index=True)[1]]
        alive = ~(_ceiling(nodes[:, :-1], nodes[:, 1:]) <= gain * (1 + _GAP))
        if not alive.any():
            # Where two policies tie in the occupancy problem, solving it again may give the one
            # with less gain. So return a point only if it gives the best gain a second time.
            kept = np.flatnonzero(_try(market, *points).gain >= gain * (1 - _GAP))
            if kept.size:
                return points[:, kept[0]]
            break
        if nodes.shape[1] > _MAX_NODES:
            break
        left, right = nodes[:, :-1][:, alive], nodes[:, 1:][:, alive]
        supposed = np.linspace(left[0], right[0], _PARTS + 1)[1:-1].ravel()
        expected = np.tile(np.sort([left[1], right[1]], axis=0), _PARTS - 1)
    raise ConvergenceError(
        "the search could not narrow down the optimal policy under the sojourn penalty; "
        "the occupancy penalty needs no such search"
    )


def _ceiling(left: Floats, right: Floats) -> Floats:
    """The most that a policy can gain with a throughput between two nodes (θ, ν, bound).

    At θ = θ₁ + s(θ₂ − θ₁), the mixed bound is b₁ + t(b₂ − b₁) + t(1 − s)(θ₂ − θ₁)(ν₂ − ν₁θ₁/θ₂),
    where t = sθ₂/θ is the weight that gives h = 1/θ. And 1 − s ≤ (1 − t)θ₂/θ₁.
    """
    width, rise = right[0] - left[0], right[2] - left[2]
    bulge = np.maximum(width * (right[1] * right[0] / left[0] - left[1]), 0)
    weight = np.where(bulge > np.abs(rise), (1 + rise / bulge) / 2, rise > 0)
    return np.asarray(left[2] + weight * rise + weight * (1 - weight) * bulge)


def _balance(
    market: SojournMarket, supposed: Floats, expected: Floats, most: Floats, gain: float
) -> tuple[_Trials, _Trials]:
    """Trials with subsidies from 0 to `most`, just below and above the supposed throughputs.

    The two rows of `expected` probably bracket them. The bound is convex in the subsidy, and its
    slope is the excess throughput. A trial whose bound is well below the known `gain` need not be
    finished.
    """
    # Indexed by end of the bracket, field of `_Trials` and throughput. `low` and `high` are views
    # of it, so writing to it updates them.
    ends = np.empty((2, 5, len(supposed)))

    def attempt(index: Index, subsidy: Floats) -> Floats:
        if not index.size:
            return np.empty((5, 0))
        return np.array(list(vars(_try(market, supposed[index], subsidy)).values()))

    everywhere = np.arange(len(supposed))
    ends[:] = np.split(attempt(np.tile(everywhere, 2), expected.ravel()), 2, axis=1)
    low, high = _Trials(*ends[0]), _Trials(*ends[1])
    lower = np.flatnonzero(low.excess > 0)
    higher = np.flatnonzero((high.excess < 0) & (low.excess <= 0))
    ends[1][:, lower], ends[0][:, higher] = ends[0][:, lower], ends[1][:, higher]
    ends[0][:, lower] = attempt(lower, np.zeros(len(lower)))
    ends[1][:, higher] = attempt(higher, most[higher])
    for step in range(_MAX_ROUNDS):
        width, turn = high.subsidy - low.subsidy, high.excess - low.excess
        # The bound is convex, so it lies above the point where its tangents at the two ends meet.
        # `corner` is how far across that is, and `room` how much lower the bound could yet be.
        corner = (high.excess - (high.bound - low.bound) / width) / turn
        least = np.minimum(low.bound, high.bound)
        room = least - low.bound - low.excess * corner * width
        enough = np.maximum(_GAP / 10 * np.abs(low.revenue), (gain - least) / 2)
        active = np.flatnonzero((low.excess < 0) & (high.excess > 0) & (room > enough))
        if not active.size:
            break
        # If the tangents meet near the middle, the bound is like a parabola, and false position on
        # its slope finds the minimum. Otherwise it may have a kink, as a flat price gives, and the
        # corner is the better guess. Every third step takes the corner, so as never to stall.
        smooth = (np.abs(corner - 0.5) < 0.1) & (step % 3 < 2)
        share = np.where(smooth, -low.excess / turn, corner)
        found = attempt(active, (low.subsidy + share * width)[active])
        ends[(_Trials(*found).excess > 0).astype(int), :, active] = found.T
    return low, high


def _sharpen(market: SojournMarket, point: Floats) -> Floats:
    """Newton's method for a throughput and a subsidy that imply themselves."""
    first = _try(market, *point[:, None])
    least = first.gain.item() * (1 - _GAP / 10)
    scale = np.array([first.throughput.item(), (first.revenue / first.throughput).item()])
    kept, residual = point, np.inf
    for _ in range(_MAX_ROUNDS):
        probes = point[:, None] + _STEP * scale[:, None] * np.eye(2, 3, 1)
        trials = _try(market, *probes)
        errors = (trials.implied - probes) / scale[:, None]
        size = np.abs(errors[:, 0]).max()
        if not (size < residual and trials.gain[0] >= least):
            break
        kept, residual = point, size
        step = np.linalg.lstsq((errors[:, 1:] - errors[:, :1]) / _STEP, errors[:, 0])[0]
        point = np.maximum(point - scale * step, [point[0] / 1000, 0])
    return kept
