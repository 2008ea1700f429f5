"""The polynomial whose root is the least share for linear demand with one server.

The net price is q = α − βλ. The worst demand lies where cutoffs 0 and 1 tie. That curve is rational
in w, the ratio of their best rates. Along it the share ρ is an algebraic function of w, and where
it is stationary, ρ is a root of the discriminant in w.
"""

from dataclasses import dataclass
from functools import cache

import sympy as sp
from flint import fmpz_mpoly_ctx, fmpz_poly
from sympy.polys.matrices import DomainMatrix

from staticq_sym.symbolic.stationary_laws import weights
from staticq_sym.symbolic.symbols import lam

w, rho = sp.symbols("w rho", positive=True)


@dataclass(frozen=True)
class Tie:
    """α, β and the static value S on which cutoffs 0 and 1 tie, and cutoff 1's rate, all in w."""

    height: sp.Expr
    slope: sp.Expr
    static: sp.Expr
    rate: sp.Expr


@cache
def tie() -> Tie:
    """
    >>> tie().rate, tie().slope
    (2*w*(w - 1), 1/((w - 1)*(4*w**2 - 3*w + 1)))
    """
    ring, rate, ratio = sp.ring([lam, w], sp.ZZ)
    rows = []
    for cutoff, best in enumerate((ratio * rate, rate)):
        idle, *busy = map(ring, weights(lam, 1, cutoff))
        served = sum(busy, ring.zero)
        waiting = sum((line * weight for line, weight in enumerate(busy)), ring.zero)
        # What the policy earns beyond S, times the sum of the weights, as a row for (α, β, S, 1).
        excess = [served, -rate * served, -idle - served, -waiting]
        # At the best rate the excess has a double root.
        rows += [[each.compose(rate, best) for each in excess]]
        rows += [[each.diff(rate).compose(rate, best) for each in excess]]
    system = DomainMatrix(rows, (4, 4), ring.to_domain())
    # Four equations in three unknowns agree only where the determinant vanishes.
    (curve,) = (factor for factor, _ in system.det().factor_list()[1] if len(factor) > 1)
    along = sp.factor(-curve.coeff_wrt(rate, 0).as_expr() / curve.coeff_wrt(rate, 1).as_expr())
    on_curve = [[each.compose(rate, ring(along)) for each in row] for row in rows[:3]]
    *unknowns, one = DomainMatrix(on_curve, (3, 4), ring.to_domain()).nullspace().to_list()[0]
    height, slope, static = (
        sp.factor(top.as_expr() / bottom.as_expr())
        for top, bottom in (each.cancel(one) for each in unknowns)
    )
    return Tie(height, slope, static, along)


@cache
def stationary_shares() -> tuple[sp.Poly, ...]:
    """Irreducible polynomials in ρ, with every stationary share along the tie among their roots.

    Near the worst demand the optimal policy sells in states 0 and 1 only. Its value then solves
    Z = H(Z − H(Z + 1)), with H(d) = (α − d)²/(4β), and Z is S/ρ.
    """
    field, _, share = sp.field([w, rho], sp.ZZ)
    height, slope, static = map(field, (tie().height, tie().slope, tie().static))

    def surplus(opportunity: sp.Expr) -> sp.Expr:
        return (height - opportunity) ** 2 / (4 * slope)

    optimum = static / share
    equation = (surplus(optimum - surplus(optimum + 1)) - optimum).numer
    # SymPy's own discriminant is far slower than FLINT's.
    terms = {powers: int(coefficient) for powers, coefficient in equation.terms()}
    factors = fmpz_mpoly_ctx.get(("w", "rho"), "lex").from_dict(terms).factor()[1]
    (curve,) = (factor for factor, _ in factors if min(factor.degrees()) > 0)
    found = curve.discriminant("w").to_dict()
    degree = max(power for _, power in found)
    discriminant = fmpz_poly([found.get((0, power), 0) for power in range(degree + 1)])
    return tuple(
        sp.Poly([int(each) for each in reversed(factor.coeffs())], rho)
        for factor, _ in discriminant.factor()[1]
    )
