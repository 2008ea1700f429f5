"""Undo what typesetting does to a text: running heads, page and line numbers, and two columns.

Pages end in a form feed, as `pdftotext` writes them. A phrase that a page break cuts in two is
joined again, over any footnote, table or figure that came between.
"""

import re
from collections import Counter
from dataclasses import dataclass

#: A text thirty times as long as the paper is not its pages.
_LONGEST = 2_000_000
_MOST_PAGES = 1_000
_EDGE_LINES = 3
_LEAST_REPEATS = 3
_LEAST_NUMBERED_LINES = 30
_LEAST_COLUMN_LINES = 8
_LINK_LINES = 20
_SLACK = 12

_PAGE_NUMBER = re.compile(r"(?i)[-–\s]*(?:page\s+)?\d{1,4}(?:\s*(?:of|/)\s*\d{1,4})?[-–\s]*")
_WHOLE = re.compile(r"(?<![\d.])\d+(?![\d%]|\.\d)")
_MARGINS = (re.compile(r"^\s*(\d{1,4})(?!\S)"), re.compile(r"(?<!\S)(\d{1,4})\s*$"))
_GAP = re.compile(r"(?:^|(?<=\S)) {2,}(?=\S)")
_SENTENCE = re.compile(r"[a-z]{2},? [a-z]{2}")
_LINK = re.compile(r"https?:|\bdoi\b|\bURL\b")
_PIECE = re.compile(
    r"[A-Za-z]/|\d{4}\.\d|\b10\.\d{4}|\d-\d++-\d|\.\d{4,}+[.-]\d|\d\.\d{5}|^0\d\.\d"
)
#: The start of a phrase at the end of a line, and how the line that holds its end begins.
_CUT_PHRASES = (
    (
        re.compile(r"(?<= )(?:\d{1,3} ?%?, ){0,9}\d{1,3} ?%?,(?: or| and)?\s*$"),
        re.compile(r"\s*(?:\d{1,3} ?%?,? ){0,9}(?:or |and )?\d{1,3} ?%?,? [a-z]{2}"),
    ),
    (
        re.compile(r"\b(?:Sec-|Sections?(?: \d\.\d,?(?: and)?)*)\s*$"),
        re.compile(r"\s*(?:tions? |and )?[1-9]\.\d(?:[.,)]| [a-z])"),
    ),
)


@dataclass(slots=True)
class _Line:
    number: int
    text: str


def running_text(text: str) -> tuple[str, list[int] | None]:
    r"""The text as it reads, and for each of its lines the line of `text` that it came from.

    A text with no pages is returned as it is, with None.

    >>> running_text("keeps 50, 66,\n1\n\f75, or 80% of it\n2")[0].split()
    ['keeps', '50,', '66,', '75,', 'or', '80%', 'of', 'it']
    """
    if "\f" not in text or len(text) > _LONGEST or text.count("\f") > _MOST_PAGES:
        return text, None
    pages, number = [], 1
    for part in text.split("\f"):
        pages.append([_Line(*each) for each in enumerate(part.split("\n"), number)])
        number = pages[-1][-1].number
    _drop_heads(pages)
    pages = [_in_one_column(page) for page in pages]
    lines = [line for page in pages for line in page]
    for margin in _MARGINS:
        _drop_line_numbers(lines, margin)
    _drop_pieces_of_links(sorted(lines, key=lambda line: line.number))
    for page, following in zip(pages, [*pages[1:], []], strict=True):
        _join_cut_phrases(page, following)
    joined = "\n\f".join("\n".join(line.text for line in page) for page in pages)
    return joined, [line.number for line in lines]


def _drop_heads(pages: list[list[_Line]]) -> None:
    """A head or a foot is at the edge of several pages, the same but for its whole numbers."""

    def pattern(line: _Line) -> str:
        return " ".join(_WHOLE.sub(" ", line.text).split())

    filled = [[line for line in page if line.text.strip()] for page in pages]
    edges = [page[:_EDGE_LINES] + page[_EDGE_LINES:][-_EDGE_LINES:] for page in filled]
    repeats = Counter(each for edge in edges for each in set(map(pattern, edge)))
    least = max(_LEAST_REPEATS, len(pages) // 4)
    for edge in edges:
        for line in edge:
            words = pattern(line)
            if repeats[words] >= least and re.search(r"[A-Za-z]{3}", words) and "%" not in words:
                line.text = ""
        left = [line for line in edge if line.text]
        for line in left[:1] + left[-1:]:
            if _PAGE_NUMBER.fullmatch(line.text):
                line.text = ""


def _drop_line_numbers(lines: list[_Line], margin: re.Pattern[str]) -> None:
    """Those of a copy for referees: whole numbers at one end of the lines, which count up."""
    marks = [(line, mark) for line in lines if (mark := margin.search(line.text))]
    values = [int(mark[1]) for _, mark in marks]
    counting = [
        marks[at]
        for at, value in enumerate(values)
        for near in [set(values[max(at - _SLACK, 0) : at + _SLACK + 1])]
        if any({value - back, value - back + 1, value - back + 2} <= near for back in range(3))
    ]
    if len({mark[1] for _, mark in counting}) >= _LEAST_NUMBERED_LINES:
        for line, mark in counting:
            line.text = line.text[: mark.start(1)] + line.text[mark.end(1) :]


def _drop_pieces_of_links(lines: list[_Line]) -> None:
    """A link is wrapped at any dot, and its pieces then look like decimals."""
    left = 0
    for line in lines:
        left = _LINK_LINES if _LINK.search(line.text) else left - bool(line.text.strip())
        if left > 0:
            line.text = " ".join(word for word in line.text.split(" ") if not _PIECE.search(word))


def _in_one_column(page: list[_Line]) -> list[_Line]:
    """`pdftotext -layout` sets two columns side by side. Put the left one first."""
    starts = Counter(
        gap.end()
        for line in page
        for gap in _GAP.finditer(line.text)
        if gap.start()
        and gap.end() > 3 * _SLACK
        and _SENTENCE.search(line.text, gap.end(), gap.end() + 60)
    )
    if starts.total() < _LEAST_COLUMN_LINES:
        return page
    usual = starts.most_common(1)[0][0]
    left, right = [], []
    for line in page:
        gaps = [gap for gap in _GAP.finditer(line.text) if gap.end() >= usual - _SLACK]
        gap = min(gaps, key=lambda x: max(x.start() - usual, usual - x.end(), 0), default=None)
        is_wide_row = gap and all(
            re.search(r"\d\.\d ?%?\s+\d+\.\d", half) and not _SENTENCE.search(half)
            for half in (line.text[: gap.end()], line.text[gap.end() :])
        )
        cut = len(line.text) if gap is None or is_wide_row else gap.end()
        left.append(_Line(line.number, line.text[:cut]))
        right.append(_Line(line.number, line.text[cut:]))
    return left + right


def _join_cut_phrases(page: list[_Line], following: list[_Line]) -> None:
    lines = [line for line in page + following if line.text.strip()]
    for at, line in enumerate(lines[: sum(bool(each.text.strip()) for each in page)]):
        for start, end in _CUT_PHRASES:
            if cut := start.search(line.text, max(len(line.text.rstrip()) - 80, 0)):
                rest = next(
                    (each for each in lines[at + 1 : at + 400] if end.match(each.text)), None
                )
                if rest and (rest is not lines[at + 1] or cut[0].startswith("Sec-")):
                    line.text = line.text[: cut.start()]
                    rest.text = f"{cut[0].strip()} {rest.text.lstrip()}".replace("Sec- ", "Sec")
