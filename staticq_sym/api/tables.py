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
    """One cell. `estimate` is our ratio, and `low` to `high` is where the paper's should lie.

    A run smaller than the paper's judges nothing: the range and the verdict are then None.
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
    """The 144 cells in reading order, and any place where an instance broke Theorems 1 to 4."""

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
    """Solve `replications` random instances for each of the 12 rows.

    The defaults give the run that `verify` judges. `progress` hears (done, total) instances.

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
