"""The congestion ratio f(λ) = E[L]/λ, whose maximum over [0, C] is g, and Lemma 3's algebra.

The slope of f has the sign of a polynomial of degree 2γ. For one server its coefficients have
closed forms in γ. As in the paper, those are indexed by the power k in λ² times that polynomial.
"""

from functools import cache, lru_cache

import sympy as sp

from staticq_sym.symbolic import laws
from staticq_sym.symbolic.algebra import closed_sum, identical, nonnegative
from staticq_sym.symbolic.radicals import ferrari, larger_root
from staticq_sym.symbolic.symbols import gamma, i, j, k, lam, n, y


def ratio(cutoff: int, servers: int = 1) -> sp.Expr:
    """f as a quotient of polynomials in λ.

    >>> ratio(1)
    (2*lambda + 1)/(lambda**2 + lambda + 1)
    """
    top, bottom = _parts(cutoff, servers)
    return top.as_expr() / bottom.as_expr()


def whole_parts(cutoff: int, servers: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The numerator N and denominator D of f, scaled to whole coefficients, highest power first.

    D starts with 1, and its term in λⁱ is the weight of state i.

    >>> whole_parts(2, servers=2)
    ((3, 4, 4), (1, 2, 4, 4))
    """
    weights = laws.weights(sp.QQ.one, servers, cutoff)
    bottom = [int((weight / weights[-1]).numerator) for weight in weights]
    top = [state * weight for state, weight in enumerate(bottom)][1:]
    return tuple(top[::-1]), tuple(bottom[::-1])


def slope_polynomial(cutoff: int, servers: int = 1) -> sp.Poly:
    """The numerator of f′, of degree 2γ, with whole coefficients.

    >>> slope_polynomial(1).as_expr()
    -2*lambda**2 - 2*lambda + 1
    """
    top, bottom = _parts(cutoff, servers)
    return (top.diff() * bottom - top * bottom.diff()).clear_denoms(convert=True)[1]


def peak_polynomial(cutoff: int, servers: int = 1) -> sp.Poly:
    """The polynomial in y whose roots are the values of f where its slope vanishes.

    >>> peak_polynomial(1).as_expr()
    3*y**2 - 4
    """
    top, bottom = _parts(cutoff, servers)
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
    peaks = peak_polynomial(cutoff, servers)
    return larger_root(peaks) if cutoff == 1 else ferrari(peaks).written_out()


def general_ratio() -> sp.Expr:
    """f for one server, any γ and λ ≠ 1, in closed form."""
    return laws.general_measures(lam, 1).mean_in_system / lam


@cache
def slope_term() -> sp.Expr:
    """The coefficient of λ^(i+j) that states i and j give to λ² times the numerator of f′.

    For one server f is the sum of j·Pⱼ over the sum of λ·Pᵢ, and the quotient rule applies to
    each pair of terms.

    >>> slope_term()
    -i*j + j**2 - j
    """
    top, bottom = j * laws.weight_waiting(j - 1, lam, 1), lam * laws.weight_waiting(i - 1, lam, 1)
    pair = top.diff(lam) * bottom - top * bottom.diff(lam)
    return sp.expand(sp.powsimp(sp.expand(pair / lam ** (i + j))))


@cache
def low_order() -> sp.Expr:
    """The coefficient of λᵏ for k ≤ γ + 1, where j runs from 0 to k.

    >>> low_order()
    k*(k - 1)*(k + 1)/6
    """
    return sp.factor(closed_sum(slope_term().xreplace({i: k - j}), (j, 0, k)))


@cache
def high_order() -> sp.Expr:
    """The coefficient of λᵏ for k ≥ γ + 1, where i = k − j ≤ γ + 1 makes j start at k − γ − 1."""
    term = slope_term().xreplace({i: k - j})
    return sp.factor(closed_sum(term, (j, k - gamma - 1, gamma + 1)))


@cache
def coefficient_total() -> sp.Expr:
    """The sum of all the coefficients, which has the sign of f′(1).

    >>> coefficient_total()
    (gamma - 3)*(gamma + 1)*(gamma + 2)**2/12
    """
    inner = closed_sum(slope_term(), (j, 0, gamma + 1))
    return sp.factor(closed_sum(inner, (i, 0, gamma + 1)))


@cache
def signs_change_once() -> bool:
    """Whether, for every γ, the coefficients from k = 2 up are positive and then negative.

    The low-order ones are positive. A high-order one is the positive 2γ + 3 − k times a factor
    that falls strictly with k, and the last is negative.
    """
    factor = sp.cancel(high_order() / (2 * gamma + 3 - k))
    fall = factor - factor.xreplace({k: k + 1})
    return (
        nonnegative(low_order().xreplace({k: n + 2}) - 1)
        and identical(low_order().xreplace({k: gamma + 1}), high_order().xreplace({k: gamma + 1}))
        and nonnegative(fall.xreplace({k: 2 * gamma + 1 - n}) - 1)
        and nonnegative(-factor.xreplace({k: 2 * gamma + 2}) - 1)
    )


def _parts(cutoff: int, servers: int) -> tuple[sp.Poly, sp.Poly]:
    """The numerator and denominator of f."""
    weights = laws.weights(sp.S.One, servers, cutoff)
    top = [state * weight for state, weight in enumerate(weights)][1:]
    return sp.Poly(top[::-1], lam), sp.Poly(weights[::-1], lam)
