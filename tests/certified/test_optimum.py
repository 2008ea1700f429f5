from fractions import Fraction

import flint
import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import InputError
from staticq_sym.certified.balls import precision
from staticq_sym.certified.optimum import certified_optimum, lower_bound, upper_bound
from staticq_sym.certified.optimum_demand import Balls, Market


def market(family, a, b, p0=0, servers=1, service_rate=1, cost=1):
    a, b, p0, service_rate, cost = map(Fraction, (a, b, p0, service_rate, cost))
    return Market(family, a, b, p0, servers, service_rate, cost)


MARKETS = [
    market("linear", 1, 10, servers=2),
    market("exponential", "1/2", 10, servers=3, service_rate=2, cost="1/3"),
    market("logistic", 2, 10, 5),
]


@pytest.mark.parametrize("digits", [1, 50, 2000])
def test_it_encloses_a_closed_form(digits):
    # With one server and a < b < 2a, the optimum is (√(b − a + 1) − 1)²/a.
    value = certified_optimum(market("linear", 1000, 1050), digits=digits)
    low, high = ((52 - 1000 * end) / 2 for end in (value.upper, value.lower))
    assert low**2 <= 51 <= high**2
    assert value.is_tight()


@pytest.mark.parametrize("instance", MARKETS)
def test_more_digits_lie_inside_fewer_whatever_the_guess(instance):
    rough = certified_optimum(instance, digits=10)
    fine = certified_optimum(instance, [100.0, 0.5, 7.0, float("nan")], digits=200)
    assert fine.lower <= rough.upper and rough.lower <= fine.upper
    assert fine.is_tight()


@given(st.sampled_from(MARKETS), st.lists(st.floats(-5, 30), min_size=1, max_size=8))
def test_the_bounds_hold_for_any_numbers(instance, numbers):
    value = certified_optimum(instance, digits=10)
    with precision(80):
        balls, numbers = Balls(instance), [arb(each) for each in numbers]
        assert lower_bound(balls, numbers) <= value.upper
        assert upper_bound(balls, numbers) >= value.lower


def test_the_upper_bound_covers_the_tail():
    # This cost solves state 0 of a chain that stops at 1, but the optimum lets a queue form.
    instance = market("linear", 1, 10)
    with precision(80):
        assert upper_bound(Balls(instance), [12 - 2 * arb(10).sqrt()]) > 5.81


def test_units_scale_the_optimum():
    plain = certified_optimum(market("logistic", 2, 10, 5, servers=3))
    scaled = certified_optimum(market("logistic", "24/5", 120, "25/12", 3, 12, 5))
    assert scaled.lower <= 5 * plain.upper and 5 * plain.lower <= scaled.upper


@pytest.mark.parametrize(
    "instance",
    [
        market("linear", 10, 2000, servers=50, service_rate=12, cost=5),
        market("logistic", 5000, 10, 200, servers=3),
        market("exponential", 1000, 10),
        market("linear", 1, 1 + Fraction(1, 10**100)),
    ],
)
def test_hard_markets_get_all_their_digits(instance):
    value = certified_optimum(instance)
    assert value.lower > 0 and value.is_tight()


def test_a_market_that_never_pays_has_the_optimum_zero():
    value = certified_optimum(market("linear", 2, 2))
    assert value.lower == value.upper == 0


def test_too_much_work_is_refused():
    with pytest.raises(InputError, match="digits must be fewer"):
        certified_optimum(market("linear", 1, 10, servers=5000), digits=10_000)


def test_the_callers_precision_is_left_alone():
    with precision(7):
        assert certified_optimum(MARKETS[1]).is_tight()
        assert flint.ctx.prec == 7
