import csv
import io
import sys
from dataclasses import replace

import pytest

from staticq_sym.paper.records import load_records
from staticq_sym.pricing import experiment

SMALL = "tables", "--replications", 10


def test_the_default_run_fits_a_terminal_and_marks_what_differs(staticq):
    code, out, err = vars(staticq("tables")).values()
    assert (code, err) == (0, "")
    assert out.isascii()
    assert max(map(len, out.splitlines())) <= 80
    assert "  5  95.3 96.2*  91.5 94.1*  93.7 94.9 " in out
    assert "table-2.linear-10-revenue-matched 99.9 100.0003 " in " ".join(out.split())
    assert "18 of 144 cells" in out
    assert out.count("the same row in both tables") == 1


def test_json_has_the_verdicts_on_record(staticq):
    document, records = staticq("tables", "--json").json, load_records()
    cells = document.pop("cells")
    assert document == {"format": 1, "replications": 1000, "seed": 0, "theorems_hold": True}
    assert len(cells) == 144
    for cell in cells:
        record = records[cell["id"]]
        assert (cell["verdict"], cell["printed"]) == (record.verdict, record.printed.text)
        assert cell["low"] <= cell["estimate"] <= cell["high"]


def test_csv_holds_the_cells_of_the_json(staticq):
    cells = staticq(*SMALL, "--json").json["cells"]
    assert [*csv.DictReader(io.StringIO(staticq(*SMALL, "--csv").out))] == [
        {key: "" if value is None else str(value) for key, value in cell.items()} for cell in cells
    ]


def test_a_small_run_judges_nothing(staticq):
    out = staticq("tables", "--replications", 1).out
    assert "No cell is judged" in out
    assert "*" not in out


def test_the_seed_decides_the_sample(staticq):
    first, again, other = (staticq(*SMALL, "--csv", "--seed", n).out for n in (7, 7, 2**64 - 1))
    assert first == again != other


def test_progress_goes_to_a_terminal_on_stderr(staticq, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    outcome = staticq(*SMALL, "--json")
    assert "Solving instances" in outcome.err
    assert outcome.json["replications"] == 10


@pytest.mark.parametrize("flags", [(), ("--json",), ("--csv",)])
def test_a_solver_that_breaks_a_theorem_exits_1(staticq, monkeypatch, flags):
    solve = experiment.optimal_dynamic

    def inflated(*case):
        return replace(found := solve(*case), revenue=1.1 * found.revenue)

    monkeypatch.setattr(experiment, "optimal_dynamic", inflated)
    outcome = staticq(*SMALL, *flags)
    assert outcome.code == 1
    assert "a theorem fails: revenue with linear demand" in outcome.err
    assert "hold on every instance" not in outcome.out


@pytest.mark.parametrize(
    "arguments",
    [
        *(("--replications", bad) for bad in (0, -5, 2.5, "nan", "", "1,000", 1_000_001, "1e99")),
        *(("--seed", bad) for bad in (-1, "1/2", "abc", 2**64)),
        ("--json", "--csv"),
    ],
    ids=str,
)
def test_bad_input_gets_one_message(staticq, arguments):
    outcome = staticq("tables", *arguments)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert outcome.err.startswith(f"staticq: {arguments[0]} ")
