import pytest

from staticq_sym import verify
from staticq_sym.paper.beyond import printed_revenue
from staticq_sym.paper.beyond.printed_revenue import regime


@pytest.mark.parametrize(("servers", "first_true"), [(1, 0), (4, 0), (5, 1), (10, 5)])
def test_the_bound_is_false_only_far_below_the_servers(servers, first_true):
    false = [cutoff for cutoff in range(servers + 2) if regime(servers, cutoff) == "above 1"]
    assert false == list(range(first_true))


def test_saying_that_it_is_false_wherever_it_is_not_exact_fails(monkeypatch):
    name = "beyond.printed-revenue"
    assert verify(name).ok
    overstated = lambda *size: regime(*size).replace("weaker", "above 1")  # noqa: E731
    monkeypatch.setattr(printed_revenue, "regime", overstated)
    assert verify(name)[name].verdict == "failed"
