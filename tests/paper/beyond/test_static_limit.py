import pytest
import sympy as sp

from staticq_sym import InputError, solve
from staticq_sym.paper.beyond.static_limit import best_static_share

x = sp.Symbol("x")


@pytest.mark.parametrize(
    ("servers", "share"), [(1, 0.50009), (2, 0.60005), (3, 0.65388), (5, 0.71515), (10, 0.78543)]
)
def test_static_pricing_can_be_held_to_the_share_of_theorem_3(servers, share):
    terms = [sp.Integer(servers) ** i / sp.factorial(i) for i in range(servers + 1)]
    blocking, small = terms[-1] / sum(terms), sp.Rational(1, 10_000)
    k = (1 - blocking) / blocking**2 - servers
    price, max_rate = 1 + small + small * k / (x + small**3), servers / small
    found = best_static_share(price, max_rate, servers)
    solution = solve(price, servers, max_rate=max_rate)
    assert found == solution.share(solution.best_static)
    assert 1 - blocking < found == pytest.approx(share, abs=5e-6)


@pytest.mark.parametrize("price", [(10 - x) ** 2, 10 * sp.exp(-x)])
def test_a_price_not_proved_regular_is_refused(price):
    with pytest.raises(InputError, match="must be regular"):
        best_static_share(price, 10, servers=1)
