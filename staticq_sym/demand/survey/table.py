"""Find the table in a text file: its separator, its header and its rows."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from staticq_sym.core.errors import InputError
from staticq_sym.core.files import decode, is_binary, read_file
from staticq_sym.demand.survey.amounts import read_amount
from staticq_sym.demand.valuations.reading import refuse
from staticq_sym.demand.valuations.sample import MISSING
from staticq_sym.pricing.menu import MAX_PRICES

MAX_MEGABYTES, MAX_CELLS = 20, 5_000_000
#: The separator is judged on this many rows, and the header must be among the first of them.
_SAMPLED, _TOP = 200, 30
#: The separator of a file with one column: no text holds it.
_NONE = "\0"
_WORKBOOKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE = "open it in your spreadsheet, choose File, Save As (or Download or Export), and pick CSV"
_RULE = re.compile(r"```\w*|[-=:+]{3,}|")
#: An answer that failed to be a number, and so is no column's name: #N/A, 10-15, about 12, free.
_FAILED = re.compile(
    r"#[A-Z].*|-?[Ii]nf(inity)?|[-?]|\W*\d.{0,11}|[a-z]+ \W?\d.{0,6}|"
    r"(?i:free|nothing|zero|lots|(it )?depends|no idea|(un|not )sure|(i )?do ?n.?t know|unknown)"
)


class Row(NamedTuple):
    """`number` counts from 1, empty rows included, as a spreadsheet does."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))

    @property
    def has_number(self) -> bool:
        return any(map(read_amount, self.cells))


@dataclass(frozen=True)
class Table:
    """`names` is empty if there is no header. `rows` leaves out the empty ones."""

    names: list[str]
    rows: list[Row]
    separator: str


def key(name: str) -> str:
    """A column's name, whatever its letter case, spacing and punctuation.

    >>> key(" Max_Price (€)") == key("max price")
    True
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold())) or name


def read_table(path: Path, wanted: Sequence[str], has_decimal: bool) -> Table:
    """The table that has the `wanted` columns. `has_decimal` if the user gave the decimal mark."""
    content = read_file("valuations", path, MAX_MEGABYTES)
    if content.startswith(_WORKBOOKS):
        raise refuse(str(path), f"must be a CSV or text file, not a workbook: {_SAVE}")
    text = decode(content)
    if is_binary(text) or re.match(r"\s*(%PDF|\{\\rtf|<(\?xml|!doctype|html|table))", text, re.I):
        raise refuse(str(path), f"must be a CSV or plain text file: {_SAVE}")
    text = re.sub(r"\r\r?\n|\r", "\n", re.sub("[\0\x1a\ufeff\u200b\u200e\u200f]", "", text))
    if hint := re.match(r'"?sep=(.)"?.*', text, re.I):  # Excel's way to name the separator.
        text = text[hint.end() :]
    separator = hint[1] if hint else _separator(text, wanted, has_decimal)
    text = text.rstrip(separator + "\n")  # A spreadsheet may save a million empty rows.
    if text.count(separator) + text.count("\n") >= MAX_CELLS:
        raise refuse(str(path), f"must have at most {MAX_CELLS:,} cells")
    rows = list(islice(_rows(text, separator), MAX_PRICES + _TOP + 1))
    is_cut = len(rows) > MAX_PRICES + _TOP
    header = _header(rows[:_TOP], wanted) or Row(0, [])
    # The header comes again where two exports were pasted together.
    rows = [row for row in rows if row.number > header.number and row.cells != header.cells]
    if (
        len(rows) == 1 and rows[0].filled > max(len(header.cells), 1) and len(wanted) < 2
    ):  # A list on one line.
        return Table([], [Row(rows[0].number, [cell]) for cell in rows[0].cells], separator)
    if is_cut or len(rows) > MAX_PRICES:
        raise refuse(str(path), f"must have at most {MAX_PRICES:,} rows: use --counts for more")
    for row in rows if header.cells else ():
        # Between spaces, an empty cell cannot be seen, so a short row is as doubtful as a long one.
        if any(row.cells[len(header.cells) :]) or (separator == " " and row.filled < header.filled):
            rule = (
                f"must have as many cells in row {row.number} as in its header, row "
                f"{header.number}: put quotes around a cell that holds a {separator!r}"
            )
            raise refuse(separator.join(row.cells), rule)
    return Table(header.cells, rows, separator)


def _rows(text: str, separator: str) -> Iterator[Row]:
    # An open quote swallows the rest of the file, so a last line is added that must come out alone.
    lines = io.StringIO(text)
    ended = chain(map(str.strip, lines) if separator == " " else lines, ["\x1a"])
    number, cells = 0, [""]
    try:
        reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
        for cells in reader:
            if cells and cells[-1].endswith("\x1a"):
                break
            number += 1
            if not all(_RULE.fullmatch(cell.strip()) for cell in cells):
                yield Row(number, [cell.strip() for cell in cells])
    except csv.Error:
        cells = []
    if cells != ["\x1a"]:
        raise refuse('"', f"has a quote in row {number + 1} that is never closed, or a huge cell")


def _separator(text: str, wanted: Sequence[str], has_decimal: bool) -> str:
    """The first usual separator that sets numbers apart in many rows, and splits the header too."""
    heads, found, splits = {}, {}, []
    for separator in "\t", ";", "|", ",", _NONE, " ":
        rows: list[Row] = []
        with suppress(InputError):  # The sample may end inside quotes.
            rows.extend(islice(_rows(text[: 1000 * _SAMPLED], separator), _SAMPLED))
        found[separator] = [
            row for row in rows if (len(row.cells) > 1 or separator == _NONE) and row.has_number
        ]
        if separator != " " and 2 * sum(len(row.cells) > 1 for row in rows) > len(rows):
            splits.append(separator)
        header = _header(rows[:_TOP], wanted)
        heads[separator] = header.cells if header else []
    # Spaces set a number apart in any date or sentence, so they are the last resort.
    spaced = found.pop(" ")
    most = max(map(len, found.values()))
    likely = [each for each in found if 2 * len(found[each]) >= most]
    if not most and splits:
        return splits[0]
    if not most or (likely == [_NONE] and (len(wanted) > 1 or len(spaced) > 2 * most)):
        return " " if spaced else _NONE
    if likely == [",", _NONE] and len(wanted) < 2:
        return _comma_or_none(found[_NONE], "".join(heads[_NONE]), bool(wanted), has_decimal)
    return next((each for each in likely if len(heads[each]) != 1), likely[0])


def _comma_or_none(rows: list[Row], header: str, has_column: bool, has_decimal: bool) -> str:
    """Whether lines such as 12,5 are two columns or one."""
    if re.search(r",\S", header):
        return ","
    lines = [row.cells[0] for row in rows]
    is_one = any("," not in line or re.search(r",0\d", line) for line in lines)
    if is_one or has_decimal or (header and "," not in header):
        return _NONE
    if has_column and not header:
        return ","
    rule = (
        f"is ambiguous: row {rows[0].number} may be one number or two. If one, name the decimal "
        "mark with --decimal comma or point; if two, give the file a header such as id,answer"
    )
    raise refuse(lines[0], rule)


def _header(rows: list[Row], wanted: Sequence[str]) -> Row | None:
    """The row with the wanted names, or else the widest row of text that is above the answers."""
    names = {key(name) for name in wanted if not name.isdigit()}
    if named := [row for row in rows if names and names <= {*map(key, row.cells)}]:
        return max(named, key=lambda row: row.filled)
    # A title counts as no wider than the table, however many commas it has.
    widest = max((len(row.cells) for row in rows if row.has_number), default=0)
    if not widest:
        return max(rows, key=lambda row: row.filled, default=None)
    header, width, numeric = None, 0, list[Row]()
    for row in rows:
        if row.has_number:
            numeric.append(row)
            continue
        if numeric:  # These may be a title, such as "Responses: | 212", if they are set apart.
            fits = row.filled > width and all(
                not read_amount(above.cells[0])
                and (above.filled < row.filled or numeric[-1].number + 1 < row.number)
                for above in numeric
            )
        else:
            failed = any(c and (c.lower() in MISSING or _FAILED.fullmatch(c)) for c in row.cells)
            fits = min(row.filled, widest) >= width and not (header and failed)
        if fits:
            header, width, numeric = row, min(row.filled, widest), []
    return header
