from dataclasses import replace

import numpy as np
import pytest

from staticq_sym.paper.table_cells import (
    AVERAGE,
    CELLS,
    WORST,
    Cell,
    default_run,
    run,
    worst_in_box,
)
from staticq_sym.pricing import experiment as solvers
from staticq_sym.pricing.experiment import COLUMNS, SIGNS
from staticq_sym.verdicts.printed import Printed


def rejected(figures):
    """The cells of another run that the default run rejects, when printed as the paper prints."""
    ranges = default_run().ranges
    prints = {cell: Printed.read(f"{figure:.1%}") for cell, figure in figures.items()}
    return {cell for cell, printed in prints.items() if not ranges[cell].admits(printed).agrees}


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_fresh_run_passes_both_rules_and_finds_nothing_worse_than_a_witness(seed):
    fresh = run(seed=seed).estimates
    assert not rejected(fresh)
    for cell in (cell for cell in CELLS if cell.table == WORST):
        column = COLUMNS.index((cell.measure, cell.policy))
        beyond = worst_in_box(cell.family, cell.servers)[column] - fresh[cell]
        assert SIGNS[column] * beyond < 1e-9, cell.id


@pytest.mark.parametrize(("table", "shift"), [(WORST, 0.15), (AVERAGE, 0.04)])
@pytest.mark.parametrize("sign", [1, -1])
def test_every_shifted_cell_is_rejected(table, shift, sign):
    ours = default_run().estimates
    shifted = {cell: ours[cell] * (1 + sign * shift) for cell in CELLS if cell.table == table}
    assert rejected(shifted) == set(shifted)


def test_a_run_from_a_smaller_box_is_rejected_in_both_tables(monkeypatch):
    default_run()
    monkeypatch.setattr(solvers, "BOX", ((0.1, 0.5, 0.0), (5.0, 7.0, 20.0)))
    assert {cell.table for cell in rejected(run(seed=1).estimates)} == {WORST, AVERAGE}


def test_the_default_run_is_the_same_on_every_machine():
    ours = default_run().estimates
    assert round(ours[Cell(WORST, "linear", 1, "objective", "best")], 6) == 0.928935
    assert round(ours[Cell(AVERAGE, "logistic", 3, "congestion", "matched")], 6) == 0.991417


def test_progress_counts_every_instance():
    heard = []
    small = run(5, progress=lambda *counts: heard.append(counts))
    assert heard == [(done, 60) for done in range(5, 61, 5)]
    assert not small.ranges


def test_the_theorems_hold():
    assert default_run().violations() == []


@pytest.mark.parametrize(
    ("servers", "field", "cutoff", "bound", "step"),
    [
        (1, "least_objective", 0, 1 / 2, -1e-6),
        (1, "least_revenue", 3, 4 / 5, -1e-6),
        (1, "most_congestion", 2, 1.5317628587, 1e-6),
        (10, "least_objective", 9, 0.7854176569, -1e-6),
        (3, "least_revenue", 6, 53 / 62, -1e-6),
        (3, "most_congestion", 6, 83 / 62, 1e-6),
        (5, "least_revenue", 20, 1, np.nan),
    ],
)
def test_a_ratio_just_past_a_theorems_bound_is_caught(servers, field, cutoff, bound, step):
    def violations(ratio):
        row = default_run().rows["linear", servers]
        ratios = [*getattr(row, field)]
        ratios[cutoff] = ratio
        rows = {("linear", servers): replace(row, **{field: ratios})}
        return replace(default_run(), rows=rows).violations()

    place = f"{field.partition('_')[2]} with linear demand, C = {servers} and cutoff {cutoff}"
    assert violations(bound) == []
    assert violations(bound + step) == [place]
