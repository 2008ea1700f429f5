import tomllib
from dataclasses import replace

import numpy as np
import pytest

from staticq_sym.paper.beyond import sampling_box
from staticq_sym.paper.table_cells import WORST, Cell, default_run, witness, worst_in_box
from staticq_sym.pricing.experiment import COLUMNS, ROWS, in_box, ratios
from staticq_sym.verdicts.claim import Evidence, Verdict
from staticq_sym.verdicts.judge import judge
from tools import search_witnesses


@pytest.mark.parametrize(
    ("row", "claim"), [*zip(ROWS, sampling_box.CLAIMS, strict=True)], ids=[*map(str, ROWS)]
)
def test_a_witness_is_certified_and_worse_than_the_sample(row, claim):
    found = judge(claim, claim.check(50), {})
    assert (found.verdict, found.evidence) == (Verdict.REPRODUCED, Evidence.CERTIFIED)
    assert 0 <= found.value.upper - found.value.lower < 1e-50
    assert float(found.value) == pytest.approx(worst_in_box(*row)[0], rel=1e-10)
    assert found.value.upper < default_run().estimates[Cell(WORST, *row, "objective", "best")]
    assert "not a proved minimum" in claim.says


def test_every_stored_instance_lies_in_the_box():
    for row in ROWS:
        for column in COLUMNS:
            assert in_box(row[0], np.array([*witness(*row, *column), 0][:3], dtype=float))


def test_no_sampled_instance_on_the_narrowest_ridge_passes_the_witness():
    # The ratio jumps where the best cutoff changes, and falls steeply from there.
    a, b = np.meshgrid(np.linspace(0.1, 0.13, 60), np.linspace(9, 10, 60))
    shares = ratios("linear", 1, np.column_stack([a.ravel(), b.ravel(), 0 * a.ravel()]))
    assert (shares[4:].max(axis=1) <= worst_in_box("linear", 1)[4:]).all()


def test_an_instance_outside_the_box_is_no_witness():
    assert sampling_box.certify("linear", 1, ("1", "11"), 15).holds is False


def test_an_instance_with_no_loss_is_no_witness():
    # Here the optimal policy sells only to an empty system, so it is static.
    assert sampling_box.certify("linear", 1, ("4", "5"), 15).holds is None


def test_a_float_solver_that_disagrees_is_caught(monkeypatch):
    solve = sampling_box.best_static

    def wrong(*case):
        return replace(found := solve(*case), objective=found.objective * (1 + 1e-7))

    monkeypatch.setattr(sampling_box, "best_static", wrong)
    assert not sampling_box.certify("linear", 1, ("1", "10"), 15).layers_agree


def test_a_short_search_comes_near_the_stored_witness_and_does_not_pass_it():
    found = tomllib.loads(search_witnesses.section("linear", 1, scatter=4000, starts=3))["linear-1"]
    assert [*found] == [*map("-".join, COLUMNS)]
    ratio = sampling_box.certify("linear", 1, found["objective-best"], 15).value
    assert 0 <= float(ratio) - worst_in_box("linear", 1)[0] < 3e-4
