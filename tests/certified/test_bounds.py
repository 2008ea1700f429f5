from fractions import Fraction
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import ConvergenceError
from staticq_sym.certified import bounds as module
from staticq_sym.certified.bounds import bounds, least_cutoff
from staticq_sym.numeric import chain

G_2 = Fraction("1.53176285871256983924366494833524547228333371348410936612163")
PEAK_2 = Fraction("0.771152012640410580822906575751769513059307885406492097598390")


def ratio(rate, servers, cutoff):
    """E[L]/λ, straight from the balance equations."""
    weights = [Fraction(1)]
    for state in range(1, cutoff + 2):
        weights.append(weights[-1] * rate / min(state, servers))
    return sum(state * each for state, each in enumerate(weights)) / sum(weights) / rate


def test_g_2_and_its_maximiser():
    found = bounds(1, 2, 60)
    assert abs(found.congestion.lower - G_2) < Fraction(1, 10**59)
    assert abs(found.worst_rate.lower - PEAK_2) < Fraction(1, 10**60)


@pytest.mark.parametrize(
    ("servers", "cutoff", "revenue", "congestion"),
    [(10, 15, 0.906193, 1.103229), (3, 6, 0.854839, 1.338710), (10, 9, 0.785418, 1)],
)
def test_reference_values(servers, cutoff, revenue, congestion):
    found = bounds(servers, cutoff, 10)
    assert round(float(found.revenue), 6) == revenue
    assert round(float(found.congestion), 6) == congestion


@pytest.mark.parametrize("digits", [1, 50, 3_000, 10_000])
def test_the_enclosure_of_g_1_holds_two_over_root_three(digits):
    found = bounds(1, 1, digits)
    assert found.congestion.lower**2 < Fraction(4, 3) < found.congestion.upper**2
    assert (2 * found.worst_rate.lower + 1) ** 2 < 3 < (2 * found.worst_rate.upper + 1) ** 2
    assert found.congestion.is_tight() and found.worst_rate.is_tight()


@pytest.mark.parametrize(
    ("servers", "first"), [(1, 3), (2, 5), (3, 6), (5, 9), (10, 16), (100, 118)]
)
def test_the_first_cutoff_whose_worst_rate_is_capacity(servers, first):
    assert (
        next(n for n in count(servers) if bounds(servers, n, 5).worst_rate.lower == servers)
        == first
    )


@given(st.integers(1, 12), st.integers(0, 20), st.fractions(0, 1, max_denominator=999).filter(bool))
def test_no_rate_beats_the_bound_and_the_worst_rate_reaches_it(servers, cutoff, load):
    found = bounds(servers, cutoff, 15)
    assert ratio(load * servers, servers, cutoff) <= found.congestion.upper
    worst = found.worst_rate.lower or Fraction(1, 10**30)
    assert 0 <= found.congestion.upper - ratio(worst, servers, cutoff) < 1e-17


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 1), (4, 1), (4, 5), (7, 20), (30, 35)])
def test_a_grid_over_the_generator_matrix_agrees(servers, cutoff):
    found = bounds(servers, cutoff, 15)
    assert float(found.revenue) == pytest.approx(chain.worst_revenue(servers, cutoff), 1e-11)
    assert float(found.congestion) == pytest.approx(chain.worst_congestion(servers, cutoff), 1e-11)
    assert float(found.sojourn) == pytest.approx(chain.worst_sojourn(servers, cutoff), 1e-11)


def test_mpmath_and_arb_enclose_the_same_peak(monkeypatch):
    by_mpmath = bounds(10, 12, 50).congestion
    monkeypatch.setattr(module, "_MPMATH_WORK", 0)
    by_arb = bounds(10, 12, 50).congestion
    assert by_arb.lower != by_mpmath.lower
    assert max(by_arb.lower, by_mpmath.lower) <= min(by_arb.upper, by_mpmath.upper)


def test_a_tiny_excess_over_one_is_certain():
    found = bounds(10, 10, 1).congestion
    assert 3.5e-10 < found.lower - 1 < found.upper - 1 < 4.5e-10


@pytest.mark.parametrize("servers", [150, 2_000])
def test_the_peak_is_found_where_the_ratio_is_flat_and_floats_overflow(servers):
    found = bounds(servers, servers, 20)
    assert 1 < found.congestion.lower < 1 + Fraction(1, 10**servers)
    assert 0.99 < found.worst_rate.lower < 1
    assert found.congestion.is_tight() and found.worst_rate.is_tight()


def test_a_search_that_misses_the_peak_gives_no_result(monkeypatch):
    monkeypatch.setattr(module, "locate", lambda *_: (Fraction(1, 2), Fraction(3, 5)))
    with pytest.raises(ConvergenceError, match="not bracketed"):
        bounds(1, 2, 10)


@given(st.integers(1, 15), st.fractions("1/100", "99/100", max_denominator=100))
def test_the_least_cutoff_meets_the_target_and_the_one_before_does_not(servers, target):
    cutoff = least_cutoff(servers, target)
    assert bounds(servers, cutoff, 1).revenue.lower >= target
    assert cutoff == 0 or bounds(servers, cutoff - 1, 1).revenue.lower < target


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 0), (1, 3), (5, 2), (5, 4), (5, 9)])
def test_a_target_that_is_met_exactly_needs_no_more(servers, cutoff):
    share = bounds(servers, cutoff, 1).revenue.lower
    assert least_cutoff(servers, share) == cutoff
    assert least_cutoff(servers, share + Fraction(1, 10**60)) == cutoff + 1
