import dataclasses
import decimal
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy as sp

from staticq_sym import InputError, guarantee, queue
from staticq_sym.certified.exact_peak import ExactPeak
from staticq_sym.core.value import READABLE_LENGTH


def test_a_revenue_target_finds_the_least_cutoff():
    assert guarantee(servers=10, revenue="90%") == guarantee(servers=10, cutoff=15)
    assert guarantee(servers=3, revenue=0.85).cutoff == 6
    assert guarantee(servers=1, revenue=0.8).cutoff == 3


def test_theorem_3_for_ten_servers():
    assert float(guarantee(10, 9).revenue) == pytest.approx(0.7854176568926526, rel=1e-15)


def test_a_low_cutoff_has_the_corrected_bounds():
    found = guarantee(5, 0)
    exact = [each.exact for each in (found.revenue, found.congestion, found.sojourn)]
    assert exact == ["1/6", "1", "1"]


@pytest.mark.parametrize(
    ("servers", "cutoff"), [(1, 1), (1, 2), (2, 2), (2, 3), (2, 4), (1, 3), (3, 6), (4, 1), (5, 7)]
)
def test_every_closed_form_lies_in_its_enclosure(servers, cutoff):
    found = guarantee(servers, cutoff, digits=30)
    for value in (found.revenue, found.congestion, found.sojourn, found.worst_rate):
        exact = sp.sympify(value.exact)
        assert value.lower <= (exact if exact.is_Rational else sp.N(exact, 90)) <= value.upper


def test_g_is_in_radicals_if_they_are_short_and_otherwise_a_root():
    assert "CRootOf" not in guarantee(2, 2).congestion.exact
    assert guarantee(2, 4).congestion.exact.startswith(
        "CRootOf(797*x**7 + 797*x**6 - 1343*x**5 - 743*x**4 - 3596*x**3 - 11520*x**2 + 32400*x "
        "- 16875, "
    )


def test_g_is_named_exactly_when_its_closed_form_is_short():
    for cutoff in range(10, 16):
        for servers in range(cutoff - 4, cutoff + 1):
            found = guarantee(servers, cutoff, digits=1).congestion
            if found.lower < found.upper:
                short = len(ExactPeak(servers, cutoff).written("congestion")) <= READABLE_LENGTH
                assert (found.exact is not None) == short, (servers, cutoff)


def test_fractions_too_long_for_python_to_print_are_shown_all_the_same():
    found = guarantee(2_000, 2_100)
    assert found.revenue.lower.denominator > 10**4_300
    assert found.to_json()["revenue"]["exact"] is None
    assert "revenue>=0.99" in repr(found) and "0.99" in repr(found.revenue)


def test_all_three_limits_at_once():
    found = guarantee(10_000, 100_000, digits=10_000).to_json()["congestion"]
    assert len(found["lower"]) > 10_000
    assert found["lower"][:10_001] == found["upper"][:10_001]


@pytest.mark.parametrize(
    ("argument", "given"),
    [
        *(("servers", each) for each in (0, -1, 2.5, 10_001, math.nan, True, None, "ten", [1])),
        *(("cutoff", each) for each in (-1, 0.5, 100_001, math.inf, "nan", "1e999999999", None)),
        *(("digits", each) for each in (0, 10_001, 1.5)),
        ("revenue", 0.9),
    ],
)
def test_bad_input_is_refused_by_name(argument, given):
    with pytest.raises(InputError) as refusal:
        guarantee(**{"servers": 2, "cutoff": 3, argument: given})
    assert refusal.value.argument == argument


@pytest.mark.parametrize("target", ["100%", 1, 90, 0, -0.5, math.nan, "99.9999%", "1/0"])
def test_a_target_that_no_cutoff_meets_is_refused(target):
    with pytest.raises(InputError, match=r"^revenue "):
        guarantee(1, revenue=target)


def test_numbers_from_other_libraries_are_accepted():
    assert guarantee(np.int64(3), sp.Integer(4), digits=decimal.Decimal(50)) == guarantee(3, 4)


def test_the_result_is_frozen_and_can_be_pickled():
    found = guarantee(1, 2)
    assert isinstance(found.congestion.lower, Fraction)
    assert pickle.loads(pickle.dumps(found)) == found
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.cutoff = 3


def test_jupyter_shows_each_guarantee_on_its_safe_side():
    html = guarantee(1, 1)._repr_html_()
    assert "at least 0.666666<" in html and "at most 1.15471<" in html


def test_global_precision_is_neither_read_nor_changed(monkeypatch):
    def results():
        calls = (guarantee(10, 12), guarantee(200, 205), queue("9.99", 10, 600))
        return [(each.to_json(), repr(each)) for each in calls]

    expected = results()
    for context in (mpmath.mp, mpmath.iv, flint.ctx):
        monkeypatch.setattr(context, "prec", 7)
    hostile = decimal.Context(2, decimal.ROUND_UP, -5, 5, traps=[decimal.Inexact])
    with decimal.localcontext(hostile) as context:
        assert results() == expected
        assert decimal.getcontext() is context and not any(context.flags.values())
    assert mpmath.mp.prec == mpmath.iv.prec == flint.ctx.prec == 7


def test_threads_at_different_precisions_do_not_disturb_each_other():
    def at(digits):
        return guarantee(50, 55, digits=digits)

    asked = [5, 300] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(at, asked)) == [at(5), at(300)] * 4


@pytest.mark.parametrize(
    ("servers", "cutoff", "revenue", "factor"),
    [(1, 0, "1/2", "1"), (1, 3, "1/2", "4"), (2, 4, "3/5", "5/2"), (5, 0, "1/6", "1")],
)
def test_the_bounds_for_any_service_law(servers, cutoff, revenue, factor):
    found = guarantee(servers, cutoff, service_time="any")
    exact = [each.exact for each in (found.revenue, found.congestion, found.sojourn)]
    assert exact == [revenue, factor, factor] and found.worst_rate is None
    assert "service_time='any'" in repr(found) and "any law" in found._repr_html_()


@pytest.mark.parametrize("servers", [1, 2, 7])
def test_any_law_costs_nothing_until_customers_wait(servers):
    for cutoff in range(servers + 4):
        paper, always = guarantee(servers, cutoff), guarantee(servers, cutoff, service_time="any")
        gaps = (
            paper.revenue.lower - always.revenue.lower,
            always.congestion.upper - paper.congestion.upper,
            always.sojourn.upper - paper.sojourn.upper,
        )
        assert all(gap == 0 if cutoff < servers else gap > 0 for gap in gaps)


def test_for_any_law_a_target_is_met_up_to_theorem_3s_share_and_no_further():
    assert guarantee(2, revenue="1/3", service_time="any").cutoff == 0
    assert guarantee(2, revenue="60%", service_time="any").cutoff == 1
    for target in ("60.0000001%", "100%"):
        with pytest.raises(InputError, match="at most 60%: with 2 servers, no cutoff"):
            guarantee(2, revenue=target, service_time="any")


@pytest.mark.parametrize("law", ["constant", "", None, 1, np.array(["any", "any"])])
def test_an_unknown_service_time_is_refused(law):
    with pytest.raises(InputError, match=r"^service_time must be exponential or any"):
        guarantee(2, 3, service_time=law)
