"""The numbers in the list of slips."""

import pytest

from staticq_sym.certified.bounds import bounds
from staticq_sym.paper.pages import page_sources
from staticq_sym.symbolic.slope_polynomial import slope_polynomial


def test_with_cutoff_3_the_slope_vanishes_at_rate_1():
    assert slope_polynomial(3).eval(1) == 0


def widest(servers):
    found = [bounds(servers, cutoff, 12) for cutoff in range(200)]
    quotients = [float(each.sojourn) / float(each.congestion) for each in found]
    assert quotients[1:3] == pytest.approx([1, 1])
    return quotients.index(max(quotients))


def test_where_the_two_guarantees_differ_most_with_many_servers():
    cutoffs = "cutoffs {}, {} and {}.".format(*map(widest, (3, 5, 10)))
    assert f"{cutoffs} |" in page_sources("overview")["errata"]
