"""Find the decimals and percentages of a text, each with what stands around it.

A whole number counts only as a percentage, its own or that of its list ("50, 66, or 80%").
Numbers of sections, in headings and in references to them, are left out.
"""

import re
from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

_NUMBER = r"(?:\d++(?:\.\d++)?+|(?<![\w)\]])\.\d++)(?:[eE][+-]?\d++)?+"
_START = r"(?=[\d.])(?<![\d.])"
_PERCENT = r"[\s{}*]{0,4}+%"
_LABEL = (
    r"(?i:\b(?:(?:sub)?section|sec\.|theorem|lemma|table|figure|fig\.|equation|eq\.|appendix)|)"
)
_LABELS = r"(?i:\b(?:(?:sub)?sections|secs\.|theorems|lemmas|tables|figures|equations|eqs\.)|)"
_ITEM = rf"[1-9]\d?(?:\.\d\d?){{0,3}}+(?!\d|{_PERCENT})"
_REFERENCE = (
    rf"{_LABELS}[\s(\[]{{0,40}}+{_ITEM}(?:(?:[\s,()-]|and|or|to){{1,40}}+{_ITEM}){{0,9}}"
    rf"|{_LABEL}[\s(\[]{{0,40}}+{_ITEM}"
)
_LIST = (
    rf"(?:{_NUMBER}(?:{_PERCENT})?,\s{{0,40}}+){{0,9}}{_NUMBER}(?:{_PERCENT})?,?\s{{1,40}}+"
    rf"(?:or|and)\s{{1,40}}+{_NUMBER}{_PERCENT}"
)
_TOKEN = re.compile(
    rf"(?=[SsTtLlFfEeAa])(?:{_REFERENCE})"
    rf"|{_START}(?:\d++(?:\.\d++){{2,}}+|(?P<list>{_LIST})"
    rf"|(?P<one>(?=\d*+\.\d|\d++{_PERCENT}){_NUMBER}(?:{_PERCENT})?))"
)
_MEMBER = re.compile(rf"({_NUMBER})({_PERCENT})?")
_MINUS = re.compile(r"(?:(?<![\w%)-])-\{?|(?:[=≈<>]|approx)\s*-\s+)\Z")
_HEADING = re.compile(r"([1-9])\.(\d\d?)(\.?)[\s*_]{1,40}[A-Z]")
_WORD = re.compile(r"[^\W\d_]+|\d*\.?\d+")
_WORD_BACKWARDS = re.compile(r"[^\W\d_]+|\d+\.?\d*")
_PROSE = re.compile(r"[,;]|\b[a-z]{2}")
_REACH = 80
_LEAST_CELLS = 3


@dataclass(slots=True)
class Found:
    """A number in the text. `before` and `after` are the neighbouring words or numbers.

    `section` is the title key of the last heading above it. A table cell has a `row`: the whole
    number that its row starts with, or "" if there is none.
    """

    line: int
    text: str
    before: str
    after: str
    section: str | None
    row: str | None = None


def find_sections(text: str, titles: Mapping[str, str]) -> dict[str, int]:
    """Where each section starts, in order. `titles` holds a pattern for each section's number."""
    starts = {}
    for number, title in titles.items():
        lead = r"\\section\*?\s?\{|^#{1,4} [* ]{0,3}"
        lead += rf"|(?<![\d.])(?<!Section ){number}\.?[\s*]{{1,9}}"
        if heading := re.search(rf"(?:{lead})(?=[A-Z])(?i:{title})", text, re.MULTILINE):
            starts[number] = heading.start()
    return dict(sorted(starts.items(), key=lambda item: item[1]))


def scan(text: str, sections: Mapping[str, int]) -> list[Found]:
    """The numbers of `text`, in order.

    >>> [found.text for found in scan("Section 3.1 has 5, 10 or 20% of -0.25 in 7 cases", {})]
    ['5%', '10%', '20%', '-0.25']
    """
    names, starts = [None, *sections], list(sections.values())
    numbers: list[Found] = []
    run: list[Found] = []
    line, last = 1, 0
    for start, end, number in _spans(text):
        line += text.count("\n", last, start)
        before = _WORD_BACKWARDS.search(text[max(start - _REACH, 0) : start][::-1])
        after = _WORD.search(text, end, end + _REACH)
        found = Found(
            line,
            number,
            before[0][::-1].lower() if before else "",
            after[0].lower() if after else "",
            names[bisect(starts, start)],
        )
        if _PROSE.search(text, last, start):
            _mark_cells(run)
            run = []
        run.append(found)
        numbers.append(found)
        last = start
    _mark_cells(run)
    return numbers


def _spans(text: str) -> Iterator[tuple[int, int, str]]:
    heading = (0, 0)
    for token in _TOKEN.finditer(text):
        if token.lastgroup is None:
            continue
        if token.lastgroup == "one" and (new := _heading(text, token.start(), heading)):
            heading = new
            continue
        for member in _MEMBER.finditer(text, *token.span()):
            start = member.start()
            signed = "-" in text[max(start - 3, 0) : start]
            sign = "-" if signed and _MINUS.search(text, max(start - 12, 0), start) else ""
            percent = "%" if member[2] or token.lastgroup == "list" else ""
            yield start, member.end(), sign + member[1] + percent


def _heading(text: str, start: int, previous: tuple[int, int]) -> tuple[int, int] | None:
    """The number of the subsection whose heading is at `start`, if one is.

    Wrapping can put the end of a sentence, "1.4. Then", at the start of a line. So a heading must
    also be marked up, or stand after an empty line, or be the next in the sequence.
    """
    match = _HEADING.match(text, start)
    if match is None:
        return None
    number = int(match[1]), int(match[2])
    lead = ("\n\n" if start <= _REACH else "") + text[max(start - _REACH, 0) : start]
    lead = lead.rstrip(" \t\f*_")
    follows = number == (previous[0], previous[1] + 1) or (number[1] == 1 and number > previous)
    apart = bool(match[3]) and lead.replace(" ", "").endswith("\n\n")
    is_heading = lead.endswith("#") or apart or (follows and lead.endswith(("\n", ".", "□")))
    return number if is_heading else None


def _mark_cells(run: list[Found]) -> None:
    """Several percentages with no prose between them are cells of a table."""
    if sum(found.text.endswith("%") for found in run) < _LEAST_CELLS:
        return
    row = ""
    for found in run:
        row = found.before if found.before.isdigit() else row
        found.row = row
