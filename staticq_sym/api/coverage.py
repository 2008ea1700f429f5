"""Check that a claim accounts for every decimal and percentage in a copy of the paper.

A copy passes only if it holds every number that the claims expect, each in its place, and no other.
Of the whole numbers, only the inputs that a claim's sentence states are read.
"""

import os
from dataclasses import dataclass
from pathlib import Path

from staticq_sym.core.display import html_table
from staticq_sym.manuscript.comparison import Input, inputs_of, listed
from staticq_sym.manuscript.diagnosis import diagnose
from staticq_sym.manuscript.document import Manuscript
from staticq_sym.manuscript.landmarks import TOPICS, expected_numbers
from staticq_sym.manuscript.matching import pair, same_print
from staticq_sym.manuscript.sentences import Sentences
from staticq_sym.paper.records import load_records


@dataclass(frozen=True, slots=True)
class Unmatched:
    """A number with no claim, or an input that is not the preprint's.

    Attributes
    ----------
    line : int
        Its line. In a PDF this counts through the text of the whole file.
    text : str
        The number as it is printed.
    claim, expected : str or None
        If it took another's place, the claim there, and what the preprint has.
    page : int or None
        The page of a PDF.
    file : str or None
        Its file, if that is one that the main file includes.
    """

    line: int
    text: str
    claim: str | None = None
    expected: str | None = None
    page: int | None = None
    file: str | None = None

    @property
    def where(self) -> str:
        if self.file:
            return f"{self.file}:{self.line}"
        return f"line {self.line}" if self.page is None else f"page {self.page}"

    @property
    def remark(self) -> str:
        return f"{self.claim} has {self.expected} here" if self.claim else "no claim here"


@dataclass(frozen=True, repr=False)
class Coverage:
    """How a copy's numbers compare with the claims.

    Attributes
    ----------
    claimed, inputs : int
        How many decimals agree with a claim, or with a parameter that the paper chooses.
    unmatched : tuple of Unmatched
        The numbers that were added or changed.
    missing, missing_inputs : tuple of str
        The claims and the inputs whose number is not in the copy.
    in_figures : int
        How many numbers were passed over as drawn in figures.
    problem : str or None
        The common cause of many differences, if they have one.
    passed_over : tuple of str
        Each included file that was not read, with where it is included and why.
    """

    claimed: int
    inputs: int
    unmatched: tuple[Unmatched, ...]
    missing: tuple[str, ...]
    missing_inputs: tuple[str, ...] = ()
    in_figures: int = 0
    problem: str | None = None
    passed_over: tuple[str, ...] = ()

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
    """Tell whether a copy is the preprint that we judged.

    Parameters
    ----------
    file : path
        A PDF, HTML, LaTeX, Markdown or text file.

    Returns
    -------
    Coverage

    Raises
    ------
    InputError
        If the file cannot be read, or is past a limit.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     draft = Path(folder, "draft.md")
    ...     _ = draft.write_text("Ten servers keep 78.5%.\\nSection 3.4 adds 12.25.")
    ...     result = coverage(draft)
    >>> result.ok, [(each.where, each.text) for each in result.unmatched]
    (False, [('line 2', '12.25')])
    """
    manuscript = Manuscript(Path(file))
    found, expected = manuscript.found, expected_numbers(load_records())
    is_typeset = manuscript.lines is not None
    pairs = pair(found, expected, manuscript.sections, is_typeset)
    matched = {each for at, each in pairs.items() if same_print(found[at].meaning, each.text)}
    differences: dict[int, tuple[str, str | None, str | None]] = {}
    for index, number in enumerate(found):
        if (wanted := pairs.get(index)) not in matched:
            claim, usual = (wanted.id, wanted.text) if wanted else (None, None)
            differences[number.start] = number.text, claim, usual
    placed = {each: found[index] for index, each in sorted(pairs.items())}
    absent = [each for each in expected if each not in placed]
    inputs = inputs_of({x: placed[x] for x in placed if x in matched}, Sentences(manuscript))
    for name, each in ((claim, x) for claim, given in inputs.items() for x in given):
        # Typesetting may lose a symbol's value, or put a footnote between it and its number.
        is_lost = is_typeset and each.stated and each.stated.text.endswith("=")
        if each.stated and each.usual and each.is_changed and not is_lost:
            differences.setdefault(each.stated.start, (each.stated.text, name, listed(each.usual)))
    unmatched = []
    for at, difference in sorted(differences.items()):
        place = manuscript.place(at)
        included = place.file if place.file != manuscript.name else None
        unmatched.append(Unmatched(place.line or 1, *difference, place.page, included))
    unstated = () if is_typeset else _unstated(inputs)
    stated = sum(each.is_input for each in matched)
    return Coverage(
        claimed=len(matched) - stated,
        inputs=stated,
        unmatched=tuple(unmatched),
        missing=tuple(each.id for each in absent if not each.is_input),
        missing_inputs=tuple(each.id for each in absent if each.is_input) + unstated,
        in_figures=manuscript.in_figures,
        problem=diagnose(manuscript.copy, found, expected, matched),
        passed_over=tuple(f"{name} at {why}" for name, why in manuscript.copy.skipped.items()),
    )


def _unstated(inputs: dict[str, list[Input]]) -> tuple[str, ...]:
    """The inputs that were cut from their sentence. If most are, a converter has lost them."""
    required = {
        f"{name}.input-{each.name}": each.stated
        for name in inputs
        for each in inputs[name]
        if name in TOPICS and each.name in TOPICS[name].stated and each.name != "κ"
    }
    lacking = tuple(name for name, stated in required.items() if stated is None)
    return lacking if 2 * len(lacking) < len(required) else ()
