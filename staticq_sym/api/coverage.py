"""Check that a claim accounts for every decimal and percentage in a copy of the paper.

Whole numbers that are not percentages are out of scope. A copy passes only if it holds every number
that the claims expect, each in its place, and no other.
"""

import os
from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from staticq_sym.core.display import html_table
from staticq_sym.core.errors import InputError
from staticq_sym.manuscript.diagnosis import diagnose
from staticq_sym.manuscript.figures import without_figures
from staticq_sym.manuscript.landmarks import TITLES, expected_numbers
from staticq_sym.manuscript.macros import TooManyMacros
from staticq_sym.manuscript.markup import printed_text
from staticq_sym.manuscript.matching import pair, same_print
from staticq_sym.manuscript.pages import running_text
from staticq_sym.manuscript.reading import read_copy
from staticq_sym.manuscript.scanning import find_sections, scan
from staticq_sym.paper.records import load_records


@dataclass(frozen=True, slots=True)
class Unmatched:
    """A number with no claim. If it took another's place, `claim` has `expected` there.

    In a PDF it has a `page`, and `line` counts through the text of the whole file.
    """

    line: int
    text: str
    claim: str | None = None
    expected: str | None = None
    page: int | None = None

    @property
    def where(self) -> str:
        return f"line {self.line}" if self.page is None else f"page {self.page}"

    @property
    def remark(self) -> str:
        return f"{self.claim} has {self.expected} here" if self.claim else "no claim here"


@dataclass(frozen=True, repr=False)
class Coverage:
    """How a copy's numbers compare with the claims.

    `claimed` and `inputs` count those that agree with a claim, or with a parameter that the paper
    chooses. `missing` and `missing_inputs` name those whose number is not in the copy, and
    `in_figures` counts the numbers passed over there. `problem` is the common cause of many
    differences, if they have one.
    """

    claimed: int
    inputs: int
    unmatched: tuple[Unmatched, ...]
    missing: tuple[str, ...]
    missing_inputs: tuple[str, ...] = ()
    in_figures: int = 0
    problem: str | None = None

    @property
    def ok(self) -> bool:
        return not (self.unmatched or self.missing or self.missing_inputs or self.problem)

    def __repr__(self) -> str:
        return (
            f"Coverage(ok={self.ok}, claimed={self.claimed}, unmatched={len(self.unmatched)}, "
            f"missing={len(self.missing) + len(self.missing_inputs)})"
        )

    def _repr_html_(self) -> str:
        rows = [(each.where, each.text, each.remark) for each in self.unmatched]
        rows += [("absent", "", name) for name in self.missing + self.missing_inputs]
        caption = f"{self.claimed} numbers have a claim, and {len(self.unmatched)} have none."
        heads = ("where", "number", "remark")
        return html_table(heads, [] if self.problem else rows, self.problem or caption)


def coverage(file: str | os.PathLike[str]) -> Coverage:
    """Match the numbers of a PDF, HTML, LaTeX, Markdown or text file to the claims.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     draft = Path(folder, "draft.md")
    ...     _ = draft.write_text("Ten servers keep 78.5%.\\nSection 3.4 adds 12.25.")
    ...     result = coverage(draft)
    >>> result.ok, [(each.where, each.text) for each in result.unmatched]
    (False, [('line 2', '12.25')])
    """
    copy = read_copy(Path(file))
    text, lines = (copy.text, None) if copy.is_latex else running_text(copy.text)
    text, in_figures = without_figures(text)
    try:
        text = printed_text(text, copy.is_latex)
    except TooManyMacros:
        rule = "must have macros that expand to a paper's length, and these run on: give the PDF"
        raise InputError("file", str(file), rule) from None
    sections = find_sections(text, TITLES)
    found, expected = scan(text, sections), expected_numbers(load_records())
    pairs = pair(found, expected, sections, typeset=lines is not None)
    page_starts = _page_starts(copy.text) if copy.is_pdf else None
    matched, unmatched = set(), []
    for index, number in enumerate(found):
        wanted = pairs.get(index)
        if wanted and same_print(number.meaning, wanted.text):
            matched.add(wanted)
            continue
        line = lines[number.line - 1] if lines else number.line
        claim, printed = (wanted.id, wanted.text) if wanted else (None, None)
        page = bisect(page_starts, line) if page_starts else None
        unmatched.append(Unmatched(line, number.text, claim, printed, page))
    inputs = sum(each.is_input for each in matched)
    placed = set(pairs.values())
    absent = [each for each in expected if each not in placed]
    return Coverage(
        claimed=len(matched) - inputs,
        inputs=inputs,
        unmatched=tuple(unmatched),
        missing=tuple(each.id for each in absent if not each.is_input),
        missing_inputs=tuple(each.id for each in absent if each.is_input),
        in_figures=in_figures,
        problem=diagnose(copy, found, expected, matched),
    )


def _page_starts(text: str) -> list[int]:
    return list(accumulate((page.count("\n") for page in text.split("\f")[:-1]), initial=1))
