"""The checks beside the proofs fail when their second route disagrees."""

from fractions import Fraction

import pytest

from staticq_sym import verify
from staticq_sym.paper.beyond import one_peak, static_limit

ONE_SERVER = "beyond.static-limit.one-server"


@pytest.mark.parametrize("share", [0.4999, 0.5002])
def test_a_solved_share_outside_the_proved_bounds_fails(monkeypatch, share):
    monkeypatch.setattr(static_limit, "best_static_share", lambda *instance: share)
    assert verify(ONE_SERVER)[ONE_SERVER].verdict == "failed"


def test_a_bound_too_far_above_theorem_3_fails(monkeypatch):
    monkeypatch.setattr(static_limit, "share_bound", lambda servers: Fraction("0.502"))
    assert verify(ONE_SERVER)[ONE_SERVER].verdict == "failed"


@pytest.mark.parametrize("shift", [-1, 1])
def test_a_first_cutoff_that_is_off_by_one_fails(monkeypatch, shift):
    name, true = "beyond.closed-form.first-cutoffs", one_peak.first_cutoff
    monkeypatch.setattr(one_peak, "first_cutoff", lambda servers: true(servers) + shift)
    assert verify(name)[name].verdict == "failed"
