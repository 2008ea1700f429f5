"""Where a condition on the cutoff γ and the servers C can hold, by eliminating one of the two.

A *region* is a list of inequalities aγ + bC + c ≥ 0. What is found may take in more than the
condition does, and never less, so a proof for every region is a proof wherever it holds.
"""

import math
from fractions import Fraction
from itertools import product

from flint import fmpq

from staticq_sym.core.reals import as_fraction
from staticq_sym.manuscript.formulas import Node, Tree

Linear = tuple[Fraction | int, Fraction | int, Fraction | int]
Region = list[Linear]


def regions(condition: Tree) -> list[Region]:
    """Regions that together hold every point at which the condition is true."""
    if condition.head == "or":
        return [region for part in condition.parts for region in regions(part)]
    if condition.head == "and":
        choices = product(*map(regions, condition.parts))
        return [[each for region in chosen for each in region] for chosen in choices]
    gap = linear(Node("-", condition.parts))
    if gap is None:
        return [[]]
    scale = math.lcm(*(each.denominator for each in gap))
    a, b, c = (scale * each for each in gap)
    # Between whole numbers, x > y is x ≥ y + 1.
    above, below, at_least, at_most = (a, b, c - 1), (-a, -b, -c - 1), (a, b, c), (-a, -b, -c)
    return {
        ">": [[above]], "<": [[below]], ">=": [[at_least]], "<=": [[at_most]],
        "==": [[at_least, at_most]], "!=": [[above], [below]],
    }[condition.head]  # fmt: skip


def linear(tree: Tree) -> Linear | None:
    """The a, b and c of a formula that is aγ + bC + c."""
    if isinstance(tree, fmpq):
        return 0, 0, as_fraction(tree)
    if isinstance(tree, str):
        return {"gamma": (1, 0, 0), "C": (0, 1, 0)}.get(tree)
    if tree.head not in ("+", "-", "*", "/"):
        return None
    x, y = map(linear, tree.parts)
    if x is None or y is None:
        return None
    if tree.head in "+-":
        sign = 1 if tree.head == "+" else -1
        return x[0] + sign * y[0], x[1] + sign * y[1], x[2] + sign * y[2]
    if tree.head == "*" and not any(x[:2]):
        x, y = y, x
    if any(y[:2]) or not y[2]:
        return None
    factor = y[2] if tree.head == "*" else 1 / Fraction(y[2])
    return x[0] * factor, x[1] * factor, x[2] * factor


def extent(region: Region, of: str) -> tuple[float, float]:
    """The least and greatest whole "C", "gamma" or "gamma - C". The least is greater if none is.

    >>> extent([(1, 0, 0), (-1, 1, -3)], "C"), extent([(1, 0, 0), (-1, 0, -1)], "C")
    ((3, inf), (inf, -inf))
    """
    # Each becomes u·x + v·y + c ≥ 0, where y is asked for and x is eliminated.
    rows = [{"C": (a, b, c), "gamma": (b, a, c)}.get(of, (a + b, a, c)) for a, b, c in region]
    bounds = [(v, c) for u, v, c in rows if u == 0] + [
        (u * other_v - other_u * v, u * other_c - other_u * c)
        for (u, v, c), (other_u, other_v, other_c) in product(rows, rows)
        if u > 0 > other_u
    ]
    if any(v == 0 and c < 0 for v, c in bounds):
        return math.inf, -math.inf
    low = max((math.ceil(Fraction(-c) / v) for v, c in bounds if v > 0), default=-math.inf)
    return low, min((math.floor(Fraction(-c) / v) for v, c in bounds if v < 0), default=math.inf)


def is_empty(region: Region) -> bool:
    return any(
        low > high for low, high in (extent(region, of) for of in ("C", "gamma", "gamma - C"))
    )
