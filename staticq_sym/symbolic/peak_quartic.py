"""The peak g of the congestion ratio, exactly. For one server, g(2) is a root of a quartic."""

from functools import lru_cache

import sympy as sp

from staticq_sym.symbolic.radicals import largest_root
from staticq_sym.symbolic.slope_polynomial import ratio, ratio_parts, slope_polynomial
from staticq_sym.symbolic.symbols import lam, y


def peak_polynomial(cutoff: int, servers: int = 1) -> sp.Poly:
    """The polynomial in y whose roots are the values of f where its slope vanishes.

    >>> peak_polynomial(1).as_expr()
    3*y**2 - 4
    """
    top, bottom = ratio_parts(cutoff, servers)
    level = top.as_expr() - y * bottom.as_expr()
    resultant = sp.Poly(sp.resultant(slope_polynomial(cutoff, servers).as_expr(), level, lam), y)
    return resultant.monic().clear_denoms(convert=True)[1]


def worst_rate(cutoff: int, servers: int = 1) -> sp.Expr:
    """Where f is highest on [0, C], by exact root isolation. It is slow for a large cutoff.

    >>> worst_rate(0), worst_rate(1), worst_rate(3)
    (0, -1/2 + sqrt(3)/2, 1)
    """
    slope = slope_polynomial(cutoff, servers)
    turns = slope.count_roots(0, servers) - (slope.eval(0) == 0) - (slope.eval(servers) == 0)
    if turns == 0:
        return sp.S(servers if slope.eval(sp.Rational(servers, 2)) > 0 else 0)
    if turns > 1 or slope.eval(servers) >= 0:
        raise ArithmeticError(f"the ratio for cutoff {cutoff} does not have a single peak")
    # SymPy could not read back a root of a polynomial in "lambda", which is a Python keyword.
    return slope.replace(lam, sp.Symbol("x")).real_roots()[-1]


@lru_cache
def worst_congestion(cutoff: int, servers: int = 1) -> sp.Expr:
    """g(γ, C) exactly: a fraction, real radicals, or for γ > 2 the ratio at an isolated root.

    >>> worst_congestion(0), worst_congestion(1), worst_congestion(5)
    (1, 2*sqrt(3)/3, 3)
    """
    rate = worst_rate(cutoff, servers)
    if rate.is_Rational or cutoff > 2:
        return ratio(cutoff, servers).xreplace({lam: rate})
    return largest_root(peak_polynomial(cutoff, servers)).written_out()
