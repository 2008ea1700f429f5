"""The one reader of a manuscript: from a file to its numbers, each with its place."""

from bisect import bisect
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from staticq_sym.manuscript.figures import without_figures
from staticq_sym.manuscript.landmarks import TITLES
from staticq_sym.manuscript.markup import printed_text
from staticq_sym.manuscript.pages import running_text
from staticq_sym.manuscript.reading import read_copy
from staticq_sym.manuscript.scanning import find_sections, scan


@dataclass(frozen=True)
class Place:
    """Where something stands. In a PDF, `line` counts through the text of the whole file."""

    file: str | None = None
    line: int | None = None
    page: int | None = None

    def __str__(self) -> str:
        line = f":{self.line}" if self.line else ""
        return f"{self.file}{line}" + (f": page {self.page}" if self.page else "")


class Manuscript:
    """`text` is what a reader sees. If it was typeset, `lines` has the copy's line for each."""

    def __init__(self, path: Path) -> None:
        self.name, self.copy = str(path), (copy := read_copy(path))
        text, self.lines = (copy.text, None) if copy.is_latex else running_text(copy.text)
        text, self.in_figures = without_figures(text)
        self.text = printed_text(text, copy.is_latex)
        self.sections = find_sections(self.text, TITLES)
        self.found = scan(self.text, self.sections)

    def place(self, at: int | None) -> Place:
        """The place of a character of `text`, or with None the whole file."""
        if at is None:
            return Place(self.name)
        line = bisect(self._line_starts, at)
        line = self.lines[line - 1] if self.lines else line
        if origins := self.copy.origins:
            start, file, first = origins[bisect(origins, line, key=lambda each: each[0]) - 1]
            return Place(file, first + line - start)
        return Place(self.name, line, bisect(self._page_starts, line) if self.copy.is_pdf else None)

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.text.split("\n")), initial=0))

    @cached_property
    def _page_starts(self) -> list[int]:
        pages = self.copy.text.split("\f")[:-1]
        return list(accumulate((page.count("\n") for page in pages), initial=1))
