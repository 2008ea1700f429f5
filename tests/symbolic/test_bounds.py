import pytest

from staticq_sym.certified.bounds import bounds
from staticq_sym.symbolic.algebra import evaluate
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.symbols import C, gamma


@pytest.mark.parametrize("servers", [1, 2, 3, 6])
def test_the_formulas_equal_the_certified_bounds_for_every_cutoff(servers):
    for cutoff in range(servers + 3):
        found = bounds(servers, cutoff, 10)
        assert revenue_bound(servers, cutoff) == found.revenue.lower
        assert sojourn_bound(servers, cutoff) == found.sojourn.lower
    assert profit_bound(servers) == bounds(servers, servers - 1, 10).revenue.lower


@pytest.mark.parametrize(("servers", "cutoff"), [(5, 0), (4, 2), (4, 3), (3, 6)])
def test_the_formulas_in_both_symbols_choose_the_right_case(servers, cutoff):
    point, found = {C: servers, gamma: cutoff}, bounds(servers, cutoff, 10)
    for general, value in ((revenue_bound(), found.revenue), (sojourn_bound(), found.sojourn)):
        case = next(each for each, where in general.args if where.subs(point))
        assert evaluate(case, point) == value.lower
