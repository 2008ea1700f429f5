from fractions import Fraction

import pytest
import sympy as sp

from staticq_sym.demand.formula.derivatives import _RULES, Work, at
from staticq_sym.demand.formula.exact_concavity import REGULAR, prove
from staticq_sym.demand.formula.reading import read_formula

x = sp.Symbol("x")
INNER = x**2 / 3 + x / 5


@pytest.mark.parametrize(
    "expression",
    [
        *(getattr(sp, name)(INNER + int(name == "acosh")) for name in _RULES),
        *(x**x, 2**INNER, sp.pi / INNER**3, sp.Abs(1 - 3 * x) ** 3, sp.Max(x, INNER, 1 - x)),
    ],
    ids=str,
)
def test_the_derivatives_are_those_of_the_function(expression):
    rate, step = sp.Rational(7, 10), sp.Rational(1, 10**10)
    # SymPy cannot evaluate erfcinv.
    plain = expression.replace(sp.erfcinv, lambda inner: sp.erfinv(1 - inner))
    before, here, after = (plain.subs(x, rate + k * step).evalf(50) for k in (-1, 0, 1))
    expected = here, (after - before) / (2 * step), (after - 2 * here + before) / step**2
    found = at(read_formula(expression), Fraction(7, 10), Work(1e4))
    assert [*map(float, found)] == pytest.approx([*map(float, expected)], rel=1e-13)


@pytest.mark.parametrize(
    ("price", "regular"),
    [
        (10 / (1 + x), True),
        (100 - ((x - 2) ** 4 - 16) / x, True),
        (3 * x**-0.4 - sp.log(x), True),
        (10 / (1 + x) ** 2, False),
        (10 + sp.sqrt(x), False),
        (10 + sp.log(x), False),
        (1 / x, False),
        (1 / (x - 3) ** 2, False),
        (-1 / (x**2 - 2) ** 2, False),
        (10 - x + sp.Rational(1, 10**9) / (1 + 10**12 * (x - 3) ** 2), False),
    ],
    ids=str,
)
def test_algebra_proves_only_what_is_true(price, regular):
    found = prove(read_formula(price), Fraction(0), Fraction(10), REGULAR, Work(1e5))
    assert (found is True) == regular
