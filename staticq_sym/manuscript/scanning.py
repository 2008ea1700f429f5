"""Find the decimals and percentages of a text, each with what stands around it.

A whole number counts only as a percentage, its own or that of its list ("50, 66, or 80%").
Numbers of sections, in headings and in references to them, are left out.
"""

import re
from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from staticq_sym.core.errors import InputError
from staticq_sym.manuscript.landmarks import SUBSECTIONS, SUBTITLES
from staticq_sym.verdicts.printed import Printed

_NUMBER = r"(?:\d++(?:\.\d++)?+|(?<![\w)\]])\.\d++)(?:[eE][+-]?\d++)?+"
_START = r"(?=[\d.])(?<![\d.])"
_PERCENT = r"[\s{}*]{0,4}+%"
_LABEL = (
    r"(?i:\b(?:(?:sub)?section|sec\.|theorem|lemma|table|figure|fig\.|equation|eq\.|appendix"
    r"|(?-i:Corollary|Proposition|Definition|Assumption|Remark|Example|Algorithm|Chapter|Version"
    r"|(?:Thm|Cor|Prop|Def|Ch)\.))|§)"
)
_LABELS = r"(?i:\b(?:(?:sub)?sections|secs\.|theorems|lemmas|tables|figures|equations|eqs\.)|§§)"
_ITEM = rf"[1-9]\d?(?:\.\d\d?){{0,3}}+(?!\d|{_PERCENT})"
_REFERENCE = (
    rf"{_LABELS}[\s(\[]{{0,40}}+{_ITEM}(?:(?:[\s,()-]|and|or|to){{1,40}}+{_ITEM}){{0,9}}"
    rf"|{_LABEL}[\s(\[]{{0,40}}+{_ITEM}"
)
#: A decimal with no point, such as 6e-4.
_SMALL = r"(?<![\w-])\d(?:[eE]-\d| *+[×·⋅] *+10 *+\^?[ {(]*+[-⁻])"
_LIST = (
    rf"(?:{_NUMBER}(?:{_PERCENT})?,\s{{0,40}}+(?=[\d.])){{0,9}}+{_NUMBER}(?:{_PERCENT})?"
    rf"(?:,?\s{{1,40}}+(?:or|and)|,\s{{1,40}}+&)\s{{1,40}}+{_NUMBER}{_PERCENT}"
)
_TOKEN = re.compile(
    rf"(?=[SsTtLlFfEeAaCPDRV§])(?:{_REFERENCE})"
    # A long run of whole numbers is passed over at once, up to where a list could start.
    rf"|{_START}(?:\d++[\s,;]++){{12,}}(?=(?:\d++[\s,;]++){{10}})"
    rf"|{_START}(?:\d++(?:\.\d++){{2,}}+|(?P<list>{_LIST})"
    rf"|(?P<odd>\d++[,/]\d++{_PERCENT}|[1-9]\d{{0,2}}(?:,\d{{3}}){{1,5}}\.\d++)"
    rf"|(?P<one>(?=\d*+\.\d|\d++{_PERCENT}|{_SMALL}){_NUMBER}(?:{_PERCENT})?))"
)
_MEMBER = re.compile(rf"({_NUMBER})({_PERCENT})?")
#: A power, of the number or of ten, makes another number of it.
_POWER = re.compile(
    r"[ {}]{0,4}+[×·⋅∙*x][ {}]{0,4}+10(?:\}? *+\^? *+[{(]?-?[\d⁻⁰¹²³⁴-⁹]{1,4}+[})]?)?"
    r"|\^\{?-?\d{1,3}+\}?"
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_MINUS = re.compile(r"(?:(?<![\w%)-])-\{?|(?:[=≈<>]|approx)\s*-\s+)\Z")
_INPUT = re.compile(r"(?:=|cutoff|threshold)(?: of)?\s*\Z")
_HEADING = re.compile(r"([1-9])\.(\d\d?)(\.?)[\s*_]{1,40}[A-Z]")
_SUBTITLE = re.compile(rf"[1-9]\.[1-9](?:\s|[*_]{{2}}|\.(?=\s))++(?=[A-Z])(?i:{SUBTITLES})")
#: `pdftotext` may put a heading's number on a line of its own, far from its title.
_ALONE = re.compile(rf"(?:{'|'.join(map(re.escape, SUBSECTIONS))})\.?\n(?:\n|\d\.\d\.?\n)")
_WORD = re.compile(r"[^\W\d_]+|\d*\.?\d+")
_WORD_BACKWARDS = re.compile(r"[^\W\d_]+|\d+\.?\d*")
_PROSE = re.compile(r"[,;]|\b[a-z]{2}|Objective")
_SENTENCE_GOES_ON = re.compile(r"[,;.]| [a-z]{2}")
_REACH = 80
_CONTENTS = 10_000
_LEAST_CELLS = 3
_LEAST_BARE_CELLS = 6


@dataclass(slots=True)
class Found:
    """A number in the text. `before` and `after` are the neighbouring words or numbers.

    `section` is the title key of the last heading above it. A table cell has a `row`: the whole
    number that its row starts with, or "" if there is none. A result follows an equals sign.
    """

    start: int
    end: int
    text: str
    before: str
    after: str
    section: str | None
    row: str | None = None
    is_bare: bool = False
    is_result: bool = False

    @property
    def meaning(self) -> str:
        """The number, with the percent sign that its table leaves out."""
        return f"{self.text}%" if self.is_bare else self.text


def as_printed(text: str) -> Printed | None:
    r"""The number that a found text stands for, or None if it is not plain.

    >>> as_printed("3.8 × 10^{-2}").text, as_printed("1,050.5").text, as_printed("3,4%")
    ('3.8e-2', '1050.5', None)
    """
    text = re.sub(r",(?=\d{3}[,.])|[ {}()]", "", text).translate(_LOWERED)
    try:
        return Printed.read(re.sub(r"[×·⋅∙*x]10\^?(?=-?\d)", "e", text))
    except InputError:
        return None


def find_sections(text: str, titles: Mapping[str, str]) -> dict[str, int]:
    """Where each section starts, in order. `titles` holds a pattern for each section's number."""
    lead = re.compile(
        r"(?:\\section\*?\s?\{|^#{1,4} [* ]{0,3}|(?<![\d.])(?<!Section )(\d)\.?[\s*]{1,40})\Z",
        re.MULTILINE,
    )
    pattern = "|".join(f"(?P<s{number}>{title})" for number, title in titles.items())
    initials = "".join(title[0].upper() for title in titles.values())
    starts: dict[str, int] = {}
    for title in re.finditer(rf"(?=[{initials}])(?i:{pattern})", text):
        number, at = str(title.lastgroup)[1:], title.start()
        heading = lead.search(text, max(at - _REACH, 0), at)
        if heading and heading[1] in (None, number):
            if number == min(titles) and len(starts) > 1 and at - starts.get(number, 0) < _CONTENTS:
                starts.clear()  # Those were a table of contents.
            starts.setdefault(number, heading.start())
    return starts


def scan(text: str, sections: Mapping[str, int]) -> list[Found]:
    """The numbers of `text`, in order.

    >>> [found.text for found in scan("Section 3.1 has 5, 10 or 20% of -0.25 in 7 cases", {})]
    ['5%', '10%', '20%', '-0.25']
    """
    names, starts = [None, *sections], list(sections.values())
    numbers: list[Found] = []
    run: list[Found] = []
    last = 0
    for start, end, number in _spans(text):
        before = _WORD_BACKWARDS.search(text[max(start - _REACH, 0) : start][::-1])
        after = _WORD.search(text, end, end + _REACH)
        found = Found(
            start,
            end,
            number,
            before[0][::-1].lower() if before else "",
            after[0].lower() if after else "",
            names[bisect(starts, start)],
            is_result=text[max(start - _REACH, 0) : start].rstrip().endswith("="),
        )
        # The first line under a table may start with a number.
        is_first = text[max(last, start - _REACH) : start].rstrip(" \f").endswith("\n")
        if _PROSE.search(text, last, start) or (is_first and _SENTENCE_GOES_ON.match(text, end)):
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
        if token.lastgroup == "odd":  # 3,4% is not 4%, nor 1,050.5 50.5.
            yield *token.span(), "".join(token[0].split())
            continue
        if token.lastgroup == "one" and (new := _heading(text, token.start(), heading)):
            heading = new
            continue
        for member in _MEMBER.finditer(text, *token.span()):
            start = member.start()
            signed = "-" in text[max(start - 3, 0) : start]
            sign = "-" if signed and _MINUS.search(text, max(start - 12, 0), start) else ""
            percent = "%" if member[2] or token.lastgroup == "list" else ""
            if percent and not member[2] and _INPUT.search(text, max(start - 20, 0), start):
                percent = ""  # As in "cutoff 15 and 90% of the revenue".
                if member[1].isdigit():
                    continue
            power = None if percent else _POWER.match(text, member.end())
            yield start, member.end(), sign + member[1] + (power[0] if power else percent)


def _heading(text: str, start: int, previous: tuple[int, int]) -> tuple[int, int] | None:
    """The number of the subsection whose heading is at `start`, if one is.

    Wrapping can put the end of a sentence, "1.4. Then", at the start of a line. So a heading must
    also be marked up, or stand after an empty line, or be the next in the sequence.
    """
    is_alone = _ALONE.match(text, start) and text[max(start - 1, 0)] in "\n\f"
    if is_alone or _SUBTITLE.match(text, start):
        return int(text[start]), int(text[start + 2])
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
    """Several percentages with no prose between them are cells of a table.

    So is a longer run with no percent sign at all, which a table may give once, in its head.
    """
    percentages = sum(found.text.endswith("%") for found in run)
    is_bare = not percentages and len(run) >= _LEAST_BARE_CELLS
    if percentages < _LEAST_CELLS and not is_bare:
        return
    row = ""
    for found in run:
        row = found.before if found.before.isdigit() else row
        found.row, found.is_bare = row, is_bare
