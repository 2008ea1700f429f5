"""The other orders in which a converter may give the paper's numbers.

`pdftotext` can read a table a few columns at a time, and sets a fraction's two halves on the lines
above and below their sentence. Only such orders are allowed, so two swapped numbers still show.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, pairwise, product

from staticq_sym.manuscript.landmarks import NUMERATOR, RATIO, Expected

_COLUMNS = 6
_FAMILY_CELLS = 4 * _COLUMNS
_EDGES = [
    (0, *inner, _COLUMNS)
    for count in range(_COLUMNS)
    for inner in combinations(range(1, _COLUMNS), count)
]


def prose_orders(expected: Sequence[Expected]) -> Iterator[list[Expected]]:
    """The paper's order, with the fraction's top, and what it equals, moved up their sentence."""
    names = [each.id for each in expected]
    if NUMERATOR not in names[3:] or RATIO not in names[4:]:  # A revision has cut some of it.
        return
    top, ratio = names.index(NUMERATOR), names.index(RATIO)
    for top_up, ratio_up in product(range(4), range(5)):
        order = list(expected)
        order.insert(top - top_up, order.pop(top))
        order.insert(ratio - ratio_up, order.pop(ratio))
        yield order


def cell_order(cells: Sequence[Expected], found: Sequence[str]) -> list[Expected]:
    """The cells, in the order that agrees best with the numbers `found`."""
    order: list[Expected] = []
    for _, group in groupby(cells, lambda cell: cell.id.partition(".")[0]):
        table, rest = list(group), found[len(order) :]
        by_family = [
            cell
            for start in range(0, len(table), _FAMILY_CELLS)
            for cell in _best(_by_columns(table[start : start + _FAMILY_CELLS]), rest[start:])
        ]
        order += _best([*_by_columns(table), by_family], rest)
    return order


def _by_columns(cells: Sequence[Expected]) -> list[list[Expected]]:
    """Each way to cut the rows into groups of columns, and read one group after another."""
    return [
        [
            cell
            for left, right in pairwise(edges)
            for row in range(0, len(cells), _COLUMNS)
            for cell in cells[row + left : row + right]
        ]
        for edges in _EDGES
    ]


def _best(orders: Sequence[list[Expected]], found: Sequence[str]) -> list[Expected]:
    # By neighbouring pairs, which an added or a lost cell does not shift.
    seen = set(pairwise(found[: len(orders[0]) + 1]))

    def agreement(order: list[Expected]) -> tuple[int, int]:
        texts = [cell.text for cell in order]
        in_place = sum(a == b for a, b in zip(texts, found, strict=False))
        return sum(each in seen for each in pairwise(texts)) + in_place, in_place

    return max(orders, key=agreement)
