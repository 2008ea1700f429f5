import math

import pytest
from flint import arb, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym import Exponential, optimal_dynamic
from staticq_sym.least_share.check import mhr
from staticq_sym.least_share.check.ceiling import earns_at_most, logarithmic
from staticq_sym.least_share.check.queue import Queue
from staticq_sym.least_share.check.reading import Rejected


def passes(goal, x, cost, servers):
    return earns_at_most(arb(goal), logarithmic(arb(x), arb(1)), arb(servers), arb(cost), servers)


@given(x=st.floats(-2, 9), cost=st.floats(0.05, 8), servers=st.integers(1, 6))
def test_the_test_turns_at_the_optimum_that_policy_iteration_finds(x, cost, servers):
    optimum = cost * optimal_dynamic(Exponential(cost, math.exp(x + cost)), servers).objective
    assert passes(optimum * (1 + 1e-8), x, cost, servers)
    assert not passes(optimum * (1 - 1e-8), x, cost, servers)


def test_a_negative_opportunity_cost_cannot_lower_the_ceiling():
    # With free waiting Z* = H(0) = 1/e², while H(d) + d is least at d = −2, where it is −1.
    assert passes(0.136, -1, 0, 1) and not passes(0.135, -1, 0, 1)


def test_with_free_waiting_the_servers_are_kept_busy():
    busy = 2 * (5 - math.log(2))
    assert passes(busy + 1e-9, 5, 0, 2) and not passes(busy - 1e-9, 5, 0, 2)


def test_what_is_undecided_does_not_pass():
    assert not passes(math.nan, 1, 1, 1) and not passes(1, math.nan, 1, 1)


def test_the_convexity_lemma_can_fail(monkeypatch):
    bent = Queue(fmpz_poly([2, 0, 1]), fmpz_poly([1, 0, 1]), fmpz_poly([0]))
    monkeypatch.setattr(mhr, "queue", lambda servers, cutoff: bent)
    with pytest.raises(Rejected, match="convex"):
        mhr.slopes.__wrapped__(1, 0)
