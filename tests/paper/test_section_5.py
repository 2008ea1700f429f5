from dataclasses import replace

import pytest

from staticq_sym.paper import contents, section_5
from staticq_sym.paper.records import load_records
from staticq_sym.paper.table_cells import AVERAGE, WORST, Cell, default_run
from staticq_sym.verdicts.claim import Evidence, Verdict
from staticq_sym.verdicts.judge import Record, judge
from staticq_sym.verdicts.printed import Printed

CLAIMS = {
    claim.id: claim
    for claim in contents.CLAIMS
    if claim.id.startswith(("table-", "section-5."))
    or claim.id.endswith((".average-loss", "1.worst-case", "7.worst-case"))
}
RECORDS = load_records()


def judged(name, prints=()):
    records = RECORDS | {each: Record(Printed.read(text)) for each, text in dict(prints).items()}
    return judge(CLAIMS[name], CLAIMS[name].check(15), records)


def test_every_printed_cell_is_a_claim():
    cells = [name for name in RECORDS if name.startswith("table-")]
    assert len(cells) == 144
    assert cells == [name for name in CLAIMS if name.startswith("table-")]


def test_every_verdict_is_as_on_record_and_each_disagreement_is_explained():
    for name, claim in CLAIMS.items():
        found = judged(name)
        assert found.verdict is RECORDS.get(name, Record()).verdict, name
        assert found.evidence is Evidence.SAMPLED
        assert found.computed
        assert bool(claim.effect) == (found.verdict is not Verdict.REPRODUCED), name


@pytest.mark.parametrize(
    ("name", "false"),
    [
        ("abstract.average-loss", "3%"),
        ("section-1.average-loss", "6%"),
        ("section-5.average-loss", "3.9%"),
        ("section-5.worst-case", "89.2%"),
        ("section-5.exponential-gap", "0.8%"),
        ("section-7.worst-case", "0.897"),
    ],
)
def test_a_misquotation_fails(name, false):
    assert judged(name, {name: false}).verdict is Verdict.FAILED


def test_a_faithful_quotation_of_an_impossible_cell_differs():
    names = "section-5.worst-case", "table-1.logistic-1-objective-best"
    for name in names:
        assert judged(name, dict.fromkeys(names, "85.0%")).verdict is Verdict.DIFFERS


@pytest.mark.parametrize(
    ("name", "cell", "ratio"),
    [
        ("more-servers", Cell(WORST, "linear", 5, "objective", "best"), 0.9),
        ("more-servers", Cell(AVERAGE, "linear", 10, "objective", "best"), 0.991),
        ("ten-servers", Cell(AVERAGE, "logistic", 10, "objective", "best"), 0.98),
        ("gap-by-family", Cell(WORST, "exponential", 1, "objective", "matched"), 0.8),
        ("gap-shrinks", Cell(WORST, "logistic", 10, "objective", "matched"), 0.9),
    ],
)
def test_a_statement_fails_on_a_run_that_contradicts_it(monkeypatch, name, cell, ratio):
    changed = replace(default_run(), estimates={**default_run().estimates, cell: ratio})
    monkeypatch.setattr(section_5, "default_run", lambda: changed)
    assert judged(f"section-5.{name}").verdict is Verdict.FAILED


def test_a_broken_theorem_fails_and_is_named(monkeypatch):
    row = replace(default_run().rows["linear", 1], least_objective=[0.49])
    changed = replace(default_run(), rows={("linear", 1): row})
    monkeypatch.setattr(section_5, "default_run", lambda: changed)
    found = judged("section-5.theorems-hold")
    assert found.verdict is Verdict.FAILED
    assert "linear demand, C = 1 and cutoff 0" in found.computed


def test_no_sale_fails_where_service_is_cheaper(monkeypatch):
    solve = section_5.optimal_dynamic
    monkeypatch.setattr(section_5, "optimal_dynamic", lambda *case: solve(*case, cost=0.5))
    assert judged("section-5.no-sale").verdict is Verdict.FAILED
