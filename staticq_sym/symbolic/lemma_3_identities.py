"""Lemma 3's algebra: closed forms in γ for the coefficients of the slope, with one server.

As in the paper, they are indexed by the power k in λ² times the slope's numerator.
"""

from functools import cache

import sympy as sp

from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import closed_sum, identical, nonnegative
from staticq_sym.symbolic.symbols import gamma, i, j, k, lam, n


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
