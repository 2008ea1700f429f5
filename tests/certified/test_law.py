from fractions import Fraction
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym.certified import law as module
from staticq_sym.certified.law import law, spread
from staticq_sym.certified.measures import measures


def values(found):
    return [
        *found.probabilities,
        found.tail,
        found.blocking,
        found.mean_in_system,
        found.mean_sojourn,
    ]


@given(
    st.integers(1, 6),
    st.none() | st.integers(0, 12),
    st.fractions("1/50", "4/5", max_denominator=50),
    st.fractions("1/3", 3, max_denominator=7),
)
def test_the_rounded_law_encloses_the_exact_one(servers, cutoff, load, speed):
    rate = load * servers * (1 if cutoff is None else 2)
    exact = law(rate * speed, speed, servers, cutoff)
    expected = measures(rate, servers, servers - 1 if cutoff is None else cutoff)
    blocking, mean = expected.blocking, expected.mean_in_system
    if cutoff is None:  # Erlang's delay formula, from his loss formula.
        waits = blocking / (1 - load * (1 - blocking))
        blocking, mean = 0, rate + waits * load / (1 - load)
    assert sum(each.lower for each in exact.probabilities) + exact.tail.lower == 1
    assert (exact.blocking.lower, exact.mean_in_system.lower) == (blocking, mean)
    assert exact.mean_sojourn.lower == mean / (rate * speed * (1 - blocking))
    with mock.patch.object(module, "EXACT_DIGITS", -1):
        rounded = law(rate * speed, speed, servers, cutoff)
    for enclosure, value in zip(values(rounded), values(exact), strict=True):
        assert enclosure.lower <= value.lower <= enclosure.upper
        assert enclosure.is_tight()
    for text, value in zip(rounded.probabilities.to_json(), exact.probabilities, strict=True):
        assert Fraction(text["lower"]) <= value.lower <= Fraction(text["upper"])


def test_an_endless_law_is_listed_until_little_is_left():
    assert 0 < law(Fraction(9, 10), Fraction(1), 1, None).tail.upper < 1e-12


def test_a_slowly_falling_law_is_cut_and_keeps_its_tail():
    rate = 1 - Fraction(1, 10**9)
    found = law(rate, Fraction(1), 1, None)
    assert len(found.probabilities) == 1_002
    assert found.tail.lower <= rate**1_002 <= found.tail.upper
    assert found.mean_in_system.lower <= 10**9 - 1 <= found.mean_in_system.upper


def test_the_probabilities_are_a_sequence():
    found = law(Fraction(1), Fraction(2), 1, 1).probabilities
    assert found[-1].exact == "1/7"
    assert found[:2].floats() == [4 / 7, 2 / 7]


@pytest.mark.parametrize("rate", [Fraction(1, 10), Fraction(10)])
def test_the_spread_counts_powers_of_ten(rate):
    assert spread(rate, 1, 99) == pytest.approx(100)
