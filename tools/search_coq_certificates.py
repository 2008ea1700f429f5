"""Search for certificates that Checker.v accepts, and print them as a Coq file.

Nothing here is trusted: the search uses floats, and Coq checks whatever it finds. Checker.v
explains the words (cell, point, node, link, stair). Money is scaled so that no static policy
earns more than 1, and `goal` is the bound to be shown for every policy.

    python -m tools.search_coq_certificates 1 1 0.875 > CertificateOneServer.v
    python -m tools.search_coq_certificates 2 34 0.875 > CertificateMoreServers.v
    python -m tools.search_coq_certificates 3 3 0.912 > CertificateSharper3.v

The first line of each file in proofs/coq/WorstCase that it wrote gives the command.
"""

from __future__ import annotations

import argparse
import math
import textwrap
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

UNIT = 100_000  # A certificate writes x as the integer UNIT * x.
EVERY_MHR = 0.875  # The share that holds for any number of servers, and is tightest for one.
SLACK = 1e-5  # Room for the checker's rounding.
MOST_SERVERS = 40
MOST_WAITING = 16
STAIR_LIMITS = (2, 60)  # A link gets many stairs only where few will not do.
MOST_DEPTH = 30
SMALL_COST = 0.05
NARROWEST_CELL = 0.0002


@dataclass(frozen=True)
class Cell:
    servers: int
    goal: float
    costs: tuple[float, float]  # Equal in the last cell, which has no highest cost.


@dataclass(frozen=True)
class Point:
    rate: float
    cutoff: int
    heights: tuple[float, ...]  # One for each of the cell's two costs.


@dataclass(frozen=True)
class Node:
    point: Point
    slopes: tuple[float, ...]


@dataclass(frozen=True)
class Link:
    stairs: tuple[Point, ...]
    node: Node
    depth: int
    far: float


Stop = tuple[int, Node]  # A node, with the index of its rate in the grid.
Chain = tuple[Node, list[Link]]


def written(x: float) -> int:
    return round(x * UNIT)


def rounded(x: float) -> float:
    return written(x) / UNIT


@cache
def static_policies(servers: int, rate: float) -> list[tuple[float, float]]:
    """Return 1 / throughput and the mean wait, for cutoffs servers - 1, servers, and so on."""
    weight, total, served, waiting = 1.0, 1.0, 0.0, 0.0
    found = []
    for n in range(1, servers + MOST_WAITING + 1):
        busy = min(n, servers)
        weight *= rate / busy
        total += weight
        served += busy * weight
        waiting += (n - busy) * weight
        if n >= servers:
            found.append((total / served, waiting / served))
    return found


def lowest_point(cell: Cell, rate: float) -> Point:
    """Choose the cutoff that bounds the net price best, and the smallest among near ties."""
    policies = static_policies(cell.servers, rate)
    if cell.costs[0] == cell.costs[1]:
        policies = policies[:1]
    heights = [base + sum(cell.costs) / 2 * wait for base, wait in policies]
    near_lowest = min(heights) + 1e-7
    room = next(k for k, height in enumerate(heights) if height <= near_lowest)
    base, wait = policies[room]
    return Point(rate, cell.servers - 1 + room, tuple(base + c * wait for c in cell.costs))


def lower_hull(grid: list[Point], heights: list[float]) -> list[tuple[int, float]]:
    """Return the corners of the lower convex hull in ln(rate), each with the slope after it."""

    def slope(i: int, j: int) -> float:
        return (heights[i] - heights[j]) / math.log(grid[j].rate / grid[i].rate)

    hull: list[int] = []
    for k in range(len(grid)):
        while len(hull) > 1 and slope(hull[-2], hull[-1]) <= slope(hull[-1], k):
            hull.pop()
        hull.append(k)
    return [(i, slope(i, j)) for i, j in pairwise(hull)]


def candidates(cell: Cell) -> tuple[list[Point], list[Stop]]:
    """Return a grid of points, and the nodes that a chain may use, in order."""
    # A coarse grid gives short certificates, but only where the share is far from the worst case.
    per_unit = 100 if cell.servers > 1 and cell.goal >= 1 / EVERY_MHR else 1000
    rates = [rounded(math.exp(k / per_unit)) for k in range(-3 * per_unit, 5 * per_unit)]
    first_rate = max(
        a for a in rates if a * static_policies(cell.servers, a)[0][0] < cell.goal - 1e-3
    )
    grid = [lowest_point(cell, rate) for rate in rates if rate >= first_rate]
    hulls = [lower_hull(grid, [point.heights[end] for point in grid]) for end in (0, 1)]

    def tangent(k: int) -> Node:
        slopes = (hull[bisect_right(hull, (k, math.inf)) - 1][1] for hull in hulls)
        return Node(grid[k], tuple(rounded(max(slope, 0)) for slope in slopes))

    # The chain starts steep, and turns about its first point until it is a tangent there.
    height = static_policies(cell.servers, first_rate)[0][0]
    steep = rounded(height + 2 / UNIT)
    first = Node(Point(first_rate, cell.servers - 1, (height, height)), (steep, steep))
    turns = [
        Node(grid[0], tuple(rounded(steep + k / 50 * (end - steep)) for end in tangent(0).slopes))
        for k in range(50)
    ]
    corners = sorted({k for hull in hulls for k, _ in hull})
    last = Node(grid[-1], (0.0, 0.0))
    nodes = [(0, node) for node in (first, *turns)] + [(k, tangent(k)) for k in corners]
    return grid, [*nodes, (len(grid) - 1, last)]


def exp_below(u: float) -> float:
    """Return the checker's lower bound on exp(u)."""
    v = u / 16
    return max(0.0, 1 + v + v * v * (3 + v) / 6) ** 16


def ray_profit(node: Node, end: int, d: float, *, leftward: bool) -> float:
    """Return the most that rate * (line - d) can be on one side of the node."""
    rate, margin, slope = node.point.rate, node.point.heights[end] - d, node.slopes[end]
    if (margin >= slope) == leftward:
        return rate * margin
    divisor = exp_below(1 - margin / slope) if slope > 0 else 0
    return rate * slope / divisor if divisor > 1e-2 else math.inf


def profits(left: Node, link: Link, end: int, d: float) -> list[float]:
    """Return the most that rate * (envelope - d) can be on each stair, and last on the rays."""
    points = [left.point, *link.stairs, link.node.point]
    on_left = ray_profit(left, end, d, leftward=True)
    on_right = ray_profit(link.node, end, d, leftward=False)
    on_stairs = [b.rate * (a.heights[end] - d) for a, b in pairwise(points)]
    return [*on_stairs, max(0.0, on_left, on_right)]


def trial(cell: Cell, left: Node, link: Link, end: int) -> tuple[bool, list[list[float]]]:
    """Run the checker's recursion. Return its verdict, and the profits in each state."""
    servers, goal, cost = cell.servers, cell.goal - SLACK, cell.costs[end]
    d = link.far
    states = [profits(left, link, end, d)]
    if max(states[-1]) + servers * d > goal + cost * link.depth:
        return False, states
    for n in range(servers + link.depth - 1, 0, -1):
        d = (goal + cost * max(n - servers, 0) - max(states[-1])) / min(n, servers)
        if d < -1:
            return False, states
        states.append(profits(left, link, end, d))
    return max(states[-1]) <= goal, states


def passes(cell: Cell, left: Node, link: Link) -> bool:
    return all(trial(cell, left, link, end)[0] for end in (0, 1))


def with_far_charge(cell: Cell, left: Node, link: Link) -> Link:
    """Choose the charge for the high states. It matters only when waiting costs little."""
    low, high = 0.0, cell.goal / cell.servers

    def bound(d: float) -> float:
        return max(max(profits(left, link, end, d)) for end in (0, 1)) + cell.servers * d

    for _ in range(25 if cell.costs[0] < SMALL_COST else 0):
        a, b = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, b) if bound(a) < bound(b) else (a, high)
    return replace(link, far=rounded(high + 1 / UNIT))


def find_link(cell: Cell, grid: list[Point], start: Stop, stop: Stop, most: int) -> Link | None:
    """Join two nodes, halving the stair that sticks out most until the link passes."""
    (i, left), (j, right) = start, stop
    edges = [i, j]
    while len(edges) <= most + 2:
        stairs = tuple(grid[k] for k in edges[1:-1])
        link = with_far_charge(cell, left, Link(stairs, right, MOST_DEPTH, 0.0))
        trials = (trial(cell, left, link, end) for end in (0, 1))
        states = next((states for passed, states in trials if not passed), None)
        if states is None:
            shallow = (replace(link, depth=depth) for depth in range(MOST_DEPTH + 1))
            return next(link for link in shallow if passes(cell, left, link))
        highest = {state.index(max(state)) for state in states}
        widths = {
            k: b - a for k, (a, b) in enumerate(pairwise(edges)) if k in highest and b - a > 1
        }
        if not widths:
            break
        k = max(widths, key=widths.__getitem__)
        edges.insert(k + 1, (edges[k] + edges[k + 1]) // 2)
    return None


def longest_link(
    cell: Cell, grid: list[Point], stops: list[Stop], here: int
) -> tuple[int, Link] | None:
    """Bisect for the farthest stop that a link from this one can reach."""
    for most in STAIR_LIMITS:
        reached, missed, longest = here, len(stops), None
        while missed - reached > 1:
            middle = (reached + missed) // 2
            if link := find_link(cell, grid, stops[here], stops[middle], most):
                reached, longest = middle, link
            else:
                missed = middle
        if longest:
            return reached, longest
    return None


def find_chain(cell: Cell) -> Chain | None:
    """Go from the steepest node to a flat one."""
    grid, stops = candidates(cell)
    here, links = 0, []
    while any(stops[here][1].slopes):
        step = longest_link(cell, grid, stops, here)
        if step is None:
            return None
        here, link = step
        links.append(link)
    return stops[0][1], links


def find_cells(cell: Cell) -> Iterator[tuple[Cell, Chain]]:
    """Halve the range of costs until each part has a chain."""
    low, high = cell.costs
    if chain := find_chain(cell):
        yield cell, chain
    elif high - low < NARROWEST_CELL:
        raise SystemExit(f"No certificate was found for costs near {low}. Try a lower share.")
    else:
        middle = rounded((low + high) / 2)
        yield from find_cells(replace(cell, costs=(low, middle)))
        yield from find_cells(replace(cell, costs=(middle, high)))


def find_certificate(servers: int, share: float) -> list[tuple[Cell, Chain]]:
    """Start the last cell at as low a cost as will pass, and then cover the costs below it."""
    for doublings in range(15):
        cost = rounded(2**doublings / 1000)
        last = Cell(servers, 1 / share, (cost, cost))
        if chain := find_chain(last):
            return [*find_cells(replace(last, costs=(0.0, cost))), (last, chain)]
    raise SystemExit("No certificate was found for high costs. Try a lower share.")


def point_text(point: Point) -> str:
    return f"({written(point.rate)},{point.cutoff})"


def node_text(node: Node) -> str:
    low, high = map(written, node.slopes)
    return f"(Node {point_text(node.point)} {low} {high})"


def link_text(link: Link) -> str:
    stairs = "; ".join(map(point_text, link.stairs))
    text = f"Link [{stairs}] {node_text(link.node)} {link.depth} {written(link.far)}"
    return textwrap.fill(text, 94, initial_indent="  ", subsequent_indent="    ")


def chain_text(chain: Chain) -> str:
    start, links = chain
    return f"(Chain {node_text(start)} [\n" + ";\n".join(map(link_text, links)) + "])"


def certificate_text(servers: int, share: float) -> str:
    *cells, (_, last) = find_certificate(servers, share)
    lines = [f"Cell {written(cell.costs[1])} {chain_text(chain)} (" for cell, chain in cells]
    lines.append(f"LastCell {chain_text(last)}\n" + ")" * len(cells))
    return f"(* C = {servers} *)\n" + "\n".join(lines)


def coq_file(first: int, last: int, share: float) -> str:
    certificates = ";\n".join(certificate_text(n, share) for n in range(first, last + 1))
    return f"""\
(* Written by `python -m tools.search_coq_certificates {first} {last} {share}`.
   Checker.v explains the format. *)
From StaticQ Require Import Checker.
Local Open Scope Z_scope.

Definition certificates : list certificate := [
{certificates}].

Lemma accepted : check_each {first} {written(share)} certificates = true.
Proof. vm_cast_no_check (eq_refl true). Qed."""


def main() -> None:
    parser = argparse.ArgumentParser(description="Print certificates for MHR demand, in Coq.")
    parser.add_argument("first", type=int, help="the least number of servers")
    parser.add_argument("last", type=int, help="the greatest number of servers")
    parser.add_argument("share", type=float, help="of the optimum, such as 0.875")
    wanted = parser.parse_args()
    if not 1 <= wanted.first <= wanted.last <= MOST_SERVERS:
        parser.error(f"the numbers of servers must be in order, from 1 to {MOST_SERVERS}")
    if not 0.5 <= wanted.share <= 0.95:
        parser.error(f"the share must be from 0.5 to 0.95, not {wanted.share}")
    print(coq_file(wanted.first, wanted.last, rounded(wanted.share)))


if __name__ == "__main__":
    main()
