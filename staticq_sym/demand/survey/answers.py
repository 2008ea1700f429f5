"""The answers in a survey's table: which column holds them, and what each cell means."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from staticq_sym.core.display import counted
from staticq_sym.core.errors import InputError
from staticq_sym.demand.survey.amounts import Amount, read_amount
from staticq_sym.demand.survey.table import Row, Table, key, read_table
from staticq_sym.demand.valuations.reading import refuse

MARKS = {"point": ".", "comma": ","}
_TOTAL = re.compile(r"(?i)(grand |sub)?(totale?|totaal|sum|summe|gesamt|somme|suma|合計|итого)\W*")
_AVERAGE = re.compile(
    r"(?i)(average|avg|mean|median|count|m(in|ax)imum|mittelwert|durchschnitt|moyenne|promedio)\W*"
)
_TALLY = re.compile("count(?!r|y)|freq|n$|numberof|anzahl|share|(people|votes|respon(dents|ses))$")
#: An answer may be the sum of fewer others than this by chance.
_SURE_TOTAL = 5
_ROWS_JUDGED, _LISTED, _NAME_WIDTH = 1000, 8, 32


@dataclass(frozen=True)
class Survey:
    """Prices with the number of answers at each, and what was read and left out, in words."""

    prices: list[float]
    counts: list[float]
    summary: str

    def buyers(self, price: float) -> float:
        return sum(n for each, n in zip(self.prices, self.counts, strict=True) if each >= price)


def read_survey(
    path: Path, column: str | None = None, counts: str | None = None, decimal: str | None = None
) -> Survey:
    """Read a CSV or text file of answers, or of prices with `counts`.

    A column is given by its name, a part of its name, or its number from 1. `decimal` is "point" or
    "comma". Whatever could be read in two ways is an `InputError` that names the row.
    """
    wanted = [name for name in (column, counts) if name is not None]
    # Counts need a second column, whether or not the first is named.
    table = read_table(path, wanted * 2 if counts else wanted, decimal is not None)
    if not table.rows:
        raise refuse(str(path), "must have at least one answer")
    tally = None if counts is None else _named(table, "counts", counts)
    place = _numeric(table, tally, path) if column is None else _named(table, "column", column)
    if place == tally:
        raise InputError("counts", counts, "must be another column than that of the prices")
    columns = [place] if tally is None else [place, tally]

    rows, left_out = _answer_rows(table, columns)
    if not rows:
        raise refuse(str(path), f"must have at least one answer in column {_name(table, place)}")
    amounts = [_amounts(table, rows, each) for each in columns]
    mark = _mark(table, rows, columns, amounts, decimal)
    numbers = [
        [found[row.cell(each)].values[mark] for row in rows]
        for each, found in zip(columns, amounts, strict=True)
    ]
    total_at, is_sure = _unlabelled_total(rows, numbers)
    if is_sure:
        left_out.append(f"row {rows.pop(total_at).number}, the sum of the others")
        for values in numbers:
            del values[total_at]
    prices, *given = numbers
    weights = given[0] if given else [1.0] * len(rows)
    if (least := min(weights)) < 0:
        number = rows[weights.index(least)].number
        raise InputError("counts", least, f"must not be negative, as in row {number}")
    held = [price for price, weight in zip(prices, weights, strict=True) if weight] or prices
    total = math.fsum(weights)
    size = counted(int(total), "answer") if total.is_integer() else f"{total:,.6g} weighted answers"
    where = f", in column {_name(table, place)}" if table.names or len(rows[0].cells) > 1 else ""
    summary = f"Read {size}, from {min(held):,.10g} to {max(held):,.10g}{where}."
    if left_out:
        summary += f" Left out {' and '.join(left_out)}."
    if total_at >= 0 and not is_sure:
        summary += f" Row {rows[total_at].number} is the sum of the others: delete it if a total."
    if counts is None and any(_TALLY.match(key(name)) for name in table.names):
        summary += " Each row counts once, without --counts."
    return Survey(prices, weights, summary)


def _answer_rows(table: Table, columns: list[int]) -> tuple[list[Row], list[str]]:
    """The rows that hold answers in these columns, and words for those that do not."""
    rows, left_out = [row for row in table.rows if any(map(row.cell, columns))], []
    if blank := len(table.rows) - len(rows):
        left_out.append(f"{counted(blank, 'row')} with no answer")
    # Survey tools add rows of questions or units under the header. One is told from a bad answer
    # by its empty first cell, or by having no number where answers have several.
    extra = next((at for at, row in enumerate(rows[:3]) if row.has_number), 0)
    if extra and table.names:
        has_several = sum(1 for cell in rows[extra].cells if read_amount(cell)) > len(columns)
        if has_several or not any(row.cells[0] for row in rows[:extra]):
            left_out.append(counted(extra, "more header row"))
            rows = rows[extra:]

    # A word that recurs in the first column is an answer, as in "good, average, poor".
    firsts = Counter(row.cells[0] for row in rows)
    averages = {word for word, times in firsts.items() if times == 1 and _AVERAGE.fullmatch(word)}
    # A label in a column with no name belongs to a calculation beside the table.
    own = [at for at, name in enumerate(table.names) if name or not at]
    summaries = [
        row
        for row in rows
        if row.cells[0] in averages
        or any(map(_TOTAL.fullmatch, map(row.cell, own) if own else row.cells))
    ]
    if len(rows) > 1 and summaries == rows[-1:]:
        left_out.append(f"the summary in row {rows.pop().number}")
    elif summaries:
        rule = f"must hold only answers, but row {summaries[0].number} sums others up: delete it"
        raise refuse(" ".join(summaries[0].cells), rule)
    return rows, left_out


def _unlabelled_total(rows: list[Row], numbers: list[list[float]]) -> tuple[int, bool]:
    """Which row, or -1, is the sum of the others in each column; and whether that is no chance."""
    at, others = numbers[0].index(max(numbers[0])), sum(each > 0 for each in numbers[0]) - 1
    # A sum is of the amounts before they were rounded for show.
    if others < 2 or not all(math.isclose(2 * n[at], sum(n), rel_tol=1e-4) for n in numbers):
        return -1, False
    is_bare = sum(row.filled <= rows[at].filled for row in rows) == 1
    return at, others >= _SURE_TOTAL or is_bare or rows[at].number > rows[-2].number + 1


def _name(table: Table, column: int) -> str:
    name = " ".join(Row(0, table.names).cell(column).split())
    short = name if len(name) <= _NAME_WIDTH else name[: _NAME_WIDTH - 3] + "..."
    return repr(short) if name else str(column + 1)


def _listed(words: list[str]) -> str:
    return ", ".join(words[:_LISTED]) + ", ..." * (len(words) > _LISTED)


def _named(table: Table, argument: str, name: str) -> int:
    width = max(len(table.names), max(len(row.cells) for row in table.rows))
    keys = list(enumerate(map(key, table.names)))
    found = (
        [column for column, each in keys if each == key(name)]
        or [column for column in range(width) if name == str(column + 1)]
        or [column for column, each in keys if key(name) in each]
    )
    if len(found) == 1:
        return found[0]
    choices = [f"{each + 1} {_name(table, each)}" for each in found or range(len(table.names))]
    among = f"({_listed(choices)})" if choices else f"(from 1 to {width}: there is no header)"
    raise InputError(argument, name, f"must be the name or number of exactly one column {among}")


def _numeric(table: Table, tally: int | None, path: Path) -> int:
    """The one column, but for the counts, in which at least a third of the entries are numbers."""
    rows = table.rows[:: len(table.rows) // _ROWS_JUDGED + 1]
    cells = [
        (at, cell) for row in rows for at, cell in enumerate(row.cells) if cell and at != tally
    ]
    filled = Counter(at for at, _ in cells)
    numbers = Counter(at for at, cell in cells if read_amount(cell))
    found = sorted(at for at in numbers if 3 * numbers[at] >= filled[at]) or sorted(filled)
    if named := [at for at in found if Row(0, table.names).cell(at)]:
        # A column with no name may hold row numbers, as pandas saves them, or a few calculations.
        rest = [at for at in found if at not in named and filled[at] >= filled[named[0]]]
        found = named + [at for at in rest if not _counts_rows(table, at)]
    if not numbers and len(found) != 1:
        raise refuse(str(path), "must have a column of numbers")
    if len(found) == 1 and not (len(filled) > 1 and _counts_rows(table, found[0])):
        return found[0]
    names = _listed([_name(table, at) for at in (found if len(found) > 1 else sorted(filled))])
    hint = ". If another says how many gave each price, name it with --counts" * (tally is None)
    raise InputError("column", None, f"must give the prices' column, one of {names}{hint}")


def _counts_rows(table: Table, column: int) -> bool:
    cells = [row.cell(column) for row in table.rows[:_ROWS_JUDGED]]
    return any(cells == [str(start + step) for step in range(len(cells))] for start in (0, 1))


def _amounts(table: Table, rows: list[Row], column: int) -> dict[str, Amount]:
    """The amount in each distinct cell of a column, which must all be in one currency."""
    cells = dict.fromkeys(row.cell(column) for row in rows)
    amounts = {cell: amount for cell in cells if (amount := read_amount(cell))}
    if wrong := [row for row in rows if row.cell(column) not in amounts]:
        numbers = list(dict.fromkeys(str(row.number) for row in wrong))
        where = f"row{'s' * (len(numbers) > 1)} {_listed(numbers)}"
        rule = f"has no number in {where} of column {_name(table, column)}: correct or delete that"
        raise refuse(wrong[0].cell(column), rule)
    currencies = {amount.currency: cell for cell, amount in amounts.items() if amount.currency}
    if len(currencies) > 1:
        one, other, *_ = currencies.values()
        first, second = _first(rows, column, one), _first(rows, column, other)
        raise refuse(other, f"must be in one currency, but row {second} differs from row {first}")
    return amounts


def _first(rows: list[Row], column: int, cell: str) -> int:
    return next(row.number for row in rows if row.cell(column) == cell)


def _mark(
    table: Table,
    rows: list[Row],
    columns: list[int],
    amounts: list[dict[str, Amount]],
    decimal: str | None,
) -> str:
    """The decimal mark that fits every cell, if only one does or if it makes no difference."""
    mark, reason, doubt = MARKS.get(decimal or ""), f"--decimal {decimal}", None
    for column, found in zip(columns, amounts, strict=True):
        for cell, (_, values) in found.items():
            if mark and mark not in values:
                number = _first(rows, column, cell)
                rule = f"must have one decimal mark, but row {number} disagrees with {reason}"
                raise refuse(cell, rule)
            if not mark and len(values) == 1:
                (mark,), reason = values, f"{cell!r} in row {_first(rows, column, cell)}"
            if not doubt and len({*values.values()}) > 1:
                doubt = column, cell
    # Where commas separate the cells, a point is the decimal mark.
    if mark or not doubt or (table.separator == "," and "." in doubt[1]):
        return mark or "."
    rule = (
        f"is ambiguous: the mark in row {_first(rows, *doubt)} may set off decimals or thousands. "
        "Name the decimal mark with --decimal point or --decimal comma"
    )
    raise refuse(doubt[1], rule)
