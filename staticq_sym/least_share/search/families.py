"""Find the worst linear or exponential demand, and boxes that show that no other is much worse.

A box is halved until a static policy, or a mixture of two, is good enough at all its corners. If
the middle of a box is worse than the worst demand so far, the search starts again from there.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.least_share.search.values import (
    MARGIN,
    STEP,
    Progress,
    admitted,
    flow,
    rounded,
    table,
    within,
)
from staticq_sym.pricing.curves import Floats

#: The bound is the worst share rounded down, less this many units of its last decimal place.
_GAP = 8
_MAX_DEPTH = 60
_WEIGHTS = np.arange(101) / 100

Point = tuple[float, float]
_Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class Plane:
    """All linear demands, or all exponential ones, as points (x, c).

    `decimals` is the number of decimal places that the bound is to have, up to 9.
    """

    linear: bool
    servers: int
    decimals: int = 6

    def price(self, x: float, rate: Any) -> Any:
        return 1 - x * rate if self.linear else x - np.log(rate)

    def parameters(self, point: Point) -> tuple[float, float]:
        """The paper's a and b."""
        x, cost = point
        return (cost / x, (1 + cost) / x) if self.linear else (cost, math.exp(x + cost))


class _Worse(Exception):
    """A point is worse than the one that the bound was set by."""


@lru_cache(maxsize=50_000)
def _optimum(plane: Plane, point: Point) -> float:
    x, cost = point

    def least(room: float) -> float:
        return 1 - 2 * math.sqrt(x * room) if plane.linear else x - 1 - math.log(room)

    level = x * plane.servers**2 if plane.linear else plane.servers
    low, high = 0.0, level + plane.servers * max(least(level), 0)
    while high - low > 1e-12 * high:
        goal = (low + high) / 2
        low, high = (low, goal) if within(goal, least, level, cost, plane.servers) else (goal, high)
    return high


@lru_cache(maxsize=50_000)
def _peaks(plane: Plane, point: Point) -> tuple[Floats, Floats]:
    """For each number of waiting places, the best static value and its rate."""
    rates, throughputs, lines = table(plane.servers)
    values = throughputs * plane.price(point[0], rates) - point[1] * lines
    best = values.argmax(axis=1).clip(1, len(rates) - 2)
    before, at, after = (values[np.arange(len(best)), best + shift] for shift in (-1, 0, 1))
    # The top of the parabola through three neighbours.
    slope, bend = (after - before) / 2, np.maximum(2 * at - before - after, 1e-300)
    shift = (slope / bend).clip(-1, 1)
    return at + shift * (slope - bend * shift / 2), rates[best] * np.exp(STEP * shift)


def share(plane: Plane, point: Point) -> float:
    """The best static policy's share of the optimum."""
    values, rates = _peaks(plane, point)
    return max(
        _kept(plane, point, float(rates[places]), plane.servers - 1 + int(places))
        for places in values.argsort()[-2:]
    )


def _descend(plane: Plane, point: Point) -> Point:
    """The local minimum near a point. It lies on a crease, where two cutoffs tie."""
    from scipy.optimize import minimize

    def located(logs: Floats) -> Point:
        return math.exp(logs[0]) if plane.linear else float(logs[0]), math.exp(logs[1])

    logs = np.array([math.log(point[0]) if plane.linear else point[0], math.log(point[1])])
    for size in (0.05, 0.005):
        simplex = logs + size * np.array([[0, 0], [1, 0], [0, 1]])
        options = {"initial_simplex": simplex, "xatol": 1e-6, "fatol": 1e-11, "maxfev": 400}
        logs = minimize(
            lambda at: share(plane, located(at)), logs, method="Nelder-Mead", options=options
        ).x
    return located(logs)


def family_certificate(plane: Plane, progress: Progress) -> dict[str, Any]:
    """The parts of a certificate that are particular to a family."""
    worst = (0.3 / plane.servers, 0.3) if plane.linear else (3 + math.log(plane.servers), 1.0)
    while True:
        worst = _descend(plane, worst)
        least = share(plane, worst)
        bound = (math.floor(least * 10**plane.decimals) - _GAP) / 10**plane.decimals
        rectangle, tail = _rectangle(plane, bound + MARGIN)
        try:
            tree = _tile(plane, rectangle, bound + MARGIN, least, progress)
        except _Worse as found:
            worst = found.args[0]
            continue
        a, b = (repr(rounded(each, plane.decimals + 1)) for each in plane.parameters(worst))
        return {
            "share": f"{bound:.{plane.decimals}f}",
            "witness": {"a": a, "b": b},
            "x": list(rectangle[:2]),
            "cost": rectangle[3],
            **tail,
            "boxes": tree,
        }


def _rectangle(plane: Plane, bound: float) -> tuple[_Box, dict[str, float]]:
    """The part of the plane that the arguments for extreme demands leave, and what they need."""
    servers = plane.servers
    # A wait costs at least c/C, so from here on it costs more than a price of 1.
    cost = 2.0 ** math.ceil(math.log2(servers))
    if plane.linear:
        sizes = (2.0**power for power in range(-20, 20))
        right = next(x for x in sizes if admitted(servers, 1 / (2 * x)) > bound)
        return (0.0, right, 0.0, cost), {}
    left = next(x for x in range(20, -20, -1) if admitted(servers, math.exp(x - 1)) > bound)
    right, rate = next(
        (x, rate)
        for x in (left + 2.0**power for power in range(3, 20))
        for rate in (2.0 * servers * times for times in range(1, 30))
        if rate * admitted(servers, rate) * (x - math.log(rate))
        > bound * servers * (x - math.log(servers))
    )
    return (float(left), right, 0.0, (right - left) * cost), {"rate": rate}


def _tile(
    plane: Plane, rectangle: _Box, bound: float, least: float, progress: Progress
) -> list[Any]:
    tree: list[Any] = []
    pending, done = [(rectangle, 0)], 0
    while pending:
        box, depth = pending.pop()
        left, right, low, high = box
        x, cost = middle = (left + right) / 2, (low + high) / 2
        if share(plane, middle) < least - 0.1 ** (plane.decimals + 1):
            raise _Worse(middle)
        if label := _label(plane, box, bound, may_wait=high < rectangle[3]):
            tree.append(label)
            done += 1
            progress(done, done + len(pending))
            continue
        if depth == _MAX_DEPTH:
            raise ConvergenceError(f"no certificate was found near x = {x}, c = {cost}")
        along_x = _bend(plane, (left, cost), middle, (right, cost))
        along_cost = _bend(plane, (x, low), middle, (x, high))
        if along_x > along_cost:
            axis, halves = "x", [(x, right, low, high), (left, x, low, high)]
        else:
            axis, halves = "c", [(left, right, cost, high), (left, right, low, cost)]
        tree.append(axis)
        pending += [(half, depth + 1) for half in halves]
    return tree


def _bend(plane: Plane, *points: Point) -> float:
    """How far Z* + S is from a straight line through three evenly spaced points."""
    before, at, after = (_optimum(plane, each) * (1 + share(plane, each)) for each in points)
    return before + after - 2 * at


def _label(plane: Plane, box: _Box, bound: float, may_wait: bool) -> list[float]:
    """One policy, or else a mixture of two, that keeps the bound at each corner; or nothing."""
    left, right, low, high = box
    corners = list(product((left, right), (low, high)))
    policies = []
    for point in [((left + right) / 2, (low + high) / 2), *corners]:
        values, rates = _peaks(plane, point)
        # Among places that do equally well, the fewest make for the shortest check.
        ranked = np.argsort(1e-9 * np.arange(len(values)) - values)
        for places in ranked[:2] if may_wait else [0]:
            rate = rounded(rates[places], plane.decimals - 2)
            policies.append((rate, plane.servers - 1 + int(places)))
    shares = np.array([[_kept(plane, each, *policy) for each in corners] for policy in policies])
    alone = shares.min(axis=1)
    if alone.max() > bound:
        return list(policies[alone.argmax()])
    weights = _WEIGHTS[:, None]
    mixed = (weights * shares[:, None, None] + (1 - weights) * shares[:, None]).min(axis=-1)
    first, second, weight = np.unravel_index(mixed.argmax(), mixed.shape)
    if mixed.max() > bound:
        return [*policies[first], *policies[second], float(_WEIGHTS[weight])]
    return []


def _kept(plane: Plane, point: Point, rate: float, cutoff: int) -> float:
    throughput, waiting = flow(plane.servers, rate, cutoff)
    earned = throughput * plane.price(point[0], rate) - point[1] * waiting
    return float(earned / _optimum(plane, point))
