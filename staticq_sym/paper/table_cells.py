"""Rerun Section 5, and say where each cell of Tables 1 and 2 should lie. No print is read here.

The rules are those of `verdicts.sampling`. For a worst case, the worst value known to be possible
is recomputed from the row's stored witnesses.
"""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources

import numpy as np

from staticq_sym.certified.bounds import bounds
from staticq_sym.pricing.experiment import (
    COLUMNS,
    ROWS,
    SIGNS,
    THEOREM_CUTOFFS,
    RowSample,
    ratios,
    sample_row,
)
from staticq_sym.verdicts.judge import AGREEMENT
from staticq_sym.verdicts.sampling import Range, average_range, too_many_worse, worst_range

#: The size of the paper's sample in each row, and of ours unless another is asked for.
REPLICATIONS = 1000
SEED = 0
WORST, AVERAGE = 1, 2
CELLS_PER_TABLE = len(ROWS) * len(COLUMNS)


@dataclass(frozen=True)
class Cell:
    """A place in a table. `policy` is the `best` static policy or the `matched` one."""

    table: int
    family: str
    servers: int
    measure: str
    policy: str

    @property
    def id(self) -> str:
        return f"table-{self.table}.{self.family}-{self.servers}-{self.measure}-{self.policy}"


CELLS = tuple(
    Cell(table, *row, *column) for table in (WORST, AVERAGE) for row in ROWS for column in COLUMNS
)


@dataclass(frozen=True)
class Run:
    """Our figure for each cell, and the range in which the paper's should lie.

    A run smaller than the paper's has no ranges: the rules' error rate would not hold.
    """

    estimates: Mapping[Cell, float]
    ranges: Mapping[Cell, Range]
    rows: Mapping[tuple[str, int], RowSample]

    def violations(self) -> list[str]:
        """Where an instance breaks one of Theorems 1 to 4, as corrected, by more than rounding."""
        found = []
        for (family, servers), row in self.rows.items():
            revenue, congestion = zip(*_guarantees(servers), strict=True)
            # Theorem 3's share of the objective is the revenue bound of the cutoff C − 1.
            no_queue = servers - 1
            margins = {("objective", no_queue): row.least_objective[no_queue] - revenue[no_queue]}
            for cutoff in range(THEOREM_CUTOFFS):
                margins["revenue", cutoff] = row.least_revenue[cutoff] - revenue[cutoff]
                margins["congestion", cutoff] = congestion[cutoff] - row.most_congestion[cutoff]
            found += [
                f"{measure} with {family} demand, C = {servers} and cutoff {cutoff}"
                for (measure, cutoff), margin in margins.items()
                if not margin >= -AGREEMENT
            ]
        return found


def run(
    replications: int = REPLICATIONS,
    seed: int = SEED,
    progress: Callable[[int, int], None] | None = None,
) -> Run:
    """Solve `replications` instances for each row. `progress` hears (done, total) instances."""
    sizes = replications, REPLICATIONS, CELLS_PER_TABLE
    estimates, ranges, rows = {}, {}, {}
    for place, row in enumerate(ROWS):

        def advance(count: int, before: int = place * replications) -> None:
            if progress:
                progress(before + count, len(ROWS) * replications)

        rows[row] = sample = sample_row(*row, replications, seed, too_many_worse(*sizes), advance)
        for index, column in enumerate(COLUMNS):
            worst, average = Cell(WORST, *row, *column), Cell(AVERAGE, *row, *column)
            bad_end, mean = sample.worst_first[index], sample.means[index]
            estimates[worst], estimates[average] = bad_end[0], mean
            if replications >= REPLICATIONS:
                ranges[worst] = worst_range(bad_end, worst_in_box(*row)[index], *sizes)
                ranges[average] = average_range(mean, sample.deviations[index], *sizes)
    return Run(estimates, ranges, rows)


@cache
def default_run() -> Run:
    """The run that judges the paper, made once for all the claims."""
    return run()


@cache
def _witnesses() -> dict[str, dict[str, list[str]]]:
    """Only parameters are stored, never a ratio."""
    file = resources.files("staticq_sym.paper.beyond") / "witnesses.toml"
    return tomllib.loads(file.read_text("utf-8"))


def witness(family: str, servers: int, measure: str, policy: str) -> tuple[str, ...]:
    """The worst a, b and, for logistic demand, p0 known for a cell of Table 1, as decimals."""
    return tuple(_witnesses()[f"{family}-{servers}"][f"{measure}-{policy}"])


@cache
def worst_in_box(family: str, servers: int) -> tuple[float, ...]:
    """The worst ratio of each column among the row's witnesses."""
    points = [(*map(float, witness(family, servers, *column)), 0.0)[:3] for column in COLUMNS]
    shares = ratios(family, servers, np.array(points))
    return tuple(sign * float((sign * row).min()) for sign, row in zip(SIGNS, shares, strict=True))


@cache
def _guarantees(servers: int) -> list[tuple[float, float]]:
    found = (bounds(servers, cutoff, digits=12) for cutoff in range(THEOREM_CUTOFFS))
    return [(float(each.revenue), float(each.congestion)) for each in found]
