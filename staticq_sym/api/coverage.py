"""Check that a claim accounts for every decimal and percentage in a copy of the paper.

Whole numbers that are not percentages are out of scope. A claim whose number is absent from the
file is reported as missing, which is no failure: the file may be an excerpt.
"""

import os
from dataclasses import dataclass
from pathlib import Path

from staticq_sym.display import html_table
from staticq_sym.manuscript.landmarks import TITLES, expected_numbers
from staticq_sym.manuscript.markup import printed_text
from staticq_sym.manuscript.matching import pair, same_print
from staticq_sym.manuscript.reading import read_manuscript
from staticq_sym.manuscript.scanning import find_sections, scan
from staticq_sym.paper.records import load_records


@dataclass(frozen=True, slots=True)
class Unmatched:
    """A number with no claim. If it took another's place, `claim` has `expected` there."""

    line: int
    text: str
    claim: str | None = None
    expected: str | None = None

    @property
    def remark(self) -> str:
        return f"{self.claim} has {self.expected} here" if self.claim else "no claim here"


@dataclass(frozen=True, repr=False)
class Coverage:
    """How many numbers are claims' and stated inputs, those that are neither, and absent claims."""

    claimed: int
    inputs: int
    unmatched: tuple[Unmatched, ...]
    missing: tuple[str, ...]

    def __repr__(self) -> str:
        return f"Coverage(claimed={self.claimed}, unmatched={len(self.unmatched)})"

    def _repr_html_(self) -> str:
        rows = ((each.line, each.text, each.remark) for each in self.unmatched)
        caption = f"{self.claimed} numbers have a claim, and {len(self.unmatched)} have none."
        return html_table(("line", "number", "remark"), rows, caption)


def coverage(file: str | os.PathLike[str]) -> Coverage:
    """Match the numbers of a text, Markdown or LaTeX file to the claims.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     draft = Path(folder, "draft.md")
    ...     _ = draft.write_text("Ten servers keep 78.5%.\\nSection 3.4 adds 12.25.")
    ...     coverage(draft).unmatched
    (Unmatched(line=2, text='12.25', claim=None, expected=None),)
    """
    path = Path(file)
    text = printed_text(read_manuscript(path), path.suffix)
    sections = find_sections(text, TITLES)
    found, expected = scan(text, sections), expected_numbers(load_records())
    pairs = pair(found, expected, sections)
    matched, unmatched = [], []
    for index, number in enumerate(found):
        wanted = pairs.get(index)
        if wanted is None:
            unmatched.append(Unmatched(number.line, number.text))
        elif same_print(number.text, wanted.text):
            matched.append(wanted)
        else:
            unmatched.append(Unmatched(number.line, number.text, wanted.id, wanted.text))
    inputs = sum(each.is_input for each in matched)
    placed = set(pairs.values())
    missing = tuple(each.id for each in expected if each not in placed and not each.is_input)
    return Coverage(len(matched) - inputs, inputs, tuple(unmatched), missing)
