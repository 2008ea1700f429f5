"""Judge an author's formula for a guarantee: seek a counterexample, and then a proof.

The search runs over a grid of servers C and cutoffs γ, in exact or enclosed arithmetic. The proof
goes case by case, since the guarantees have one formula if customers can wait and another if not.
It holds wherever the author's formula has a value.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import islice, product
from typing import Any

import sympy as sp
from flint import arb, fmpq

from staticq_sym.certified import balls
from staticq_sym.certified.measures import measures
from staticq_sym.core.decimals import to_decimal
from staticq_sym.core.display import counted
from staticq_sym.core.reals import as_fraction
from staticq_sym.core.value import Value
from staticq_sym.manuscript.claims_file import MAX_FORMULA_CUTOFF, MAX_FORMULA_SERVERS, OwnClaim
from staticq_sym.manuscript.formulas import ARITHMETIC, BadFormula, Node, Tree, value_at
from staticq_sym.manuscript.quantities import guaranteed
from staticq_sym.manuscript.regions import Linear, Region, extent, is_empty, linear, regions
from staticq_sym.symbolic import bounds
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.peak_quartic import worst_congestion, worst_rate
from staticq_sym.symbolic.symbols import C, gamma
from staticq_sym.verdicts.claim import Evidence, Verdict
from staticq_sym.verdicts.judge import Judgement

#: The grid has this many values of C, and for each this many of γ, below C and again from C on.
GRID_SERVERS, GRID_CUTOFFS = 12, 30
#: It also has these, each with its first and last cutoff, for a formula that goes wrong far out.
FAR_SERVERS = (25, 50, 100, MAX_FORMULA_SERVERS)
_DIGITS = 40
#: SymPy is not asked about a formula that could expand to more terms than this.
_MOST_TERMS = 200_000
_LOW, _HIGH = (-1, 1, -1), (1, -1, 0)  # γ < C and γ ≥ C.
_FOR_SYMPY = ARITHMETIC | {
    "**": sp.Pow, "sqrt": sp.sqrt, "factorial": sp.factorial, "min": sp.Min, "max": sp.Max,
}  # fmt: skip

Point = tuple[int, int]


def judge_formula(claim: OwnClaim) -> Judgement:
    """The formula is refuted by its least counterexample, or else is proved or sampled."""
    allowed = [[*_domain(claim), *each] for each in (regions(claim.where) if claim.where else [[]])]
    exact: set[Point] = set()
    with balls.precision(balls.bits_for(2 * _DIGITS)):
        near, far = _grid(claim, allowed)
        grid = []
        for point in [*sorted(near), *sorted(far - near)]:
            try:
                value = value_at(claim.formula, {"C": point[0], "gamma": point[1]})
            except BadFormula:
                if point in near:
                    raise
                continue  # Its numbers are past the limits only this far out.
            grid.append(point)
            true = guaranteed(claim.quantity, *point, _DIGITS).value
            ends = (as_fraction(value),) * 2 if isinstance(value, fmpq) else None
            ends = balls.ends(value) if isinstance(value, arb) else ends
            if ends is None or ends[1] < true.lower or true.upper < ends[0]:
                detail = _counterexample(claim.quantity, point, ends and ends[0], true)
                return Judgement(Verdict.FAILED, Evidence.CERTIFIED, claim.text, detail=detail)
            if ends[0] == ends[1] == true.lower == true.upper:
                exact.add(point)
    if not grid:
        limits = f"C up to {MAX_FORMULA_SERVERS} and gamma up to {MAX_FORMULA_CUTOFF:,}"
        raise BadFormula(f"must have a where that holds somewhere, for {limits}")
    cases = ([*region, *case] for region, case in product(allowed, _cases(claim)))
    if all(is_empty(case) or _is_proved(claim, case, exact) for case in cases):
        return Judgement(Verdict.REPRODUCED, Evidence.PROVED, claim.text, "an identity")
    servers, cutoffs = (f"{min(each)}..{max(each)}" for each in zip(*grid, strict=True))
    computed = f"agrees at {counted(len(grid), 'point')} of C = {servers}, gamma = {cutoffs}"
    return Judgement(Verdict.REPRODUCED, Evidence.SAMPLED, claim.text, computed)


def _counterexample(quantity: str, point: Point, given: Fraction | None, true: Value) -> str:
    """With as many digits as it takes to tell the two apart."""
    digits = 6
    while given and digits < _DIGITS and abs(given - true.lower) * 10 ** (digits - 2) < abs(given):
        digits += 2
    at = f"C = {point[0]}" + f", gamma = {point[1]}" * (quantity != "profit")
    gives = "has no value" if given is None else f"gives {to_decimal(given, digits)}"
    return f"at {at} the formula {gives}, but {quantity} is {to_decimal(true.lower, digits)}"


def _domain(claim: OwnClaim) -> Region:
    region: Region = [(1, 0, 0), (0, 1, -1)]
    if claim.servers is not None:
        region += [(0, 1, -claim.servers), (0, -1, claim.servers)]
    if claim.cutoff is not None:
        region += [(1, 0, -claim.cutoff), (-1, 0, claim.cutoff)]
    return [*region, (1, -1, 1), _LOW] if claim.quantity == "profit" else region


def _grid(claim: OwnClaim, allowed: list[Region]) -> tuple[set[Point], set[Point]]:
    """The first points at which `where` holds on each side of γ = C, and a few far ones."""

    def row(servers: int, side: Linear, count: int, from_end: bool = False) -> list[Point]:
        fixed: Region = [side, (0, 1, -servers), (0, -1, servers), (-1, 0, MAX_FORMULA_CUTOFF)]
        spans = [extent([*region, *fixed], "gamma") for region in allowed]
        cutoffs = {n for a, b in spans if a <= b for n in range(int(a), int(b) + 1)}
        points = ({"C": servers, "gamma": each} for each in sorted(cutoffs, reverse=from_end))
        holding = (each for each in points if not claim.where or value_at(claim.where, each))
        return [(servers, each["gamma"]) for each in islice(holding, count)]

    every = [claim.servers] if claim.servers else range(1, MAX_FORMULA_SERVERS + 1)
    most = GRID_SERVERS if claim.cutoff is None else None  # With one cutoff, every C is tried.
    near, far = set[Point](), set[Point]()
    for side in (_LOW, _HIGH):
        near.update(*islice(filter(None, (row(n, side, GRID_CUTOFFS) for n in every)), most))
    far_servers = {*FAR_SERVERS, min(near, default=(1, 0))[0]}
    for servers, side, from_end in product(far_servers, (_LOW, _HIGH), (False, True)):
        far.update(row(servers, side, 1, from_end))
    return near, far


def _cases(claim: OwnClaim) -> list[Region]:
    """Two formulas meet near γ = C, and an author may use either there, so those lines go apart."""
    lines: list[Region] = [[(1, -1, below), (-1, 1, -below)] for below in (1, 2)]
    if claim.quantity in ("profit", "revenue", "sojourn"):
        return [[_HIGH], *lines, [(-1, 1, -3)]]
    # g is irrational for one server with cutoff 1 or 2, and SymPy has it in radicals.
    one: list[Region] = [[(1, 0, -n), (-1, 0, n), (0, -1, 1)] for n in (1, 2)]
    return [[_LOW], *one, [(1, 0, -3), (0, -1, 1)], [_HIGH, (0, 1, -2)]]


def _is_proved(claim: OwnClaim, case: Region, exact: set[Point]) -> bool:
    (least, most), (first, last) = extent(case, "C"), extent(case, "gamma")
    if (most - least + 1) * (last - first + 1) <= GRID_SERVERS * GRID_CUTOFFS:
        box = product(range(int(least), int(most) + 1), range(int(first), int(last) + 1))
        inside = {(x, y) for x, y in box if all(a * y + b * x + c >= 0 for a, b, c in case)}
        if inside <= exact:
            return True
    low, high = extent(case, "gamma - C")
    if least > MAX_FORMULA_SERVERS or first > MAX_FORMULA_CUTOFF:  # Too far out to write down.
        return False
    servers = sp.Integer(least) if least == most else C
    cutoff = sp.Integer(first) if first == last else servers + int(low) if low == high else gamma
    if first == last and low == high:
        servers = cutoff - int(low)
    true = _formula(claim.quantity, servers, cutoff, first, waits=low >= 0)
    try:
        given = _expression(claim.formula, {"C": servers, "gamma": cutoff}, case)
        return true is not None and sum(_terms(given)) <= _MOST_TERMS and identical(given, true)
    except (BadFormula, ArithmeticError):
        return False


def _formula(quantity: str, servers: Any, cutoff: Any, first: float, waits: bool) -> sp.Expr | None:
    """The guarantee in one case, where the cutoff is at least `first`, if it has a closed form."""
    found = (bounds.with_line if waits else bounds.without_line)(servers, cutoff)
    if quantity in ("profit", "revenue", "sojourn"):
        return found.mean_sojourn if quantity == "sojourn" else 1 - found.blocking
    if not waits:
        peak, rate = sp.S.One, sp.S.Zero
    elif servers.is_Integer and _peaks_at_capacity(int(servers), int(first)):
        peak, rate = found.mean_in_system / servers, servers
    elif servers == 1:
        peak, rate = worst_congestion(int(first)), worst_rate(int(first))
    else:
        return None
    return {"congestion": peak, "increase": peak - 1, "worst-rate": rate}[quantity]


def _peaks_at_capacity(servers: int, cutoff: int) -> bool:
    """If so, it does for every higher cutoff too, by `beyond.closed-form`."""
    found = measures(servers, servers, cutoff)
    return found.variance >= found.mean_in_system


def _expression(tree: Tree, known: Mapping[str, Any], case: Region) -> sp.Expr:
    """The formula for SymPy. Raises `BadFormula` where that would be unsound or too much work."""
    if not isinstance(tree, Node):
        return known[tree] if isinstance(tree, str) else sp.Rational(int(tree.p), int(tree.q))
    if tree.head == "sum":
        term, index, *ends = tree.parts
        first, last = (_expression(each, known, case) for each in ends)
        if first.is_Integer and last.is_Integer and last - first <= MAX_FORMULA_CUTOFF + 1:
            values = ({**known, str(index): sp.Integer(n)} for n in range(first, last + 1))
            return sp.Add(*(_expression(term, each, case) for each in values))
        # SymPy takes a sum that runs backwards to be negative, and we take it to be 0.
        length = linear(Node("-", (ends[1], ends[0])))
        if length is None or not is_empty([*case, (-length[0], -length[1], -length[2] - 2)]):
            raise BadFormula
        symbol = sp.Dummy(integer=True)
        return sp.Sum(_expression(term, {**known, str(index): symbol}, case), (symbol, first, last))
    parts = [_expression(each, known, case) for each in tree.parts]
    if all(each.is_Rational for each in parts):  # This holds them to the limits on size.
        numbers = tuple(fmpq(int(each.p), int(each.q)) for each in parts)
        if value_at(Node(tree.head, numbers), {}) is None:
            raise BadFormula
    if tree.head == "**" and not (parts[1].is_Integer or parts[0].is_positive):
        raise BadFormula  # The laws of powers need a positive base: SymPy can take 0**n for 0.
    return _FOR_SYMPY[tree.head](*parts)


def _terms(node: sp.Expr) -> tuple[int, int]:
    """About how many terms its numerator and denominator have, at most, when multiplied out."""
    if node.is_Add or node.is_Mul:
        tops, bottoms = zip(*map(_terms, node.args), strict=True)
        bottom = math.prod(bottoms)
        return (sum(tops) * bottom if node.is_Add else math.prod(tops)), bottom
    numbers = [abs(each) for part in node.args[-1:] for each in part.atoms(sp.Rational)]
    size = int(min(max(numbers, default=1), _MOST_TERMS))
    if node.is_Pow and sum(_terms(node.exp)) <= _MOST_TERMS:
        top, bottom = (
            math.comb(min(n, 99) + size - 1, size) if size else 1 for n in _terms(node.base)
        )
        return (bottom, top) if node.exp.is_negative else (top, bottom)
    if isinstance(node, sp.Sum):
        top, bottom = _terms(node.function)
        powers = [abs(each.exp) for each in node.atoms(sp.Pow) if each.exp.is_Integer]
        return top * (size + int(max(powers, default=1)) + 1) ** 3, bottom
    return (size + 1) ** 2 if node.args else 1, 1
