import math
from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError, stationary
from staticq_sym.certified.measures import measures
from staticq_sym.symbolic import balance
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import evaluate
from staticq_sym.symbolic.symbols import C, gamma, lam

x = sp.Symbol("lambda")


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 0), (1, 3), (2, 3), (5, 1)])
def test_the_symbolic_law_balances_and_sums_to_one(servers, cutoff):
    law = stationary(rate=x, servers=servers, cutoff=cutoff)
    assert len(law) == cutoff + 2
    assert sp.cancel(sum(law)) == 1
    for state in range(cutoff + 1):
        assert sp.cancel(x * law[state] - min(state + 1, servers) * law[state + 1]) == 0


def test_the_law_has_no_singularity_where_the_rate_equals_the_servers():
    at_capacity = [each.subs(x, 2) for each in stationary(x, 2, 3)]
    assert at_capacity == list(stationary(2, 2, 3)) == [sp.Rational(n, 9) for n in (1, 2, 2, 2, 2)]


@pytest.mark.parametrize("rate", [0.1, "10%", "1e-1", Fraction(1, 10), sp.Rational(1, 10)])
def test_a_number_is_read_exactly(rate):
    assert stationary(rate, 1, 0) == (sp.Rational(10, 11), sp.Rational(1, 11))


def test_with_no_arrivals_the_system_is_empty():
    assert stationary(0, 2, 1) == (1, 0, 0)


def test_the_law_is_typeset_in_jupyter_and_makes_a_matrix():
    law = stationary(x, 1, 0)
    assert r"\frac{\lambda}{\lambda + 1}" in law._repr_latex_()
    assert sp.Matrix(law).shape == (2, 1)


@given(st.integers(1, 4), st.integers(0, 6), st.sampled_from([sp.Rational(2, 3), sp.S(7), C]))
def test_the_closed_forms_in_cutoff_and_servers_equal_the_exact_measures(servers, cutoff, rate):
    general = laws.general_measures if cutoff >= servers - 1 else laws.general_loss_measures
    point = {C: servers, gamma: cutoff, lam: rate.subs(C, servers)}
    exact = measures(Fraction(str(point[lam])), servers, cutoff)
    summed = laws.measures(point[lam], servers, cutoff)
    for name, expression in vars(general(C if rate is C else lam)).items():
        assert evaluate(expression, point) == getattr(exact, name) == getattr(summed, name)


@pytest.mark.parametrize(
    ("argument", "arguments"),
    [
        ("rate", (-1, 1, 1)),
        ("rate", ("lambda", 1, 1)),
        ("rate", (math.nan, 1, 1)),
        ("rate", (sp.oo, 1, 1)),
        ("rate", (sp.I, 1, 1)),
        ("rate", (-lam, 1, 1)),
        ("servers", (x, 0, 1)),
        ("servers", (x, x, 1)),
        ("cutoff", (x, 1, 1.5)),
        ("cutoff", (x, 1, math.inf)),
        ("cutoff", (x, 1, 1_999)),
        ("cutoff", ("1/3", 10_000, 100_000)),
    ],
)
def test_bad_input_is_refused_by_name(argument, arguments):
    with pytest.raises(InputError) as refusal:
        stationary(*arguments)
    assert refusal.value.argument == argument


def test_short_fractions_are_given_up_to_the_largest_cutoff():
    assert set(stationary(1, 1, 100_000)) == {sp.Rational(1, 100_002)}


@pytest.mark.parametrize(("rate", "servers"), [("1/2", 1), (7, 3), ("22/7", 40)])
def test_the_limit_is_on_the_states_times_the_digits_of_their_denominator(
    monkeypatch, rate, servers
):
    monkeypatch.setattr(balance, "MAX_TOTAL_DIGITS", 20_000)
    with pytest.raises(InputError) as refusal:
        stationary(rate, servers, 1_000)
    most = int(refusal.value.rule.split()[4])
    law = stationary(rate, servers, most)
    assert 19_000 < len(law) * math.log10(math.lcm(*(each.q for each in law))) <= 20_000
    with pytest.raises(InputError):
        stationary(rate, servers, most + 1)
