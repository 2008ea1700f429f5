"""Check that S ≥ ρZ* for every demand with a monotone hazard rate (MHR).

Such a q does not rise, and is concave in u = ln λ. Choose the unit of money so that S = 1. As no
static policy earns more, q ≤ φ = (1 + c·Lq)/θ for every cutoff. The goal is Z* ≤ g = 1/ρ.

A certificate cuts the range of c into cells. A cell has a chain of nodes (λⱼ, cutoff), with heights
yⱼ = φ(λⱼ). Join them by lines ℓⱼ in u, and go on with y₀(1 − ln(λ/λ₀)) to the left and with the
last height to the right. This polygon must be convex. Then q is in one of three cases.

- It stays under the polygon. A line separates the two, and lies under a mixture of two neighbouring
  sides. Z* is convex in q, so it is enough that each side has Z* ≤ g.
- It rises above the left side. Then λq ≤ λ₀y₀ from λ₀ on, and λq ≤ 1/(1 − B(C, λ₀)) before.
- It rises above ℓⱼ between its nodes, and so is under ℓⱼ elsewhere. Between them it is under the
  roof: a chord of the left node's φ up to a rate that the certificate names, then one of the right
  node's. If the nodes have one cutoff, the roof is ℓⱼ itself.

A chord lies above φ because φ is convex in u for as long as it falls, which `slopes` checks. All
heights are affine in c, so it is enough to check both ends of a cell. The last cell has no upper
end: nobody may wait in it, so its heights stay as c rises, while Z* falls.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from flint import arb, fmpz_poly

from staticq_sym.least_share.check.ceiling import Opportunity, earns_at_most, logarithmic
from staticq_sym.least_share.check.queue import admitted, queue, read_cutoff
from staticq_sym.least_share.check.reading import listed, number, positive, require


@dataclass(frozen=True)
class _Point:
    """A point on φ, whose height is `base` + c·`per_cost`."""

    rate: arb
    log: arb
    cutoff: int
    base: arb
    per_cost: arb

    def height(self, cost: arb) -> arb:
        return self.base + cost * self.per_cost


def check_mhr(certificate: Mapping[str, Any], servers: int, share: arb) -> None:
    """Raise `Rejected` unless the certificate shows S ≥ `share`·Z* for every MHR demand."""
    check_cells(certificate.get("cells"), servers, share, 0.0, None)


def check_cells(cells: Any, servers: int, share: arb, start: float, end: float | None) -> None:
    """The same for c from `start` to `end`, or with no end. A cell reaches up to the next one."""
    cells = [listed(cell, 2) for cell in listed(cells)]
    costs = [number(cost) for cost, _ in cells]
    require(costs[0] == start >= 0, f"the cells do not start at c = {start}")
    for low, high, (_, nodes) in zip(costs, [*costs[1:], end], cells, strict=True):
        require(high is None or low < high, "the cells are out of order")
        points, joints = _read_chain(listed(nodes), servers)
        if high is None:
            nobody_waits = all(point.cutoff == servers - 1 for point in points)
            require(nobody_waits, "customers wait in the last cell")
        for cost in [low] if high is None else [low, high]:
            _check_sides(points, joints, servers, arb(cost), 1 / share)
            covered = share * servers * points[-1].height(arb(cost)) <= 1
            require(covered, f"high rates are not covered at c = {cost}")


def check_open_chain(nodes: Any, servers: int, share: arb, cost: float) -> None:
    """Check a chain at one c, but for the level side that would end it on the right."""
    _check_sides(*_read_chain(listed(nodes), servers), servers, arb(cost), 1 / share)


@lru_cache(maxsize=1024)
def slopes(servers: int, cutoff: int) -> tuple[fmpz_poly, fmpz_poly]:
    """The numerators of A′ and W′, where φ = A + cW and ′ is d/du, if φ is convex while it falls.

    That holds if −A′, W′, A″ and A″W′ − A′W″ are never negative, as their coefficients show here.
    For φ falls just where c < −A′/W′, which is a falling function of u. And there either W″ ≥ 0, or
    φ″ = A″ + cW″ ≥ (A″W′ − A′W″)/W′.
    """

    def prime(polynomial: fmpz_poly) -> fmpz_poly:
        return polynomial.derivative().left_shift(1)

    policy = queue(servers, cutoff)
    base, per_cost = (
        prime(top) * policy.served - top * prime(policy.served)
        for top in (policy.total, policy.waiting)
    )
    bend = prime(base) * policy.served - 2 * base * prime(policy.served)
    signed = -base, per_cost, bend, prime(base) * per_cost - base * prime(per_cost)
    convex = all(each >= 0 for polynomial in signed for each in polynomial.coeffs())
    require(convex, f"φ may not be convex for cutoff {cutoff}")
    return base, per_cost


def _read_chain(nodes: list[Any], servers: int) -> tuple[list[_Point], list[list[_Point]]]:
    """The nodes, and for each side the two points at which its roof changes cutoff, or none."""

    def point(rate: Any, cutoff: Any) -> _Point:
        rate, policy = arb(positive(rate)), queue(servers, read_cutoff(cutoff, servers))
        served = policy.served(rate)
        heights = policy.total(rate) / served, policy.waiting(rate) / served
        return _Point(rate, rate.log(), cutoff, *heights)

    points = [point(*listed(node, 2, 3)[:2]) for node in nodes]
    joints = []
    for node, (left, right) in zip(nodes, pairwise(points), strict=False):
        joint = []
        if left.cutoff != right.cutoff:
            joint = [point(listed(node, 3)[2], each.cutoff) for each in (left, right)]
        rates = [each.rate for each in (left, *joint[:1], right)]
        require(all(low < high for low, high in pairwise(rates)), "the rates are out of order")
        joints.append(joint)
    return points, joints


def _check_sides(
    points: list[_Point], joints: list[list[_Point]], servers: int, cost: arb, goal: arb
) -> None:
    where = f"at c = {float(cost)}"
    first, lines = points[0], [_line(*pair, cost) for pair in pairwise(points)]
    steepness = [first.height(cost), *(slope for _, slope in lines), arb(0)]
    require(all(a > b for a, b in pairwise(steepness)), f"the polygon is not convex {where}")
    light = first.rate * first.height(cost) <= goal and goal * admitted(servers, first.rate) >= 1
    require(light, f"low rates are not covered {where}")
    for (left, right), joint, (height, slope) in zip(pairwise(points), joints, lines, strict=True):
        for end in (*joint[:1], right):
            base, per_cost = slopes(servers, end.cutoff)
            require(base(end.rate) + cost * per_cost(end.rate) < 0, f"φ may rise {where}")
        least = logarithmic(height, slope)
        if joint:
            least = _highest(least, _chord(left, joint[0], cost), _chord(joint[1], right, cost))
        holds = earns_at_most(goal, least, servers * slope, cost, servers)
        require(holds, f"the optimum may be too high {where}, past the rate {float(left.rate)}")


def _line(left: _Point, right: _Point, cost: arb) -> tuple[arb, arb]:
    """α and β, for the line α − βu through two points."""
    height = left.height(cost)
    slope = (height - right.height(cost)) / (right.log - left.log)
    return height + slope * left.log, slope


def _chord(left: _Point, right: _Point, cost: arb) -> Opportunity:
    """D for a falling chord. If the whole line's best rate is off the chord, an end is best."""
    height, slope = _line(left, right, cost)
    whole_line, low, high = logarithmic(height, slope), slope * left.rate, slope * right.rate
    left_height, right_height = left.height(cost), right.height(cost)

    def least(room: arb) -> arb:
        if room < low:
            return left_height - room / left.rate
        return right_height - room / right.rate if room > high else whole_line(room)

    return least


def _highest(line: Opportunity, left: Opportunity, right: Opportunity) -> Opportunity:
    return lambda room: line(room).max(left(room)).max(right(room))
