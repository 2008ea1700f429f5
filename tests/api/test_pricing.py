import dataclasses
import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import ConvergenceError, Exponential, InputError, Linear, Logistic, solve
from staticq_sym.api import pricing
from staticq_sym.api.solution import EVERY_MHR
from staticq_sym.api.worst_case import worst_case
from staticq_sym.paper.formal import theorems
from staticq_sym.pricing.market import COST_ON

SIZES = st.fractions(Fraction(1, 5), 20, max_denominator=10)
DEMANDS = st.one_of(
    st.builds(Linear, SIZES, SIZES),
    st.builds(Exponential, SIZES, SIZES),
    st.builds(Logistic, SIZES, SIZES, SIZES),
)


def test_the_reference_instance():
    solution = solve(Linear(1, 10), servers=1)
    assert solution.dynamic.certified.decimal(31) == "5.808325415777574609450231178193"
    assert solution.best_static.objective == pytest.approx(5.48186986461119, rel=1e-12)
    assert solution.guarantee.lower == Fraction(1, 2)
    assert "best static" in solution._repr_html_()


@given(DEMANDS, st.integers(1, 12), SIZES, SIZES)
def test_the_floats_lie_in_the_enclosure_and_the_accounts_add_up(demand, servers, speed, cost):
    solution = solve(demand, servers, speed, cost, digits=20)
    dynamic = solution.dynamic
    assert float(dynamic.certified) == pytest.approx(dynamic.objective, rel=1e-10, abs=1e-250)
    for policy in dynamic, solution.best_static, solution.matched_static:
        assert policy.revenue - policy.congestion == pytest.approx(policy.objective)


def test_a_market_that_never_pays_has_no_shares():
    solution = solve(Linear(20, 10), servers=2)
    assert not solution.pays
    assert solution.share(solution.best_static) is None
    assert solution.dynamic.certified.upper == 0


@pytest.mark.parametrize("a", [10**4, 10**9])
def test_an_optimum_too_small_to_write_is_not_certified(a):
    solution = solve(Exponential(a, 10), servers=1)
    assert solution.dynamic.certified is None
    assert "never pays" in solution.notes[0]


def test_an_optimum_below_the_floats_is_still_certified():
    solution = solve(Exponential(1000, 10), servers=1)
    assert solution.dynamic.certified.lower > 0
    assert "too small for a float" in solution.notes[0]


def test_a_cost_too_small_beside_the_prices_is_refused_before_certifying():
    with pytest.raises(InputError, match="cost is too small"):
        solve(Linear(2.4e-13, 7.12e8), 50, 1.3e7, 1.77e-22)


def test_a_steep_demand_is_quoted_to_more_digits():
    solution = solve(Logistic(10**6, 10, 20), servers=3)
    price = solution.best_static.price
    assert 10**6 * abs(float(solution.quote(price)) - price) < 0.01


@pytest.mark.parametrize(
    ("solver", "factor"), [("optimal_dynamic", 1 + 1e-9), ("best_static", 1.1)]
)
def test_a_wrong_float_is_an_error(monkeypatch, solver, factor):
    right = getattr(pricing, solver)

    def wrong(*arguments, **named):
        policy = right(*arguments, **named)
        return dataclasses.replace(policy, objective=policy.objective * factor)

    monkeypatch.setattr(pricing, solver, wrong)
    with pytest.raises(ConvergenceError):
        solve(Linear(1, 10), servers=1)


@pytest.mark.parametrize(
    ("argument", "value"),
    [
        ("demand", "10 - x"),
        ("demand", Linear([1, 2], 10)),
        ("servers", 0),
        ("service_rate", [1, 2]),
        ("cost", 0),
        ("penalty", "waiting"),
        ("digits", 10_001),
        ("cutoff", -1),
        ("cost_on", "queue"),
        ("max_rate", 3),
    ],
)
def test_bad_input_names_its_argument(argument, value):
    with pytest.raises(InputError) as caught:
        solve(**{"demand": Linear(1, 10), "servers": 1, argument: value})
    assert caught.value.argument == argument


def test_a_fixed_cutoff_binds_the_static_policies_only():
    solution, free = solve(Linear(1, 10), 2, cutoff=5), solve(Linear(1, 10), 2)
    best = solution.best_static
    assert (best.objective, best.price) == pytest.approx((10.309222, 8.027039), abs=5e-7)
    assert best.cutoff == solution.matched_static.cutoff == 5
    assert solution.dynamic == free.dynamic
    assert solution.guarantee is solution.best_guarantee is None
    assert "staticq guarantee --servers 2 --cutoff 5" in solution.notes[0]


def test_theorem_3_alone_applies_at_its_own_cutoff():
    solution = solve(Linear(1, 10), 2, cutoff=1)
    assert solution.guarantee.exact == solution.best_guarantee.exact == "3/5"


def test_a_cost_on_waiting_is_a_rise_in_every_price():
    waiting = solve(Linear(2, 10), 3, 2, 3, cost_on="waiting")
    raised = solve(Linear(2, 10 + 2 * 3 / 2), 3, 2, 3)
    assert waiting.dynamic.certified.decimal(45) == raised.dynamic.certified.decimal(45)
    assert waiting.best_static.price == pytest.approx(raised.best_static.price - 3 / 2)
    assert waiting.best_guarantee == raised.best_guarantee


def test_a_cost_on_waiting_is_certified_where_nobody_waits():
    assert float(solve(Linear(1, 2), 200, cost_on="waiting").dynamic.certified) == pytest.approx(1)


def test_under_the_sojourn_penalty_free_service_moves_only_the_objective():
    system, waiting = (solve(Linear(1, 6), 1, 2, 3, "sojourn", cost_on=on) for on in COST_ON)
    assert system.dynamic.prices == waiting.dynamic.prices
    assert waiting.dynamic.objective == pytest.approx(system.dynamic.objective + 3 / 2)
    assert waiting.best_static.congestion == pytest.approx(3 * waiting.best_static.mean_wait)


def test_a_fixed_cutoff_with_no_best_price_is_refused():
    with pytest.raises(InputError, match="cutoff is too high"):
        solve(Linear(100, 1), 1, penalty="sojourn", cutoff=3)


@pytest.mark.parametrize(
    ("demand", "kind"),
    [(Linear(1, 10), "linear"), (Exponential(1, 10), "exponential"), (Logistic(1, 10, 5), "mhr")],
)
def test_the_best_guarantee_does_not_jump_with_what_is_stored(demand, kind):
    for servers in 1, 2, 3, 4, 5, 10, 34:
        assert solve(demand, servers).best_guarantee == EVERY_MHR
    assert worst_case(kind, 1).share.lower >= EVERY_MHR
    assert solve(demand, 35).best_guarantee == solve(demand, 35).guarantee > EVERY_MHR
    assert f"worst-case --demand {kind} --servers 4" in solve(demand, 4).guarantees_in_words()[-1]


@pytest.mark.parametrize("servers", [3, 4, 5])
def test_the_guarantee_in_words_does_not_depend_on_what_is_stored(servers):
    assert "at least 87.50%" in solve(Linear(1, 10), servers).guarantees_in_words()[0]


@pytest.mark.parametrize("zeros", [140, 150, 160, 190])
def test_a_margin_so_thin_that_the_objective_underflows(zeros):
    solution = solve(Linear(1, f"1.{'0' * zeros}1"), 1)
    assert solution.dynamic.certified.lower > 0
    assert solution.pays or "too small for a float" in solution.notes[0]


def test_a_solution_equals_its_pickled_copy():
    solution = solve(Linear(1, 10), 2)
    assert len({solution, pickle.loads(pickle.dumps(solution)), solve(Linear(1, 10), 3)}) == 2


def test_the_share_quoted_for_any_number_of_servers_is_the_one_that_coq_proves():
    stated = f"{EVERY_MHR * 1000} / 1000 * objective o <= objective s"
    assert stated in theorems()["mhr_static_keeps_87_5_percent"].source
