"""The one-server instances of Sections 3.4 and 6: demand λ = b − ap, with a < b < 2a.

The best policy sells only when the system is empty. With b = κa, everything about it is rational
in κ and s = √(b − a + 1), and a → ∞ means s → ∞.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import sympy as sp

from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import identical, nonnegative
from staticq_sym.symbolic.radicals import larger_root
from staticq_sym.symbolic.symbols import a, b, kappa, lam, n, s

_ABOVE_ONE = sp.symbols("s_excess kappa_excess", positive=True)


@dataclass(frozen=True)
class Performance:
    revenue: sp.Expr
    congestion: sp.Expr

    @property
    def objective(self) -> sp.Expr:
        return self.revenue - self.congestion


def price(rate: sp.Expr) -> sp.Expr:
    """The price at which customers join at this rate."""
    return (b - rate) / a


def performance(rate: sp.Expr, cutoff: int = 0, sojourn: bool = False) -> Performance:
    """What a static policy earns and pays, under the occupancy or the sojourn penalty."""
    found = laws.measures(lam, 1, cutoff)
    revenue = lam * price(lam) * (1 - found.blocking)
    congestion = found.mean_sojourn if sojourn else found.mean_in_system
    return Performance(revenue.xreplace({lam: rate}), congestion.xreplace({lam: rate}))


@cache
def optimal_rate(sojourn: bool = False) -> sp.Expr:
    """The best rate for cutoff 0, where the objective's slope vanishes.

    >>> optimal_rate()
    sqrt(-a + b + 1) - 1
    """
    slope = sp.together(performance(lam, 0, sojourn).objective.diff(lam))
    return larger_root(sp.Poly(sp.numer(slope), lam))


def matched_rate(sojourn: bool = False) -> sp.Expr:
    """λ̃, the average arrival rate of that policy."""
    admitted = lam * (1 - laws.measures(lam, 1, 0).blocking)
    return sp.cancel(admitted).xreplace({lam: optimal_rate(sojourn)})


def optimum(sojourn: bool = False) -> Performance:
    """The performance of that policy."""
    return performance(optimal_rate(sojourn), 0, sojourn)


def optimality_slack(sojourn: bool = False) -> sp.Expr | None:
    """A number that, if it is not negative, proves that no dynamic policy beats `optimum`.

    Charge dᵢ for each admission in state i, and refund it at the matching departure: in the long
    run that changes nothing. If no state then earns more than z at any rate, no policy does. We
    take d₀ = z + the cost of a service, and dᵢ = b/a, the highest price, for i ≥ 1. State 0
    falls short of z by a square, state 1 by λ²/a, and state i ≥ 2 by λ²/a + slack + (i − 2).

    The mean sojourn is at least 1 + the mean number waiting, since throughput is below 1. So for
    that penalty we bound revenue less the number waiting. None means that an identity failed.
    """
    serving = 0 if sojourn else 1
    gain = optimum(sojourn).objective + 1 - serving
    first, later = gain + serving, price(0)
    slack = gain + serving + 1 - later

    def shortfall(charge: sp.Expr, refund: sp.Expr, cost: sp.Expr) -> sp.Expr:
        return gain - (lam * (price(lam) - charge) + refund - cost)

    identities = (
        (shortfall(first, 0, 0), (lam - optimal_rate(sojourn)) ** 2 / a),
        (shortfall(later, first, serving), lam**2 / a),
        (shortfall(later, later, serving + 1 + n), lam**2 / a + slack + n),
    )
    rooted = {b: serving * a + s**2 - 1}
    holds = all(identical(_substitute(left - right, rooted), 0) for left, right in identities)
    return slack if holds else None


def in_root(expression: sp.Expr) -> sp.Expr:
    """An expression rational in a, b, κ and √(b − a + 1), rewritten in s and κ.

    >>> in_root(matched_rate())
    (s - 1)/s
    """
    size = (s**2 - 1) / (kappa - 1)
    return _factored(_substitute(expression, {a: size, b: kappa * size}))


def never_negative(expression: sp.Expr) -> bool:
    """Whether an expression in s and κ is shown to be nonnegative for all s > 1 and κ > 1."""
    return nonnegative(expression.xreplace({s: 1 + _ABOVE_ONE[0], kappa: 1 + _ABOVE_ONE[1]}))


def limit(expression: sp.Expr) -> sp.Expr:
    """The limit as a → ∞ with κ fixed, from the leading coefficients in s.

    >>> limit(optimum().objective)
    kappa - 1
    """
    top, bottom = (sp.Poly(part, s) for part in in_root(expression).as_numer_denom())
    if top.degree() > bottom.degree():
        return sp.oo * sp.sign(top.LC() / bottom.LC())
    return sp.cancel(top.nth(bottom.degree()) / bottom.LC())


def surplus_for(rate: sp.Expr) -> sp.Expr:
    """The b − a at which the matched rate is `rate`, in (0, 1). Any a above it is in the class.

    >>> surplus_for(sp.Rational(1, 2))
    3
    """
    equation = sp.numer(sp.together(in_root(matched_rate()) - lam))
    slope, constant = sp.Poly(equation, s).all_coeffs()
    return ((constant / slope) ** 2 - 1).xreplace({lam: rate})


def unthresholded() -> sp.Expr:
    """The objective of a static rate λ < 1 with no cutoff, where the terms in λ^γ vanish.

    >>> unthresholded()
    -lambda/(1 - lambda) + lambda*(b - lambda)/a
    """
    mean = laws.general_measures(lam, 1).mean_in_system
    vanishing = {power: 0 for power in mean.atoms(sp.Pow) if not power.exp.is_number}
    return lam * price(lam) - sp.cancel(mean.xreplace(vanishing) * (1 - lam)) / (1 - lam)


def unthresholded_ceiling() -> sp.Expr | None:
    """(√κ − 1)², if it exceeds `unthresholded` by a sum of squares for every λ < 1 and a."""
    root = sp.Dummy(positive=True)
    ceiling = (root - 1) ** 2
    squares = (root * (1 - lam) - 1) ** 2 / (1 - lam) + lam**2 / a
    holds = identical(ceiling - unthresholded().xreplace({b: root**2 * a}), squares)
    return ceiling.xreplace({root: sp.sqrt(kappa)}) if holds else None


def _substitute(expression: sp.Expr, values: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    """Substitute, and take the square roots that become exact."""
    roots = {
        power: _factored(power.base.xreplace(values)) ** power.exp
        for power in expression.atoms(sp.Pow)
        if power.exp.is_Rational and power.exp.q == 2
    }
    return expression.xreplace(roots | values)


@lru_cache
def _factored(rational: sp.Expr) -> sp.Expr:
    # Cancelling in a field of fractions first is several times faster than `factor` alone.
    field = sp.field(sorted(rational.free_symbols | {s}, key=str), sp.ZZ)[0]
    return sp.factor(field.from_expr(rational).as_expr())
