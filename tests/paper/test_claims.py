"""Each claim comes out as recorded, and does not when a print, a derivation or a layer is wrong."""

import decimal
import pkgutil
from dataclasses import replace
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path

import flint
import mpmath
import numpy as np
import pytest
import sympy as sp

from staticq_sym import paper
from staticq_sym.certified import bounds as certified
from staticq_sym.numeric import chain
from staticq_sym.paper import contents, lemma_3, section_1, theorem_3, theorem_4, theorem_5
from staticq_sym.paper import section_3_4_limits as limits
from staticq_sym.paper.linear_example import Example
from staticq_sym.paper.records import load_records
from staticq_sym.symbolic import lemma_3_identities, peak_quartic
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic import tightness_limits as linear
from staticq_sym.symbolic.algebra import evaluate
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, gamma, lam
from staticq_sym.verdicts.claim import Verdict
from staticq_sym.verdicts.judge import Record, judge
from staticq_sym.verdicts.printed import Printed

MODULES = {
    each.name: import_module(f"{paper.__name__}.{each.name}")
    for each in pkgutil.iter_modules(paper.__path__)
}
#: The paper's formulas and constants. Sampled claims and our own results have their own tests.
ELSEWHERE = ("beyond.", "table-", "section-5.")
CLAIMS = {
    claim.id: claim
    for claim in contents.CLAIMS
    if claim.check
    and not claim.id.startswith(ELSEWHERE)
    and not claim.id.endswith((".average-loss", ".worst-case"))
}
RECORDS = load_records()
NUMBERS = [name for name in CLAIMS if RECORDS.get(name, Record()).printed]
ERRATA = [name for name in CLAIMS if RECORDS.get(name, Record()).verdict is Verdict.ERRATUM]


def judged(name, digits=20):
    return judge(CLAIMS[name], CLAIMS[name].check(digits), RECORDS)


#: For tests that change nothing.
as_it_stands = cache(judged)


@pytest.fixture
def derived_afresh():
    """Forget what has been derived, before and after a test that breaks a derivation."""

    def forget():
        for module in (laws, lemma_3_identities, peak_quartic, linear):
            for each in vars(module).values():
                getattr(each, "cache_clear", lambda: None)()

    forget()
    yield
    forget()


def test_verify_judges_every_claim():
    written = {claim.id for each in MODULES.values() for claim in getattr(each, "CLAIMS", ())}
    assert written <= {claim.id for claim in contents.CLAIMS}


@pytest.mark.parametrize("name", CLAIMS)
def test_the_verdict_is_the_one_on_record(name):
    assert as_it_stands(name).verdict is RECORDS.get(name, Record()).verdict


@pytest.mark.parametrize("digits", [1, 10_000])
def test_the_fewest_and_the_most_digits_give_the_same_verdicts(digits):
    for name in CLAIMS:
        found = judged(name, digits)
        assert found.verdict is as_it_stands(name).verdict, name
        assert not found.value or (found.value.digits == digits and found.value.is_tight()), name


def test_no_global_setting_is_read_or_changed(monkeypatch, derived_afresh):
    expected = {name: as_it_stands(name) for name in CLAIMS}
    for context in (mpmath.mp, mpmath.iv, flint.ctx):
        monkeypatch.setattr(context, "prec", 7)
    with np.errstate(all="raise"), decimal.localcontext(prec=2):
        assert {name: judged(name) for name in CLAIMS} == expected
        assert set(np.geterr().values()) == {"raise"}
    assert mpmath.mp.prec == mpmath.iv.prec == flint.ctx.prec == 7


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("section-3.footnote", "1.5317628587125698392"),
        ("lemma-3.quartic", "0.77115201264041058082"),
        ("section-3.4.optimum", "0.0377171431429143"),
        ("section-3.4.unthresholded", "0.000609266540925718"),
        ("section-3.4.ratio", "0.016153570768"),
        ("section-6.optimum", "0.169413551349017"),
        ("section-6.matched", "-0.403995886716733"),
    ],
)
def test_reference_values(name, expected):
    assert (
        as_it_stands(name).value.decimal(len(decimal.Decimal(expected).as_tuple()[1])) == expected
    )


def test_every_closed_form_is_the_enclosed_number():
    values = {as_it_stands(name).value for name in CLAIMS}
    exact = [value for value in values if value and value.exact]
    assert len(exact) > 20
    for value in exact:
        assert abs(sp.N(sp.sympify(value.exact) - value.lower, 30, maxn=60)) < 1e-21


@pytest.mark.parametrize("name", ERRATA)
def test_an_erratum_has_a_witness_a_correction_and_an_effect(name):
    found = as_it_stands(name)
    assert found.detail and found.correction and CLAIMS[name].effect
    assert CLAIMS[name].conversion == (name in ("section-1.profit-bound", "theorem-5.revenue"))


@pytest.mark.parametrize("name", NUMBERS)
def test_a_false_number_is_not_reproduced(name):
    claim, record = CLAIMS[name], RECORDS[name]
    finding, right = claim.check(20), record.correction or record.printed
    for factor in (Fraction(2, 5), Fraction(2)):
        wrong = Printed.read(right.like(factor * (right.number or 1)))
        assert judge(claim, finding, {name: Record(wrong)}).verdict is Verdict.FAILED
    assert judge(claim, finding, {name: Record(right)}).verdict is Verdict.REPRODUCED


@pytest.mark.parametrize(
    ("place", "name"),
    [
        ("equations.EQUATION_2", "equation-2.law"),
        ("equations.EQUATION_3", "equation-3.law"),
        ("equations.EQUATION_3_AT_ONE", "equation-3.rate-one"),
        ("equations.EQUATION_5", "equation-5.revenue"),
        ("equations.EQUATION_7", "equation-7.congestion"),
        ("equations.EQUATION_10", "equation-10.law"),
        ("theorem_1.FACTOR", "theorem-1.half"),
        ("theorem_2.REVENUE", "theorem-2.revenue"),
        ("theorem_2.G_0", "theorem-2.g-0"),
        ("theorem_2.G_1", "lemma-3.g-1"),
        ("theorem_2.G_FROM_3", "theorem-2.g-from-3"),
        ("theorem_3.BOUND", "theorem-3.bound"),
        ("theorem_3.BOUND", "section-1.profit-bound"),
        ("lemmas_1_and_2.REVENUE", "lemma-2.revenue"),
        ("lemmas_1_and_2.BLOCKING", "lemma-2.blocking"),
        ("lemma_3.QUARTIC", "lemma-3.quartic"),
        ("lemma_3.RATIO", "lemma-3.ratio"),
        ("lemma_3.SLOPE_TERM", "lemma-3.slope"),
        ("lemma_3.LOW_SUM", "lemma-3.low-order"),
        ("lemma_3.LOW", "lemma-3.low-order"),
        ("lemma_3.HIGH", "lemma-3.high-order"),
        ("lemma_3.HIGH_SUM_CORRECTED", "lemma-3.high-order"),
        ("lemma_3.TOTAL_SUM", "lemma-3.total"),
        ("lemma_3.TOTAL", "lemma-3.total"),
        ("lemma_3.AT_ONE_SUM", "lemma-3.at-one"),
        ("section_3.DEGREE", "section-3.degree"),
        ("section_3_4.OPTIMAL_RATE", "section-3.4.optimal-rate"),
        ("section_3_4.OPTIMAL_PRICE", "section-3.4.optimal-price"),
        ("section_3_4.OPTIMAL_OBJECTIVE", "section-3.4.optimal-objective"),
        ("section_3_4.MATCHED_OBJECTIVE", "section-3.4.matched-objective"),
        ("section_6.ONE_SERVER_SOJOURN", "section-6.one-server-sojourn"),
        ("section_6.ONE_SERVER_REVENUE", "section-6.one-server-revenue"),
    ],
)
def test_a_formula_that_is_wrong_by_less_than_a_float_can_see_fails(monkeypatch, place, name):
    module, constant = place.split(".")
    wrong = f"{getattr(MODULES[module], constant)} + 1/10**20"
    monkeypatch.setattr(MODULES[module], constant, wrong)
    assert judged(name).verdict is Verdict.FAILED


@pytest.mark.parametrize(
    ("place", "name"),
    [
        ("equations.STATIC_TOTAL", "equation-10.static"),
        ("equations.STATIC_TOTAL_AT_C", "equation-10.static"),
        ("theorem_4.HIGH_CUTOFF", "theorem-4.revenue"),
        ("theorem_4.LOW_CUTOFF", "theorem-5.revenue"),
        ("theorem_5.HIGH_CUTOFF", "theorem-5.sojourn"),
        ("theorem_5.LOW_CUTOFF", "theorem-5.sojourn"),
        ("lemma_3.SIGN_WITNESS", "lemma-3.sign-argument"),
    ],
)
def test_a_wrong_correction_or_witness_of_ours_decides_nothing(monkeypatch, place, name):
    module, constant = place.split(".")
    monkeypatch.setattr(MODULES[module], constant, f"{getattr(MODULES[module], constant)} + 1")
    assert judged(name).verdict is Verdict.UNDECIDED


def test_a_formula_that_agrees_only_at_the_samples_is_not_reproduced(monkeypatch):
    monkeypatch.setattr(theorem_3, "BOUND", theorem_3.BOUND + " + (C - 1)*(C - 3)*(C - 10)")
    assert judged("theorem-3.bound").verdict is Verdict.UNDECIDED


@pytest.mark.parametrize(
    "constant",
    [
        "MATCHED_RATE",
        "MATCHED_OBJECTIVE",
        "PRICE",
        "OBJECTIVE",
        "SHARE",
        "MATCHED_REVENUE",
        "REVENUE",
    ],
)
def test_a_wrong_limit_or_too_small_a_distance_is_caught(monkeypatch, constant):
    name = f"section-3.4.{constant.lower().replace('_', '-')}-limit"
    limit, bound = getattr(limits, constant)
    monkeypatch.setattr(limits, constant, (f"{limit} + 1/1000", bound))
    assert judged(name).verdict is Verdict.FAILED
    monkeypatch.setattr(limits, constant, (limit, f"({bound})/s"))
    assert judged(name).verdict in (Verdict.FAILED, Verdict.UNDECIDED)


@pytest.mark.parametrize(
    ("module", "constant", "mended", "name"),
    [
        (section_1, "PROFIT_BOUND", theorem_3.BOUND, "section-1.profit-bound"),
        (lemma_3, "HIGH_SUM", lemma_3.HIGH_SUM_CORRECTED, "lemma-3.high-order"),
    ],
)
def test_a_mended_print_would_be_reproduced(monkeypatch, module, constant, mended, name):
    monkeypatch.setattr(module, constant, mended)
    assert judged(name).verdict is Verdict.REPRODUCED


@pytest.mark.parametrize("servers", [1, 2, 3, 6])
def test_the_printed_bounds_go_wrong_exactly_where_the_errata_say(servers):
    for cutoff in range(servers + 3):
        point, true = {C: servers, gamma: cutoff}, certified.bounds(servers, cutoff, 1)
        revenue = evaluate(formula(theorem_4.REVENUE).expression, point)
        sojourn = evaluate(formula(theorem_5.SOJOURN).expression, point)
        assert (revenue == true.revenue.lower) == (cutoff >= servers - 2)
        assert bool(sojourn < 1) == (1 <= cutoff < servers)
        assert bool(sojourn > true.sojourn.lower) == (cutoff > servers > 1)


def test_every_claim_fails_if_the_numeric_layer_disagrees(monkeypatch):
    solve = chain.solve

    def skewed(rates, servers):
        found = solve(1.001 * np.asarray(rates), servers)
        return replace(found, rates=np.asarray(rates), stay=1.001 * found.stay)

    monkeypatch.setattr(chain, "solve", skewed)
    # These two compare signs and sizes, which a small error does not change.
    monkeypatch.setattr(Example, "prefers_no_queue", lambda self: False)
    monkeypatch.setattr(Example, "unthresholded", lambda self: 0.01)
    assert [name for name in CLAIMS if judged(name).verdict is not Verdict.FAILED] == []


@pytest.mark.parametrize(
    "name",
    ["abstract.revenue-1", "theorem-2.g-from-3", "section-4.ten-servers", "figure-2.trade-off"],
)
def test_a_claim_fails_if_the_certified_layer_disagrees(monkeypatch, name):
    measures = certified.measures
    monkeypatch.setattr(
        certified, "measures", lambda rate, *size: measures(rate * Fraction(99_999, 10**5), *size)
    )
    assert judged(name).verdict is Verdict.FAILED


@pytest.mark.parametrize(
    "name",
    ["equation-3.law", "equation-10.static", "theorem-3.bound", "theorem-5.sojourn"],
)
def test_a_claim_fails_if_the_balance_equations_are_solved_wrongly(
    monkeypatch, derived_afresh, name
):
    wrong = laws._solved_serving().subs(lam, 2 * lam)
    monkeypatch.setattr(laws, "_solved_serving", lambda: wrong)
    assert judged(name).verdict is Verdict.FAILED


def test_no_claim_names_its_own_evidence():
    for path in Path(paper.__file__).parent.rglob("*.py"):
        source = path.read_text("utf-8")
        assert "Evidence" not in source, path
        assert "Method.ALGEBRA" not in source or path.name == "checks.py", path


def test_higher_cutoffs_are_not_said_to_do_worse_on_richer_demands(monkeypatch):
    """At κ = 5 the shares of cutoffs 0 and 1 are 1/2 and 7/12."""
    monkeypatch.setattr(MODULES["section_3_4"], "KAPPA_BELOW", 5)
    assert judged("section-3.4.higher-cutoffs").verdict is Verdict.UNDECIDED
