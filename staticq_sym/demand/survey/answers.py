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
_TOTAL = re.compile(r"(grand |sub)?(total[e]?|totaal|sum|summe|gesamt|somme|suma|合計|合计|итого)\W*")
_AVERAGE = re.compile(r"(average|avg|mean|median|mittelwert|durchschnitt|moyenne|promedio)\W*")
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

    rows, left_out = [row for row in table.rows if any(map(row.cell, columns))], []
    if not rows:
        raise refuse(str(path), f"must have at least one answer in column {_name(table, place)}")
    if blank := len(table.rows) - len(rows):
        left_out.append(f"{counted(blank, 'row')} with no answer")
    if len(rows) > 1 and _sums_up(rows[-1]):
        left_out.append(f"the summary in row {rows.pop().number}")
    if stray := next(filter(_sums_up, rows), None):
        rule = f"must hold only answers, but row {stray.number} sums others up: delete it"
        raise refuse(" ".join(stray.cells), rule)

    amounts = [_amounts(table, rows, each) for each in columns]
    mark = _mark(table, rows, columns, amounts, decimal)
    prices, *given = (
        [found[row.cell(each)].values[mark] for row in rows]
        for each, found in zip(columns, amounts, strict=True)
    )
    weights = given[0] if given else [1.0] * len(rows)
    if (least := min(weights)) < 0:
        number = rows[weights.index(least)].number
        raise InputError("counts", least, f"must not be negative, as in row {number}")
    held = [price for price, weight in zip(prices, weights, strict=True) if weight] or prices
    total = math.fsum(weights)
    size = counted(int(total), "answer") if total.is_integer() else f"{total:,.6g} weighted answers"
    where = f", in column {_name(table, place)}" if table.names or len(rows[0].cells) > 1 else ""
    summary = f"Read {size}, from {min(held):,.10g} to {max(held):,.10g}{where}."
    return Survey(prices, weights, summary + f" Left out {' and '.join(left_out)}." * bool(left_out))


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
    cells = [(at, cell) for row in rows for at, cell in enumerate(row.cells) if cell and at != tally]
    filled = Counter(at for at, _ in cells)
    numbers = Counter(at for at, cell in cells if read_amount(cell))
    found = sorted(at for at in numbers if 3 * numbers[at] >= filled[at]) or sorted(filled)
    if len(found) > 1 and table.names:  # pandas and R save row numbers in a column with no name.
        found = [at for at in found if at or table.names[0] or not _counts_rows(table, 0)]
    if not numbers and len(found) != 1:
        raise refuse(str(path), "must have a column of numbers")
    if len(found) == 1 and not (len(filled) > 1 and _counts_rows(table, found[0])):
        return found[0]
    names = _listed([_name(table, at) for at in (found if len(found) > 1 else sorted(filled))])
    hint = ". If another says how many gave each price, name it with --counts" * (tally is None)
    raise InputError("column", None, f"must say which column holds the prices: {names}{hint}")


def _counts_rows(table: Table, column: int) -> bool:
    cells = [row.cell(column) for row in table.rows[:_ROWS_JUDGED]]
    return any(cells == [str(start + step) for step in range(len(cells))] for start in (0, 1))


def _sums_up(row: Row) -> bool:
    words = [cell.lower() for cell in row.cells if cell]
    return any(map(_TOTAL.fullmatch, words)) or bool(_AVERAGE.fullmatch(words[0]))


def _amounts(table: Table, rows: list[Row], column: int) -> dict[str, Amount]:
    """The amount in each distinct cell of a column, which must all be in one currency."""
    cells = dict.fromkeys(row.cell(column) for row in rows)
    amounts = {cell: amount for cell in cells if (amount := read_amount(cell))}
    if wrong := [row for row in rows if row.cell(column) not in amounts]:
        where = f"row{'s' * (len(wrong) > 1)} {_listed([str(row.number) for row in wrong])}"
        rule = f"has no number in {where} of column {_name(table, column)}: correct or delete that"
        raise refuse(wrong[0].cell(column), rule)
    currencies = {amount.currency: cell for cell, amount in amounts.items() if amount.currency}
    if len(currencies) > 1:
        first, second = (_first(rows, column, cell) for cell in [*currencies.values()][:2])
        rule = f"must be in one currency, but row {first} has {[*currencies][0]} and row {second} not"
        raise refuse([*currencies.values()][1], rule)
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
