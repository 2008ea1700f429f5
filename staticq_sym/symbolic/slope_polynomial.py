"""The congestion ratio f(λ) = E[L]/λ, and the polynomial of degree 2γ with the sign of its slope.

The maximum of f over [0, C] is the congestion bound g.
"""

import sympy as sp

from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.symbols import lam


def ratio(cutoff: int, servers: int = 1) -> sp.Expr:
    """f as a quotient of polynomials in λ.

    >>> ratio(1)
    (2*lambda + 1)/(lambda**2 + lambda + 1)
    """
    top, bottom = ratio_parts(cutoff, servers)
    return top.as_expr() / bottom.as_expr()


def slope_polynomial(cutoff: int, servers: int = 1) -> sp.Poly:
    """The numerator of f′, of degree 2γ, with whole coefficients.

    >>> slope_polynomial(1).as_expr()
    -2*lambda**2 - 2*lambda + 1
    """
    top, bottom = ratio_parts(cutoff, servers)
    return (top.diff() * bottom - top * bottom.diff()).clear_denoms(convert=True)[1]


def ratio_parts(cutoff: int, servers: int) -> tuple[sp.Poly, sp.Poly]:
    """The numerator and denominator of f."""
    weights = laws.weights(sp.S.One, servers, cutoff)
    top = [state * weight for state, weight in enumerate(weights)][1:]
    return sp.Poly(top[::-1], lam), sp.Poly(weights[::-1], lam)
