"""Pair the numbers found in a manuscript with those expected, by place and order.

A claim accounts for one number, so a value that is right elsewhere in the paper is still wrong
here. The pairing is the order-preserving one with the highest score (a global alignment with free
gaps). Equal values score, and so do equal surroundings: a changed number is thereby paired with
the claim whose place it took, and of two equal numbers the one in the right sentence is chosen.
Tables float, so their cells are aligned apart from the prose.

The time is proportional to the numbers found, times the fixed count of those expected.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from staticq_sym.manuscript.landmarks import BEFORE_FRACTION, RATIO, Expected
from staticq_sym.manuscript.orders import cell_order, prose_orders
from staticq_sym.manuscript.scanning import Found

# A whole place (both neighbours and the section, or the row) just outweighs a value. Two numbers
# that were swapped then count as two changes, and not as one number that moved.
_VALUE, _NEIGHBOUR, _SECTION, _ROW = 10, 3, 5, 11
#: Numbers fewer characters apart than this are likely in one sentence.
_CLAUSE = 120
_Scores = NDArray[np.int32]


def same_print(first: str, second: str) -> bool:
    """Whether two numbers are printed alike, but for a leading zero."""
    return _spelling(first) == _spelling(second)


def pair(
    found: Sequence[Found],
    expected: Sequence[Expected],
    sections: Collection[str],
    typeset: bool = False,
) -> dict[int, Expected]:
    """What is expected in the place of each found number, by index. Added numbers have no entry.

    `sections` are those whose headings the manuscript has. If the paper's order fails, those of a
    converter are tried. A text that was `typeset` may also have its headings astray.
    """
    pairs = {}
    for cells in (False, True):
        indices = [index for index, each in enumerate(found) if (each.row is not None) == cells]
        numbers = [found[index] for index in indices]
        wanted = [each for each in expected if (each.row is not None) == cells]
        attempts = [_pairs(numbers, wanted, sections)]
        out_of_order = _differences(numbers, wanted, attempts[0]) > _in_any_order(numbers, wanted)
        if out_of_order and cells:
            order = cell_order(wanted, [each.meaning for each in numbers])
            attempts.append(_pairs([replace(each, row="") for each in numbers], order, ()))
        elif out_of_order and len(numbers) <= 2 * len(wanted):
            attempts += _reordered(numbers, wanted, () if typeset else sections)
        counts = [_differences(numbers, wanted, attempt) for attempt in attempts]
        # Any looser reading explains a little, so it must explain most.
        best = attempts[counts.index(min(counts)) if 2 * min(counts) < counts[0] else 0]
        if typeset and not cells:
            _add_moved_sentences(numbers, wanted, best)
        pairs.update({indices[column]: each for column, each in best.items()})
    return pairs


def pair_revised(
    found: Sequence[Found],
    expected: Sequence[Expected],
    sections: Collection[str],
    typeset: bool,
    is_spoken_for: Callable[[Found], bool],
) -> dict[int, Expected]:
    """The same for a revision, which may move a number, or add one that `is_spoken_for`.

    Such a number is not taken for the paper's by its position alone.
    """
    usual = {_spelling(each.text) for each in expected}
    free = [
        index
        for index, each in enumerate(found)
        if _spelling(each.meaning) in usual or not is_spoken_for(each)
    ]
    aligned = pair([found[index] for index in free], expected, sections, typeset)
    pairs = {free[index]: each for index, each in aligned.items()}
    starts = {each: found[at].start for at, each in pairs.items()}
    prose = [each for each in expected if each.row is None]
    spare = [at for at, each in enumerate(found) if at not in pairs and each.row is None]
    is_free, likely = set(free), []
    for index, each in enumerate(prose):
        beside = [starts[x] for x in prose[max(index - 1, 0) : index + 2] if x in starts]
        for at in spare if each not in starts else ():
            is_near = at in is_free and any(abs(found[at].start - x) < _CLAUSE for x in beside)
            # Any two are enough, of its value, its section, a word beside it and a number near it.
            score = _likeness(found[at], each, sections) + _NEIGHBOUR * is_near
            if score >= _NEIGHBOUR + _SECTION:
                likely.append((-score, at, index))
    for _, at, index in sorted(likely):
        if at not in pairs and prose[index] not in starts:
            pairs[at], starts[prose[index]] = prose[index], found[at].start
    return dict(sorted(pairs.items()))


def _likeness(number: Found, expected: Expected, sections: Collection[str]) -> int:
    words = (number.before == expected.before) + (number.after == expected.after)
    is_at_home = (number.section or "0") == expected.section or not sections
    return _NEIGHBOUR * words + _SECTION * (is_at_home + same_print(number.text, expected.text))


def _pairs(
    found: Sequence[Found], expected: Sequence[Expected], sections: Collection[str]
) -> dict[int, Expected]:
    """The best alignment; the earliest, if several tie."""
    # best[i, j] is the highest total for the first i expected and the first j found.
    best = np.zeros((len(expected) + 1, len(found) + 1), dtype=np.int16)
    for row, score in enumerate(_scores(found, expected, sections)):
        best[row + 1, 1:] = np.maximum.accumulate(np.maximum(best[row, 1:], best[row, :-1] + score))
    pairs, end = {}, len(found)
    for row in reversed(range(len(expected))):
        if (total := best[row + 1, end]) > best[row, end]:
            end = int(np.searchsorted(best[row + 1], total)) - 1
            pairs[end] = expected[row]
    return pairs


def _reordered(
    found: Sequence[Found], expected: Sequence[Expected], sections: Collection[str]
) -> Iterator[dict[int, Expected]]:
    for order in prose_orders(expected):
        pairs = _pairs(found, order, sections)
        if order == expected or all(_is_at_home(found[at], each) for at, each in pairs.items()):
            yield pairs


def _is_at_home(number: Found, expected: Expected) -> bool:
    """Around the fraction, where the order is loose, a number is known by its neighbours."""
    if expected.id == RATIO:
        return number.is_result
    is_beside = number.before == expected.before or number.after == expected.after
    return is_beside or expected.id not in BEFORE_FRACTION


def _add_moved_sentences(
    found: Sequence[Found], expected: Sequence[Expected], pairs: dict[int, Expected]
) -> None:
    """Columns can be read out of turn. A number that has kept its words has moved with them."""
    for each in [each for each in expected if each not in pairs.values()]:
        words = {"before": each.before, "after": each.after}
        words = {side: word for side, word in words.items() if word not in ("#", None)}
        for index, number in enumerate(found if words else ()):
            kept = all(getattr(number, side) == word for side, word in words.items())
            if kept and index not in pairs and same_print(number.text, each.text):
                pairs[index] = each
                break


def _differences(
    found: Sequence[Found], expected: Sequence[Expected], pairs: Mapping[int, Expected]
) -> int:
    agreed = sum(same_print(found[index].meaning, each.text) for index, each in pairs.items())
    return len(found) + len(expected) - 2 * agreed


def _in_any_order(found: Sequence[Found], expected: Sequence[Expected]) -> int:
    """The differences that no order removes."""
    surplus = Counter(_spelling(each.meaning) for each in found)
    surplus.subtract(_spelling(each.text) for each in expected)
    return sum(map(abs, surplus.values()))


def _spelling(number: str) -> str:
    return re.sub(r"^(-?)\.", r"\g<1>0.", number) if "." in number[:2] else number


def _scores(
    found: Sequence[Found], expected: Sequence[Expected], sections: Collection[str]
) -> Iterator[_Scores]:
    """For each expected number, the score of pairing it with each found one."""

    def column(texts: Iterable[str | None]) -> NDArray[np.object_]:
        return np.array(list(texts), dtype=object)

    value = column(_spelling(each.meaning) for each in found)
    before = column("#" if each.before[-1:].isdigit() else each.before for each in found)
    after = column("#" if each.after[-1:].isdigit() else each.after for each in found)
    section, row = column(each.section or "0" for each in found), column(x.row for x in found)
    headed = {"0", *sections} if sections else set()
    for each in expected:
        score = np.int32(_VALUE) * (value == _spelling(each.text))
        if each.row is not None:
            yield score + np.int32(_ROW) * (row == each.row)
            continue
        score += np.int32(_NEIGHBOUR) * (before == each.before)
        score += np.int32(_NEIGHBOUR) * (after == each.after)
        if each.section in headed and (each.section != "0" or "1" in headed):
            score = (score + _SECTION) * (section == each.section)
        yield score
