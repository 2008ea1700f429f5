"""Each claim on service times has the right value, and its check fails on a false claim."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from staticq_sym.api.verification import judge_claims
from staticq_sym.certified.bounds import bounds
from staticq_sym.core.value import Value
from staticq_sym.numeric import phase_type
from staticq_sym.paper.beyond.service import any_law, counterexamples, no_waiting, one_server
from staticq_sym.paper.beyond.service.counterexamples import CASES, Thin, check
from staticq_sym.paper.beyond.service.queues import ERRATIC, STEADY, solved
from staticq_sym.steps.certificates import Certificates
from staticq_sym.symbolic import general_service
from staticq_sym.symbolic.service_laws import EXPONENTIAL

CLAIMS = {
    claim.id.removeprefix("beyond.service."): claim
    for module in (no_waiting, counterexamples, any_law, one_server)
    for claim in module.CLAIMS
}


def judged(name, digits=20):
    return judge_claims([CLAIMS[name]], Certificates(), digits, {})[0]


@pytest.mark.parametrize("digits", [1, 2_000])
def test_every_claim_holds_and_is_only_argued(digits):
    for name in CLAIMS:
        found = judged(name, digits)
        assert (found.verdict, found.evidence) == ("reproduced", "argued"), name
        assert found.value is None or (found.value.digits == digits and found.value.is_tight())


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("no-waiting.two-classes", "29/8"),
        ("fails.revenue", "29624/44785"),
        ("fails.congestion", "1983/1690"),
        ("fails.large-revenue", "121/222"),
        ("fails.sojourn", "222/121"),
        ("fails.same-variance", "2/(3 + exp(-2))"),
        ("fails.erlang", "15217179389220/7590762300269"),
        ("fails.constant", "3 - E**2/(1 + E/2 - 2*E**2 + E**3)"),
        ("fails.two-revenue", "4569323/7142965"),
        ("fails.two-sojourn", "5856144/4569323"),
        ("fails.two-congestion", "18177/13156"),
        ("fails.last-come", "1764/2483"),
        ("cutoff-1.constant", "1/(1 + exp(-1))"),
    ],
)
def test_the_exact_value_is_named_and_enclosed(name, expected):
    value, number = judged(name).value, sp.sympify(expected)
    assert sp.cancel(sp.sympify(value.exact) - number) == 0
    assert value.lower <= (number if number.is_Rational else number.evalf(90)) <= value.upper


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_exponential_service_is_no_counterexample(case):
    found = check(replace(case, law=EXPONENTIAL), 20)
    assert found.holds is False and found.layers_agree


@pytest.mark.parametrize("market", [Thin(100, 111), Thin(100, 100)])
def test_a_market_that_is_not_thin_is_refused(market):
    with pytest.raises(ArithmeticError):
        market.idle_rate(ERRATIC)


def optimum_by_iteration(market, places=6):
    """The best objective and rates for `ERRATIC`, for a policy that sees the branch in service."""
    chances, speeds, clock = np.array([10 / 11, 1 / 11]), np.array([10, 0.1]), 15
    values, held = np.zeros((places + 1, 2)), np.arange(places + 1)[:, None]
    for _ in range(4_000):
        fresh = values @ chances
        gain = np.vstack([[fresh[1] - fresh[0]] * 2, np.diff(values, axis=0)[1:], [-1e9] * 2])
        rates = np.clip((market.b + market.a * gain) / 2, 0, clock - speeds.max())
        drift = rates * ((market.b - rates) / market.a + gain) - held
        drift[1:] += speeds * (fresh[:-1, None] - values[1:])
        values += (drift - drift[0]) / clock
    return drift[0, 0], rates


def test_value_iteration_finds_the_thin_markets_optimum():
    objective, rates = optimum_by_iteration(Thin(100, 108))
    assert objective == pytest.approx(1 / 25) and not rates[1:].any()
    assert rates[0, 0] == pytest.approx(float(Thin(100, 108).idle_rate(ERRATIC)))
    assert optimum_by_iteration(Thin(100, 170))[1][1].any()


def exponential_bounds(servers, cutoff, digits):
    found = bounds(servers, cutoff, digits)
    return found.revenue, found.sojourn


def with_a_waiting_place(law, rate, servers, cutoff):
    return solved(law, rate, servers, cutoff + 1)


@pytest.mark.parametrize(
    ("name", "module", "attribute", "false"),
    [
        ("no-waiting.two-classes", no_waiting, "profit_bound", lambda servers: sp.Rational(2, 3)),
        ("no-waiting.two-classes", no_waiting, "SERVERS", 9),
        ("no-waiting", no_waiting, "solved", with_a_waiting_place),
        ("any-law", any_law, "any_law_bounds", exponential_bounds),
        ("any-law.revenue", any_law, "any_law_bounds", exponential_bounds),
        ("any-law.revenue", any_law, "any_law_bounds", lambda *_: [Value.of(Fraction(1, 2))] * 2),
        ("any-law.factor", any_law, "any_law_bounds", exponential_bounds),
        ("sharing", any_law, "INSENSITIVE", (("last-come", 2, 2),)),
        ("sharing", any_law, "INSENSITIVE", (("first-come", 1, 1),)),
        ("queue", one_server, "departure_weights", lambda chances: [sp.S.One, *chances]),
        ("cutoff-1", one_server, "STATED", one_server.STATED[::-1]),
        ("cutoff-1.steadier", one_server, "STEADIER", (STEADY, ERRATIC)),
        ("cutoff-1.constant", one_server, "CONSTANT_FACTOR", sp.Rational("1.09879")),
        ("cutoff-1.constant", one_server, "CONSTANT_FACTOR", sp.S.Half),
        ("variance", one_server, "revenue_from_variance", lambda cutoff, _: 1 - 1 / (cutoff + 2)),
    ],
)
def test_a_false_claim_fails(monkeypatch, name, module, attribute, false):
    monkeypatch.setattr(module, attribute, false)
    assert judged(name).verdict == "failed"


@pytest.mark.parametrize("name", sorted(CLAIMS.keys() - {"any-law.factor", "cutoff-1.steadier"}))
def test_a_second_opinion_that_disagrees_fails(monkeypatch, name):
    solve = phase_type.solve
    monkeypatch.setattr(phase_type, "solve", lambda rate, *rest: solve(rate * 1.000001, *rest))
    assert judged(name).verdict == "failed"


def test_a_wrong_formula_at_one_server_fails_the_sharp_factor(monkeypatch):
    chances = general_service.arrival_chances
    monkeypatch.setattr(
        general_service, "arrival_chances", lambda law, *rest: chances(EXPONENTIAL, *rest)
    )
    assert judged("any-law.factor").verdict == "failed"
