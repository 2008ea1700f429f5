"""Decide, with a bounded amount of work, whether a price p(λ) is regular.

It is regular up to a largest rate if the revenue r(λ) = λp(λ) is concave and tends to 0 with λ.

1. Intervals of rates are halved until the formula is one smooth piece on each, but for slivers.
2. A piece is tried by algebra (see `exact_concavity`).
3. Failing that, it is halved until an enclosure shows r″ ≤ 0 on each part. A convex stretch can
   never be in such a part, so it is found however narrow it is, or else it lies in what is open.
4. Across each part left open, r must lie below its tangents at both ends. That finds a jump or a
   kink that points down.

A formula written with floats may miss steps 3 and 4 by 1e-12 of its size, which is rounding.
"""

import heapq
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from flint import arb

from staticq_sym.certified.balls import ball, precision
from staticq_sym.demand.formula.derivatives import BITS, Exhausted, Jet, Undecided, Work, at, over
from staticq_sym.demand.formula.exact_concavity import MONOTONE_HAZARD, REGULAR, prove
from staticq_sym.demand.formula.reading import Formula

#: The work allowed for finding the pieces, for algebra, for enclosures, and for single rates.
_PIECES, _ALGEBRA, _ENCLOSURES, _POINTS = 600_000, 200_000, 100_000, 2_000_000
_MOST_PARTS = 4000
_LEAST = Fraction(1, 2**100)
_NARROWEST = Fraction(1, 2**50)
_SLIVER = Fraction(1, 10**12)
_BISECTIONS = 50

Stretch = tuple[Fraction, Fraction]


class Irregular(Exception):
    """The price is not regular. The message says why, and `rate` says where, if anywhere."""

    def __init__(self, fault: str, rate: Fraction | None = None) -> None:
        super().__init__(fault)
        self.rate = rate


@dataclass(frozen=True)
class Regularity:
    """How far regularity was established, for rates up to `top`.

    `joints` are the slivers in which pieces meet. `monotone_hazard` is True only if proved.
    """

    statement: str
    top: Fraction
    joints: tuple[Stretch, ...] = ()
    monotone_hazard: bool = False


def check_regular(price: Formula, largest: Fraction) -> Regularity:
    """Raise `Irregular` at a fault, or `Exhausted` if even sampling is too much work.

    >>> import sympy
    >>> from staticq_sym.demand.formula.reading import read_formula
    >>> check_regular(read_formula(sympy.exp(-sympy.Symbol("x"))), Fraction(6))
    Traceback (most recent call last):
    staticq_sym.demand.formula.concavity.Irregular: the revenue is not concave at the rate 3, and \
turns convex near 2
    """
    zero = Fraction(0)
    with precision(BITS):
        if price.is_smooth and prove(price, zero, largest, REGULAR, Work(_ALGEBRA)) is True:
            hazard = prove(price, zero, largest, MONOTONE_HAZARD, Work(_ALGEBRA)) is True
            return Regularity("proved", largest, (), hazard)
        points = Work(_POINTS)
        if price.rounded and at(price, largest, points) is None:
            largest *= 1 - _SLIVER / 100  # Rounding can end a formula's domain just too soon.
        least = _LEAST * min(largest, Fraction(1))
        pieces, joints = _pieces(price, least, largest)
        left_open = list(joints)
        algebra = Work(_ALGEBRA)
        for piece, low, high in pieces:
            found = prove(piece, low, high, REGULAR, algebra)
            if found is not True:
                suspect = found or (low + high) / 2
                left_open += _enclose(piece.times_rate(), low, high, suspect, len(pieces), points)
        _check_tangents(price.times_rate(), sorted(left_open), points)
        _check_points(price, largest, points)
        _check_vanishes(price.times_rate(), least, points)
    return Regularity(_statement(sorted(left_open), largest), largest, tuple(joints))


def _statement(left_open: list[Stretch], largest: Fraction) -> str:
    allowed = _SLIVER * largest / 2
    if sum(high - low for low, high in left_open) <= allowed:
        slivers = f"slivers that make up under {float(_SLIVER):g} of the rates"
        return f"certified, but for {slivers}, which were only sampled"
    wide = [part for part in left_open if part[1] - part[0] > allowed / len(left_open)]
    low, high = f"{float(wide[0][0]):.3g}", f"{float(wide[-1][1]):.3g}"
    return (
        f"only sampled for some rates {f'near {low}' if low == high else f'from {low} to {high}'}"
    )


def _octaves(low: Fraction, high: Fraction) -> Iterator[Stretch]:
    while high > low:
        yield max(high / 2, low), high
        high /= 2


def _halve(
    parts: list[Stretch], is_done: Callable[[Fraction, Fraction], bool], most: int
) -> list[Stretch]:
    """Halve parts, the wide ones first, until they are done. Returns those that are left open."""

    def ranked(start: Fraction, end: Fraction) -> tuple[float, Fraction, Fraction]:
        return -float(end - start) / float(end) ** 0.9, start, end

    heap, narrow = sorted(ranked(*part) for part in parts), []
    with suppress(Exhausted):
        for _ in range(most):
            if not heap:
                break
            _, start, end = heap[0]
            done = is_done(start, end)
            heapq.heappop(heap)
            if not done and end - start < _NARROWEST * end:
                narrow.append((start, end))
            elif not done:
                heapq.heappush(heap, ranked(start, (start + end) / 2))
                heapq.heappush(heap, ranked((start + end) / 2, end))
    return narrow + [(start, end) for _, start, end in heap]


def _pieces(
    price: Formula, low: Fraction, high: Fraction
) -> tuple[list[tuple[Formula, Fraction, Fraction]], list[Stretch]]:
    """Step 1: the smooth pieces with their ends, and the parts that lie in none for certain."""
    if price.is_smooth:
        return [(price, low, high)], []
    work, found = Work(_PIECES), []

    def is_smooth(start: Fraction, end: Fraction) -> bool:
        with suppress(Undecided):
            found.append((start, end, over(price, ball(start).union(ball(end)), work)[1]))
            return True
        return False

    joints = _halve(list(_octaves(low, high)), is_smooth, 4 * _MOST_PARTS)
    runs: list[tuple[Fraction, Fraction, dict[int, bool]]] = []
    for start, end, choices in sorted(found, key=lambda part: part[0]):
        if runs and runs[-1][1:] == (start, choices):
            start = runs.pop()[0]
        runs.append((start, end, choices))
    return [(price.along(choices), start, end) for start, end, choices in runs], joints


def _enclose(
    revenue: Formula, low: Fraction, high: Fraction, suspect: Fraction, sharing: int, points: Work
) -> list[Stretch]:
    """Step 3, on one of `sharing` pieces. `suspect` is a rate to try for a fault in any case."""
    work = Work(_ENCLOSURES / sharing)

    def is_convex(rate: Fraction, work: Work) -> bool:
        return bool(_excess(revenue, _jet(revenue, rate, work), ball(rate)) > 0)

    def examine(rate: Fraction, work: Work) -> None:
        if not is_convex(rate, work):
            return
        fault = f"the revenue is not concave at the rate {_shown(rate)}"
        lower = (start for start, _ in _octaves(low, rate) if start > low)
        if concave := next((each for each in lower if not is_convex(each, points)), None):
            for _ in range(_BISECTIONS):
                middle = (concave + rate) / 2
                concave, rate = (concave, middle) if is_convex(middle, points) else (middle, rate)
            if rate > _SLIVER**0.5 * high:
                raise Irregular(f"{fault}, and turns convex near {_shown(rate)}", rate)
        raise Irregular(fault)

    def is_concave(start: Fraction, end: Fraction) -> bool:
        rates = ball(start).union(ball(end))
        jet, _ = over(revenue, rates, work)
        if jet[0].is_finite() and _excess(revenue, jet, rates) <= 0:
            return True
        examine((start + end) / 2, work)
        return False

    examine(suspect, points)
    return _halve(list(_octaves(low, high)), is_concave, _MOST_PARTS // sharing)


def _excess(revenue: Formula, jet: Jet, rates: arb) -> arb:
    """r″, less what rounding may have put there."""
    if not revenue.rounded or jet[2] <= 0:
        return jet[2]
    return jet[2] - ball(_SLIVER) * abs(jet[0]) / (rates * rates)


def _jet(revenue: Formula, rate: Fraction, work: Work) -> Jet:
    jet = at(revenue, rate, work)
    if jet is None:
        raise Irregular(f"it has no real value that can be computed at the rate {_shown(rate)}")
    return jet


def _check_tangents(revenue: Formula, parts: list[Stretch], work: Work) -> None:
    """Step 4. A part that fails is halved, to say where."""
    slack = ball(_SLIVER if revenue.rounded else _SLIVER**2)
    jets: dict[Fraction, Jet] = {}

    def fails(start: Fraction, end: Fraction) -> bool:
        jets.update({rate: _jet(revenue, rate, work) for rate in (start, end) if rate not in jets})
        (r0, s0, _), (r1, s1, _), width = jets[start], jets[end], ball(end - start)
        room = slack * (abs(r0) + abs(r1) + ball(end) * abs(s0).min(abs(s1)))
        gaps = r1 - r0 - s0 * width, r0 - r1 + s1 * width, (s1 - s0) * ball(end)
        return any(gap > room for gap in gaps)

    for start, end in parts:
        if not fails(start, end):
            continue
        for _ in range(_BISECTIONS):
            halves = pairwise((start, (start + end) / 2, end))
            start, end = next((half for half in halves if fails(*half)), (start, end))
        (left, rise, _), (right, fall, _) = jets[start], jets[end]
        jumps = abs(right - left) > 2 * (abs(rise) + abs(fall)) * ball(end - start) + slack * left
        cause = "it jumps, so " if jumps else ""
        raise Irregular(f"{cause}the revenue is not concave at the rate {_shown(end)}", start)


def _check_points(price: Formula, largest: Fraction, work: Work) -> None:
    """A piece for a single rate, such as one that fills in a 0/0, must agree with the rest."""
    for point, there in price.at_points():
        for rate in point, point * (1 + _SLIVER**2):
            if 0 < rate <= largest:
                own, near = (_jet(each, rate, work)[0] for each in (there, price))
                size = abs(near) + abs(_jet(price, rate / 2, work)[0])
                if abs(own - near) > ball(_SLIVER) * size:
                    raise Irregular(f"it jumps at the single rate {_shown(point)}")


def _check_vanishes(revenue: Formula, least: Fraction, work: Work) -> None:
    """The revenue must go on falling at rates far below any that a float can hold."""
    first, last = (_jet(revenue, least**power, work)[0] for power in (4, 8))
    if abs(last) <= abs(first) / 2:
        return
    with suppress(Undecided):  # A revenue as slow as λ^0.0001, or 1/log λ.
        if abs(over(revenue, arb(2) ** -(2**60), work)[0][0]) <= abs(first) / 2:
            return
    limit = f"{float(last):.6g}" if abs(last) < 2 * abs(first) else "infinity in size"
    raise Irregular(f"the revenue tends to {limit}, not 0, as the rate tends to 0")


def _shown(rate: Fraction) -> str:
    return f"{float(rate):.10g}"
