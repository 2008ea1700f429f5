"""Tables 1 and 2: one claim for each of the 144 cells.

A cell outside its table's rule `differs`. It is never an erratum: a figure from a sample that we
do not have can be improbable, but no witness refutes it. That holds too for the row that both
tables share.
"""

from functools import partial

from staticq_sym.paper.table_cells import CELLS, WORST, Cell, default_run
from staticq_sym.verdicts.claim import Claim, Sampled

_POLICIES = {"best": "the best static policy", "matched": "the static policy with rate λ̃"}

# Readings of the cells that differ. The tests recompute each figure in them.
_REPEATED = (
    "Tables 1 and 2 have the same six numbers for logistic demand with 5 servers, and they cannot"
    " be both worst cases and averages. If they were, nearly every instance would have those very"
    " ratios. But revenue is the objective plus congestion, so an instance's revenue ratio lies"
    " between its other two, and 94.9 is below both 96.2 and 100.0. The row also fits neither"
    " of ours: our worst cases are worse, and our averages nearer to 1."
)
_ONE_DIGIT = (
    "The 98.8 for linear demand with 3 servers is probably a slip for 97.8. A row's six averages"
    " move together from sample to sample. From the paper's other five, a linear regression on our"
    " instances predicts 97.93, with a standard error of 0.05."
)
_A_HAIR = (
    "Twice the paper has 99.9 where our average is a hair over 100. Its objective and revenue"
    " columns have 99.9 in 26 cells and 100.0 in none, though ours rounds to 100.0 in 23 of them."
    " So those columns may have been capped at 99.9."
)
_SMALL_SAMPLE = (
    "The row for logistic demand with 10 servers may come from a smaller sample. Had the paper"
    " drawn 100 instances and not 1,000, both cells would pass our rules. The evidence is weak:"
    " at most about 1 in 100 such samples has both so mild a worst case and so high an average."
)
_UNEXPLAINED = (
    "For logistic demand with 3 servers, three averages are higher than ours, though the row's"
    " objective cells agree. We have no explanation."
)
#: Our reading of each cell that is on record as differing. No verdict depends on it.
READINGS = {
    "table-1.logistic-5-objective-best": _REPEATED,
    "table-1.logistic-5-objective-matched": _REPEATED,
    "table-1.logistic-5-revenue-matched": _REPEATED,
    "table-1.logistic-5-congestion-best": _REPEATED,
    "table-1.logistic-5-congestion-matched": _REPEATED,
    "table-1.logistic-10-objective-best": _SMALL_SAMPLE,
    "table-2.linear-3-congestion-best": _ONE_DIGIT,
    "table-2.linear-10-revenue-matched": _A_HAIR,
    "table-2.exponential-5-revenue-matched": _A_HAIR,
    "table-2.logistic-3-revenue-best": _UNEXPLAINED,
    "table-2.logistic-3-congestion-best": _UNEXPLAINED,
    "table-2.logistic-3-congestion-matched": _UNEXPLAINED,
    "table-2.logistic-5-objective-best": _REPEATED,
    "table-2.logistic-5-objective-matched": _REPEATED,
    "table-2.logistic-5-revenue-best": _REPEATED,
    "table-2.logistic-5-revenue-matched": _REPEATED,
    "table-2.logistic-5-congestion-matched": _REPEATED,
    "table-2.logistic-10-congestion-best": _SMALL_SAMPLE,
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
        effect=f"Our reading: {READINGS[cell.id]}" if cell.id in READINGS else "",
    )


CLAIMS = tuple(map(_claim, CELLS))
