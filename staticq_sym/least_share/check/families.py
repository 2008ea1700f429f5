"""Check that S ≥ ρZ* for every linear demand, or for every exponential one.

A change of the unit of money leaves two parameters, x and c:

    λ = b − ap         q = 1 − xλ      x = 1/(b − a)    c = a/(b − a)     (if b ≤ a, nothing pays)
    λ = b·exp(−ap)     q = x − ln λ    x = ln b − a     c = a

Allow every rate, which can only raise Z*. Then each policy's value is affine in (x, c), so Z* is
convex. A certificate cuts a rectangle into boxes, and gives each box a static policy, or a fixed
mixture of two, whose value V is affine and at most S. (A rate above b has a negative price, and
earns less than selling nothing.) If Z* ≤ V/ρ at a box's corners, then S ≥ ρZ* on all of it.

Outside the rectangle:

- Light load. Z* ≤ H(0), and the rate that attains H(0) earns 1 − B of that if nobody may wait.
  The rate is 1/(2x), or exp(x − 1), and the lower it is, the lower is B.
- Costly waiting. Nobody waits in the top row of boxes, so V stays as c rises, while Z* falls.
- Exponential demand with a large x. If x ≥ 1 + ln C then Z* ≤ C(x − ln C). A rate R ≥ C at which
  nobody may wait earns θ(x − ln R), and the ratio of the two rises with x.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from flint import arb

from staticq_sym.least_share.check.ceiling import earns_at_most, logarithmic
from staticq_sym.least_share.check.queue import admitted, queue, read_cutoff
from staticq_sym.least_share.check.reading import listed, number, positive, require

#: The least and greatest x, and then the least and greatest c.
Box = tuple[float, float, float, float]


def check_family(certificate: Mapping[str, Any], servers: int, share: arb) -> None:
    """Raise `Rejected` unless the certificate shows S ≥ `share`·Z* for its whole family."""
    linear = certificate["demand"] == "linear"
    left, right = map(number, listed(certificate.get("x"), 2))
    top = positive(certificate.get("cost"))
    require(left < right, "the range of x is empty")
    if linear:
        require(left == 0, "x does not start at 0")
    else:
        _check_heavy_load(servers, share, arb(right), arb(positive(certificate.get("rate"))))
    light = 1 / (2 * arb(right)) if linear else (arb(left) - 1).exp()
    require(admitted(servers, light) >= share, "light loads are not covered")

    # Neighbours share corners, and only the lowest goal at a corner needs a check.
    goals: dict[tuple[float, float], arb] = {}
    for box, label in boxes(listed(certificate.get("boxes")), (left, right, 0.0, top)):
        base, per_x, per_cost = _value(label, linear, servers, may_wait=box[3] < top)
        for x in box[:2]:
            for cost in box[2:]:
                goal = (base + per_x * x - per_cost * cost) / share
                goals[x, cost] = goal.min(goals.get((x, cost), goal))
    for (x, cost), goal in goals.items():
        holds = _earns_at_most(goal, linear, arb(x), arb(cost), servers)
        require(holds, f"the optimum may be too high at x = {x}, c = {cost}")


def boxes(tree: list[Any], rectangle: Box) -> Iterator[tuple[Box, Any]]:
    """Each box with its label. "x" or "c" halves the next box, so the boxes leave no gap.

    >>> list(boxes(["c", "low", "high"], (0, 1, 0, 4)))
    [((0, 1, 0, 2.0), 'low'), ((0, 1, 2.0, 4), 'high')]
    """
    pending = [rectangle]
    for entry in tree:
        require(len(pending) > 0, "there are more labels than boxes")
        left, right, low, high = box = pending.pop()
        if entry == "x":
            middle = number((left + right) / 2)
            pending += [(middle, right, low, high), (left, middle, low, high)]
        elif entry == "c":
            middle = number((low + high) / 2)
            pending += [(left, right, middle, high), (left, right, low, middle)]
        else:
            yield box, entry
    require(len(pending) == 0, "a box has no label")


def _value(label: Any, linear: bool, servers: int, may_wait: bool) -> tuple[arb, arb, arb]:
    """V = base + per_x·x − per_cost·c, for [rate, cutoff] or [rate, cutoff, rate, cutoff, w]."""
    label = listed(label, 2, 5)
    parts = [(arb(1), *label)]
    if len(label) == 5:
        weight = number(label[4])
        require(0 <= weight <= 1, "a weight is outside 0 to 1")
        parts = [(arb(weight), *label[:2]), (1 - arb(weight), *label[2:4])]
    base = per_x = per_cost = arb(0)
    for part, rate, cutoff in parts:
        rate, policy = arb(positive(rate)), queue(servers, read_cutoff(cutoff, servers))
        require(may_wait or cutoff == servers - 1, "customers wait in the top row")
        scale = part / policy.total(rate)
        throughput = scale * policy.served(rate)
        base += throughput if linear else -throughput * rate.log()
        per_x += -throughput * rate if linear else throughput
        per_cost += scale * policy.waiting(rate)
    return base, per_x, per_cost


def _earns_at_most(goal: arb, linear: bool, x: arb, cost: arb, servers: int) -> bool:
    if not linear:
        return earns_at_most(goal, logarithmic(x, arb(1)), arb(servers), cost, servers)
    one, scale = arb(1), 4 * x
    return earns_at_most(
        goal, lambda room: one - (scale * room).sqrt(), x * servers**2, cost, servers
    )


def _check_heavy_load(servers: int, share: arb, x: arb, rate: arb) -> None:
    price = x - arb(servers).log()
    earned = rate * admitted(servers, rate) * (x - rate.log())
    covered = price >= 1 and rate >= servers and earned >= share * servers * price
    require(covered, "heavy loads are not covered")
