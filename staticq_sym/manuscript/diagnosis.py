"""Name the cause when a copy differs from the paper wholesale, and not in a number or two."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from staticq_sym.manuscript.landmarks import Expected
from staticq_sym.manuscript.reading import MAX_NUMBERS, Copy
from staticq_sym.manuscript.scanning import Found

#: More differences than this have a common cause.
MANY = 12
_WRAPPED = re.compile(r"(\\[A-Za-z]{1,30})\{-?[\d.]{1,9}\}(?!\s*\{)")
_GIVE_PDF = "Give the PDF instead."


def diagnose(
    copy: Copy, found: Sequence[Found], expected: Sequence[Expected], matched: Collection[Expected]
) -> str | None:
    """One sentence on what is wrong with the copy and one on what to do, or None."""
    lacking = [each for each in expected if each not in matched]
    extra = len(found) - len(matched)
    if copy.is_cut:
        return (
            f"This is not the paper, which has {len(expected)} decimals and percentages. "
            f"Reading stopped after the first {MAX_NUMBERS:,} of this file's."
        )
    if sum("." in each.text and each.text.replace(".", ":") in copy.text for each in lacking) > 2:
        return "Its decimal points are colons, as from a PDF with bitmap fonts. Give the LaTeX."
    if len(lacking) > MANY and (cause := _unread(copy)):
        return cause
    if len(matched) <= MANY and (extra >= len(matched) or not matched):
        held = f"only {len(matched)}" if matched else "none"
        return f"This does not seem to be the paper: it has {held} of its {len(expected)} numbers."
    lacking_cells = sum(each.row is not None for each in lacking)
    gone = (_tally(expected) - _tally(found)).total()
    is_converted = "\f" in copy.text and not copy.is_pdf
    if (len(lacking) > MANY and gone <= 2) or (lacking and is_converted and not gone):
        remedy = "Try arXiv's HTML." if copy.is_pdf else _GIVE_PDF
        return f"The numbers are there, but out of order or place, as after a conversion. {remedy}"
    if not extra and lacking == [each for each in expected if each.section == "0"]:
        return "The abstract is absent. pandoc leaves it out unless it is run with --standalone."
    if extra <= MANY < len(lacking):
        if len(lacking) - lacking_cells <= 2:
            return f"{lacking_cells} cells of the tables are absent, or are pictures and not text."
        return f"{len(lacking)} of the paper's numbers are absent. Is this the whole paper?"
    if extra > MANY:
        return (
            "Too many numbers differ for slips. This is another version of the paper, or a "
            "converter has garbled it."
        )
    return None


def _tally(numbers: Sequence[Found | Expected]) -> Counter[str]:
    return Counter(each.text.rstrip("%").removeprefix("0") for each in numbers)


def _unread(copy: Copy) -> str | None:
    """What the file holds that could not be read."""
    if copy.blank_pages:
        pages = ", ".join(map(str, copy.blank_pages[:MANY]))
        return f"Some pages have no text ({pages}), as if scanned. Give a copy with all its text."
    if not copy.is_latex:
        return None
    for name, uses in Counter(_WRAPPED.findall(copy.text)).most_common(1):
        if uses > 2 * MANY and not re.search(rf"(?:mand\*?|def)\s*\{{?\{name}\b", copy.text):
            return f"Its numbers are set by {name}, which this file does not define. {_GIVE_PDF}"
    return None
