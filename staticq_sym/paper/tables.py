"""Tables 1 and 2: one claim for each of the 144 cells.

A cell outside its table's rule `differs`. It is never an erratum: a figure from a sample that we
do not have can be improbable, but no witness refutes it. That holds too for the row that both
tables print alike.
"""

from functools import partial

from staticq_sym.paper.table_cells import CELLS, WORST, Cell, default_run
from staticq_sym.verdicts.claim import Claim, Sampled

_POLICIES = {"best": "the best static policy", "matched": "the static policy with rate λ̃"}
_NO_CHANGE = "No conclusion changes."

_REPEATED = (
    "Tables 1 and 2 print the same six numbers for logistic demand with 5 servers, though one holds"
    " worst cases and the other averages. In our runs the row fits neither: "
)
_WORSE = f"{_REPEATED}the worst cases are worse. {_NO_CHANGE}"
_BETTER = f"{_REPEATED}the averages are nearer to 1, which strengthens the paper's conclusion."
_A_HAIR = f"The print is just under 1 and our average a hair over it. {_NO_CHANGE}"
_HIGHER = (
    "The print is higher than our average by more than two samples should differ. The objective"
    f" cells of the row agree. {_NO_CHANGE}"
)
#: What can be said of each cell that is on record as differing. No verdict reads this.
_REASONS = {
    "table-1.logistic-5-objective-best": _WORSE,
    "table-1.logistic-5-objective-matched": _WORSE,
    "table-1.logistic-5-revenue-matched": _WORSE,
    "table-1.logistic-5-congestion-best": _WORSE,
    "table-1.logistic-5-congestion-matched": _WORSE,
    "table-1.logistic-10-objective-best": (
        f"Too many of our instances are worse than this worst case. {_NO_CHANGE}"
    ),
    "table-2.linear-3-congestion-best": (
        "The print is one point above our average, as a slip in one digit would make it. The rest"
        f" of the row agrees. {_NO_CHANGE}"
    ),
    "table-2.linear-10-revenue-matched": _A_HAIR,
    "table-2.exponential-5-revenue-matched": _A_HAIR,
    "table-2.logistic-3-revenue-best": _HIGHER,
    "table-2.logistic-3-congestion-best": _HIGHER,
    "table-2.logistic-3-congestion-matched": _HIGHER,
    "table-2.logistic-5-objective-best": _BETTER,
    "table-2.logistic-5-objective-matched": _BETTER,
    "table-2.logistic-5-revenue-best": _BETTER,
    "table-2.logistic-5-revenue-matched": _BETTER,
    "table-2.logistic-5-congestion-matched": _BETTER,
    "table-2.logistic-10-congestion-best": _HIGHER,
}


def _check(cell: Cell, digits: int) -> Sampled:
    run = default_run()
    expected = run.ranges[cell]
    return Sampled(expected.percent(run.estimates[cell]), expected.admits)


def _claim(cell: Cell) -> Claim:
    summary = "worst" if cell.table == WORST else "average"
    return Claim(
        cell.id,
        f"The {summary} {cell.measure} ratio of {_POLICIES[cell.policy]}, over 1,000 instances"
        f" with {cell.family} demand and C = {cell.servers}.",
        partial(_check, cell),
        effect=_REASONS.get(cell.id, ""),
    )


CLAIMS = tuple(map(_claim, CELLS))
