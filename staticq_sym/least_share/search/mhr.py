"""Find chains that show a bound for every demand with a monotone hazard rate.

A cell's nodes come from the lower convex hull of φ, with the cutoff that is best in the middle of
the cell. Each side is made as long, and each cell as wide, as the bound allows.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.least_share.search.values import (
    MARGIN,
    Progress,
    admitted,
    flow,
    rounded,
    table,
    within,
)

_NARROWEST = 1e-6
_SHRINK = 0.8
#: A rate and a cutoff.
_Node = tuple[float, int]


@dataclass(frozen=True)
class _Cell:
    servers: int
    costs: tuple[float, float]
    goal: float

    def height(self, node: _Node, cost: float) -> float:
        throughput, waiting = flow(self.servers, *node)
        return (1 + cost * waiting) / throughput

    def slope(self, left: _Node, right: _Node, cost: float) -> float:
        return (self.height(left, cost) - self.height(right, cost)) / math.log(right[0] / left[0])


def cells(
    servers: int, bound: float, progress: Progress, start: float = 0, end: float | None = None
) -> list[Any]:
    """Cells for every c from `start` to `end`, or with no end."""
    goal = 1 / bound - MARGIN
    found: list[Any] = []
    low, width = start, 0.05
    while low != end:
        progress(round(1000 * min(low / (end or 4), 1) ** 0.5), 1000)
        if end is None and (nodes := _chain(_Cell(servers, (low, low), goal), may_wait=False)):
            return [*found, [low, nodes]]
        width *= 2.5
        while True:
            high = min(rounded(low + width, 6 if width < low / 100 else 3), end or math.inf)
            if high > low and (nodes := _chain(_Cell(servers, (low, high), goal), may_wait=True)):
                break
            width *= _SHRINK
            if width < _NARROWEST:
                raise ConvergenceError(f"no certificate for {bound} was found near c = {low}")
        found.append([low, nodes])
        low = high
    return found


def _chain(cell: _Cell, may_wait: bool) -> list[list[float]]:
    """The nodes as a certificate lists them, or nothing."""
    hull = _hull(cell, may_wait)
    starts = [index for index, node in enumerate(hull) if _covers_low_rates(cell, node)]
    if not starts or not _covers_high_rates(cell, hull[-1]):
        return []
    index, last = starts[-1], len(hull) - 1
    nodes, jump = [hull[index]], 8
    while index < last:
        jump = _longest(cell, hull[index:], jump)
        if not jump:
            return []
        index += jump
        nodes.append(hull[index])
    return [
        [*left] if left[1] == right[1] else [*left, _joint(cell, left, right)]
        for left, right in pairwise([*nodes, nodes[-1]])
    ]


def _hull(cell: _Cell, may_wait: bool) -> list[_Node]:
    """Nodes that are convex at both ends of the cell, up to one that covers the high rates."""
    rates, throughputs, lines = table(cell.servers)
    heights = (1 + sum(cell.costs) / 2 * lines) / throughputs
    # Where more places gain next to nothing, the fewest make for the shortest check.
    places = (heights <= heights.min(axis=0) * (1 + 1e-6)).argmax(axis=0) * may_wait
    first = max(int((rates < cell.goal * throughputs[0]).sum()) - 50, 0)
    hull: list[_Node] = []
    for rate, count in zip(rates[first:].tolist(), places[first:].tolist(), strict=True):
        node = rounded(rate), cell.servers - 1 + count
        while len(hull) > 1 and not all(
            cell.slope(hull[-2], hull[-1], cost) > cell.slope(hull[-1], node, cost) + MARGIN
            for cost in cell.costs
        ):
            hull.pop()
        hull.append(node)
        if _covers_high_rates(cell, node):
            break
    return hull


def _covers_low_rates(cell: _Cell, node: _Node) -> bool:
    most = max(node[0] * cell.height(node, cell.costs[1]), 1 / admitted(cell.servers, node[0]))
    return most < cell.goal


def _covers_high_rates(cell: _Cell, node: _Node) -> bool:
    return cell.servers * cell.height(node, cell.costs[1]) < cell.goal


def _longest(cell: _Cell, hull: list[_Node], guess: int) -> int:
    """How many nodes of the hull one side can span from the first, by doubling and halving."""
    good, bad = 0, len(hull)
    while bad - good > 1:
        guess = min(guess, bad - 1)
        good, bad = (guess, bad) if _passes(cell, hull[0], hull[guess]) else (good, guess)
        guess = min(2 * guess, (good + bad) // 2)
    return good


def _joint(cell: _Cell, left: _Node, right: _Node) -> float:
    """A rate between two nodes, near where their two φ cross."""
    low, high, cost = left[0], right[0], sum(cell.costs) / 2
    for _ in range(9):
        rate = rounded((low + high) / 2, 5)
        before = cell.height((rate, left[1]), cost) < cell.height((rate, right[1]), cost)
        low, high = (rate, high) if before else (low, rate)
    return min(max(rate, rounded(left[0] * 1.001, 5)), rounded(right[0] / 1.001, 5))


def _passes(cell: _Cell, left: _Node, right: _Node) -> bool:
    chords = [(left, right)]
    if left[1] != right[1]:
        rate = _joint(cell, left, right)
        chords = [(left, (rate, left[1])), ((rate, right[1]), right)]
    for cost in cell.costs:
        slope = cell.slope(left, right, cost)
        falling = all(cell.slope(end, (end[0] * 1.0001, end[1]), cost) > 0 for _, end in chords)
        if slope <= 0 or not falling:
            return False
        least = _opportunity(cell, cost, left, right, chords)
        if not within(cell.goal, least, cell.servers * slope, cost, cell.servers):
            return False
    return True


def _opportunity(
    cell: _Cell, cost: float, left: _Node, right: _Node, chords: list[tuple[_Node, _Node]]
) -> Callable[[float], float]:
    """D for the whole line through two nodes, or for a chord of its roof if that is higher."""
    pieces = [(left, right, 0.0, math.inf), *((a, b, a[0], b[0]) for a, b in chords)]
    lines = [
        (a[0], cell.height(a, cost), cell.slope(a, b, cost), low, high)
        for a, b, low, high in pieces
    ]

    def least(room: float) -> float:
        most = -math.inf
        for start, height, slope, low, high in lines:
            rate = min(max(room / slope, low), high)
            most = max(most, height - slope * math.log(rate / start) - room / rate)
        return most

    return least
