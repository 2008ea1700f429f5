"""Rerun the experiment behind Tables 1 and 2, and set our figures beside the paper's."""

from collections.abc import Callable
from dataclasses import dataclass

from staticq_sym.core.inputs import MAX_REPLICATIONS, Number, read_whole
from staticq_sym.paper.records import load_records
from staticq_sym.paper.table_cells import CELLS, REPLICATIONS, SEED, Cell, Run, run
from staticq_sym.verdicts.claim import Verdict
from staticq_sym.verdicts.printed import Printed

MAX_SEED = 2**64 - 1
#: Far fewer than the solvers get right, so that the figures are the same on every machine.
_DECIMALS = 6


@dataclass(frozen=True)
class Entry:
    """One cell of Table 1 or 2.

    Attributes
    ----------
    id, table, family, servers, measure, policy
        The cell's claim, and its place.
    estimate, printed
        Our ratio, and the paper's as text.
    low, high, verdict
        Where the paper's should lie, and whether it does. None for a run smaller than the paper's.
    """

    id: str
    table: int
    family: str
    servers: int
    measure: str
    policy: str
    estimate: float
    printed: str
    low: float | None
    high: float | None
    verdict: Verdict | None


@dataclass(frozen=True)
class Tables:
    """A run of the experiment.

    Attributes
    ----------
    replications, seed : int
        As given to `tables`.
    cells : tuple of Entry
        All 144, in reading order.
    violations : tuple of str
        Any place where an instance broke Theorems 1 to 4.
    """

    replications: int
    seed: int
    cells: tuple[Entry, ...]
    violations: tuple[str, ...]

    def rows(self, table: int) -> dict[tuple[str, int], list[Entry]]:
        """The cells of Table 1 or 2, by family and servers."""
        rows: dict[tuple[str, int], list[Entry]] = {}
        for cell in self.cells:
            if cell.table == table:
                rows.setdefault((cell.family, cell.servers), []).append(cell)
        return rows


def tables(
    replications: Number = REPLICATIONS,
    seed: Number = SEED,
    progress: Callable[[int, int], None] | None = None,
) -> Tables:
    """Rerun Section 5's experiment. The defaults give the run that `verify` judges.

    Parameters
    ----------
    replications : int
        The random instances in each of the 12 rows, up to 1,000,000.
    seed : int
        From 0, and below 2⁶⁴.
    progress : callable, optional
        Called with the instances done, and their total.

    Returns
    -------
    Tables

    Raises
    ------
    InputError
        If a number is out of range.

    Examples
    --------
    >>> first = tables(replications=10).cells[0]
    >>> first.id, first.printed, first.verdict
    ('table-1.linear-1-objective-best', '93.0%', None)
    """
    count = read_whole("replications", replications, 1, MAX_REPLICATIONS)
    start = read_whole("seed", seed, 0, MAX_SEED)
    result = run(count, start, progress)
    prints = {name: record.printed for name, record in load_records().items() if record.printed}
    cells = tuple(_entry(cell, result, prints[cell.id]) for cell in CELLS)
    return Tables(count, start, cells, tuple(result.violations()))


def _entry(cell: Cell, result: Run, printed: Printed) -> Entry:
    low = high = verdict = None
    if expected := result.ranges.get(cell):
        low, high = round(expected.low, _DECIMALS), round(expected.high, _DECIMALS)
        verdict = Verdict.REPRODUCED if expected.admits(printed).agrees else Verdict.DIFFERS
    return Entry(
        cell.id,
        **vars(cell),
        estimate=round(result.estimates[cell], _DECIMALS),
        printed=printed.text,
        low=low,
        high=high,
        verdict=verdict,
    )
