"""Each figure in our readings of the table cells that differ, computed again."""

import numpy as np
import pytest

from staticq_sym.api.tables import tables
from staticq_sym.paper.table_cells import CELLS_PER_TABLE, REPLICATIONS, SEED, worst_in_box
from staticq_sym.paper.tables import READINGS
from staticq_sym.pricing.experiment import ROWS, draw, ratios
from staticq_sym.verdicts.claim import Verdict
from staticq_sym.verdicts.printed import Printed
from staticq_sym.verdicts.sampling import average_range, worst_range

#: Rows of a sample. The row after each is the same measure under the matched policy.
OBJECTIVE, REVENUE, CONGESTION = 0, 2, 4


@pytest.fixture(scope="module")
def rerun():
    return tables()


def sample(*row):
    """The ratios of the very instances behind our tables."""
    stream = np.random.PCG64([ROWS.index(row), SEED])
    return ratios(*row, draw(row[0], stream, REPLICATIONS))


def in_paper(rerun, table, *row):
    return np.array([float(cell.printed.removesuffix("%")) for cell in rerun.rows(table)[row]])


def test_just_the_cells_that_differ_have_a_reading(rerun):
    assert {cell.id for cell in rerun.cells if cell.verdict is Verdict.DIFFERS} == set(READINGS)


def test_the_repeated_row_is_not_the_ratios_of_any_instance(rerun):
    row = in_paper(rerun, 1, "logistic", 5)
    assert (row == in_paper(rerun, 2, "logistic", 5)).all()
    objective, revenue, congestion = row[::2]
    # Each figure stands for a range 0.15 wide, and three of those ranges enter.
    assert revenue + 3 * 0.15 < min(objective, congestion)
    reading = READINGS["table-1.logistic-5-objective-best"]
    assert f"{revenue} is below both {objective} and {congestion}" in reading

    ours = sample("logistic", 5)
    assert ((ours[REVENUE] - ours[OBJECTIVE]) * (ours[CONGESTION] - ours[REVENUE]) > -1e-12).all()


def test_five_averages_of_a_row_predict_the_sixth(rerun):
    ours, paper = 100 * sample("linear", 3), in_paper(rerun, 2, "linear", 3)
    others = [each for each in range(6) if each != CONGESTION]
    # The covariance of the difference between two samples' means; and that of rounding to 0.1.
    both, rounding = 2 * np.cov(ours) / REPLICATIONS, np.eye(5) * 0.1**2 / 12
    slopes = np.linalg.solve(both[np.ix_(others, others)] + rounding, both[others, CONGESTION])
    predicted = ours[CONGESTION].mean() + slopes @ (paper - ours.mean(axis=1))[others]
    error = np.sqrt(both[CONGESTION, CONGESTION] - slopes @ both[others, CONGESTION])

    reading = READINGS["table-2.linear-3-congestion-best"]
    assert f"predicts {predicted:.2f}, with a standard error of {error:.2f}" in reading
    assert abs(97.85 - predicted) < 2 * error < (paper[CONGESTION] - predicted) / 5


def test_the_paper_never_has_100_for_objective_or_revenue(rerun):
    cells = [cell for cell in rerun.cells if cell.measure != "congestion"]
    highest = [cell for cell in cells if cell.printed == "99.9%"]
    rounded_up = sum(f"{cell.estimate:.1%}" == "100.0%" for cell in highest)
    assert max(float(cell.printed.removesuffix("%")) for cell in cells) == 99.9
    reading = READINGS["table-2.linear-10-revenue-matched"]
    assert f"in {len(highest)} cells" in reading and f"in {rounded_up} of them" in reading


def test_a_sample_of_100_would_pass_the_rules_but_seldom_gives_both_cells(rerun):
    ours, sizes = sample("logistic", 10), (REPLICATIONS, 100, CELLS_PER_TABLE)
    worst = Printed.read(rerun.rows(1)["logistic", 10][OBJECTIVE].printed)
    average = Printed.read(rerun.rows(2)["logistic", 10][CONGESTION].printed)
    objective, congestion = ours[OBJECTIVE], ours[CONGESTION]
    least = worst_in_box("logistic", 10)[OBJECTIVE]
    assert worst_range(sorted(objective), least, *sizes).admits(worst).agrees
    assert average_range(congestion.mean(), congestion.std(ddof=1), *sizes).admits(average).agrees

    drawn = np.random.default_rng(0).integers(REPLICATIONS, size=(10_000, 100))
    mild = objective[drawn].min(axis=1) >= float(worst.number - worst.unit / 2)
    high = congestion[drawn].mean(axis=1) >= float(average.number - average.unit / 2)
    assert 0 < (mild & high).mean() <= 0.01
