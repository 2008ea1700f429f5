"""Remove the numbers that are drawn in a figure, which a PDF holds as text like any other.

They are told by their ticks: near a figure's caption, numbers that stand apart from all words and
rise in even, round steps. Any other such number among the ticks is a label in the same figure.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

_CAPTION = re.compile(r"(?:Figure|FIGURE|Fig\.)[ \t]*\d")
_NUMBER = r"[-−]?\d{1,6}(?:\.\d{1,6})?(?: ?%)?"
_APART = re.compile(
    rf"(?:^|(?<=\f)|(?<=  )) ?(?:[(\[]?{_NUMBER}[,)\]]{{0,2}}(?: |$))++(?= |$)", re.MULTILINE
)
_REACH = 12_000
_MOST_CAPTIONS = 30
_STEPS = [Decimal(step).scaleb(power) for step in ("1", "2", "2.5", "5") for power in range(-3, 2)]
_LEAST_TICKS = 3

_Mark = tuple[int, int, str]


def without_figures(text: str) -> tuple[str, int]:
    r"""`text` with those numbers blanked, and how many were decimals or percentages.

    >>> without_figures("0.6 0.8 1.0\nFigure 1: Up to 1.4 times")
    ('           \nFigure 1: Up to 1.4 times', 3)
    """
    drawn: set[_Mark] = set()
    for caption in islice(_CAPTION.finditer(text), _MOST_CAPTIONS):
        at = caption.start()
        start = max(text.rfind("\f", max(at - _REACH, 0), at), at - _REACH, 0)
        end = text.find("\f", at, at + _REACH)
        drawn.update(_drawn(text, start, end if end >= 0 else at + _REACH))
    parts, done = [], 0
    for start, end, _ in sorted(drawn):
        parts += [text[done:start], " " * (end - start)]
        done = end
    return "".join(parts) + text[done:], sum(not number.isdigit() for *_, number in drawn)


def _drawn(text: str, start: int, end: int) -> Iterator[_Mark]:
    marks = [
        (*number.span(), number[0])
        for stretch in _APART.finditer(text, start, end)
        for number in re.compile(_NUMBER).finditer(text, *stretch.span())
    ]
    kinds: dict[tuple[bool, int], list[_Mark]] = {}
    for mark in marks:
        kinds.setdefault(_kind(mark[2]), []).append(mark)
    ticks = [tick for kind, same in kinds.items() if kind != (False, 0) for tick in _ticks(same)]
    if ticks:
        yield from ticks
        first, last = min(ticks), max(ticks)
        yield from (mark for mark in marks if first < mark < last and not _is_cell(mark))


def _kind(number: str) -> tuple[bool, int]:
    """Whether it is a percentage, and its decimal places."""
    return number.endswith("%"), len(number.rstrip(" %").partition(".")[2])


def _value(mark: _Mark) -> Decimal:
    return Decimal(mark[2].rstrip(" %").replace("−", "-"))


def _is_cell(mark: _Mark) -> bool:
    """Whether it has the look of a cell of the paper's tables, such as 93.0% or 93.0."""
    return _kind(mark[2])[1] == 1 and _value(mark) > 50


def _ticks(marks: list[_Mark]) -> Iterator[_Mark]:
    values = set(map(_value, marks))
    # A table holds even steps by chance, but also much that is not round.
    in_table = any(_is_cell(mark) and _value(mark) % Decimal("2.5") for mark in marks)
    for mark in marks:
        value = _value(mark)
        if not (in_table and _is_cell(mark)) and any(
            all(value + (place - back) * step in values for place in range(_LEAST_TICKS))
            for step in _STEPS
            if not value % step
            for back in range(_LEAST_TICKS)
        ):
            yield mark
