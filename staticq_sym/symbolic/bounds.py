"""The bounds of Theorems 3, 4 and 5, for every γ ≥ 0 and C ≥ 1.

Blocking and mean sojourn rise with the rate, and the matched rate is below C, so each bound is a
measure of the static policy at λ = C. Each function takes numbers or symbols, and gives a
`Piecewise` where it cannot tell whether the cutoff lets customers wait.
"""

import sympy as sp

from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.symbols import C, gamma


def profit_bound(servers: sp.Expr = C) -> sp.Expr:
    """Theorem 3: the share of the objective kept by the policy that lets nobody wait.

    >>> profit_bound(1), profit_bound(2)
    (1/2, 3/5)
    """
    return 1 - laws.general_loss_measures(sp.S(servers), servers - 1).blocking


def revenue_bound(servers: sp.Expr = C, cutoff: sp.Expr = gamma) -> sp.Expr:
    """Theorem 4: the share of the revenue kept.

    >>> revenue_bound(5, 0), sp.factor(revenue_bound(servers=1))
    (1/6, (gamma + 1)/(gamma + 2))
    """
    return sp.Piecewise(
        *((1 - found.blocking, where) for found, where in _regimes(servers, cutoff))
    )


def sojourn_bound(servers: sp.Expr = C, cutoff: sp.Expr = gamma) -> sp.Expr:
    """Theorem 5: the factor by which the mean sojourn may grow.

    >>> sojourn_bound(2, 1), sp.factor(sojourn_bound(servers=1))
    (1, (gamma + 2)/2)
    """
    return sp.Piecewise(
        *((found.mean_sojourn, where) for found, where in _regimes(servers, cutoff))
    )


def with_line(servers: sp.Expr = C, cutoff: sp.Expr = gamma) -> laws.Measures:
    """The measures at λ = C for γ ≥ C − 1."""
    return laws.general_measures(servers, servers, cutoff)


def without_line(servers: sp.Expr = C, cutoff: sp.Expr = gamma) -> laws.Measures:
    """The measures at λ = C for γ ≤ C − 1."""
    return laws.general_loss_measures(sp.S(servers), cutoff)


def _regimes(servers: sp.Expr, cutoff: sp.Expr) -> list[tuple[laws.Measures, sp.Basic]]:
    uses_all = sp.Ge(cutoff, servers - 1)
    if uses_all is sp.true:
        return [(with_line(servers, cutoff), sp.true)]
    if uses_all is sp.false:
        return [(without_line(servers, cutoff), sp.true)]
    return [(with_line(servers, cutoff), uses_all), (without_line(servers, cutoff), sp.true)]
