"""The largest real root of a polynomial up to the fourth degree, in real radicals.

For a quartic with two real roots, Ferrari's method with Cardano's formula needs one cube root, of
a real number. `sympy.roots` gives g(2) in real radicals too, in 293 characters. Here the parts that
recur get names, which brings it down to one line.

Up to 150 servers, only five irrational bounds have degree 4 or less: g(1, 1), g(2, 1), g(2, 2),
g(3, 2) and g(3, 3). Each, like its worst rate, is the largest root of a polynomial of these kinds.
"""

from dataclasses import dataclass

import sympy as sp

from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import t, u
from staticq_sym.symbolic.writing import written


@dataclass(frozen=True)
class Nested:
    """A number as `root`, in which each of `names` stands for an expression in the later ones."""

    root: sp.Expr
    names: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()

    def written_out(self) -> sp.Expr:
        root = self.root
        for name, meaning in self.names:
            root = root.xreplace({name: meaning})
        return root

    def latex(self) -> str:
        """The root and then each name's meaning, on one line."""
        lines = [("", self.root), *((f"{name} = ", meaning) for name, meaning in self.names)]
        return r", \quad ".join(start + formula(written(each)).latex for start, each in lines)


def larger_root(quadratic: sp.Poly) -> sp.Expr:
    """By completing the square.

    >>> larger_root(sp.Poly(t**2 + 2 * t - 1, t))
    -1 + sqrt(2)
    """
    lead, linear, constant = quadratic.all_coeffs()
    middle = sp.cancel(-linear / (2 * lead))
    return middle + sp.sqrt(sp.cancel(middle**2 - constant / lead))


def largest_root(polynomial: sp.Poly) -> Nested:
    """For degree 1 or 2, a cubic with one real root, or a quartic with two and q ≠ 0 below.

    >>> largest_root(sp.Poly(t**3 - 2, t)).written_out()
    2**(1/3)
    """
    monic = polynomial.monic()
    match monic.degree():
        case 1:
            return Nested(-monic.nth(0))
        case 2 if monic.discriminant() > 0:
            return Nested(larger_root(monic))
        case 3 if monic.discriminant() < 0:
            root, cube = _cardano(monic)
            return Nested(root, ((u, sp.cbrt(cube)),))
        case 4 if monic.discriminant() < 0:
            centre = -monic.nth(3) / 4
            _, _, p, q, r = monic.shift(centre).all_coeffs()
            if q != 0:
                # x⁴ + px² + qx + r splits into two quadratics once t solves this cubic.
                cubic = sp.Poly([1, 2 * p, p**2 - 4 * r, -(q**2)], t, domain=sp.QQ)
                resolvent, cube = _cardano(cubic)
                spread = sp.sqrt(-2 * p - t + 2 * abs(q) / sp.sqrt(t))
                root = centre + (spread - sp.sign(q) * sp.sqrt(t)) / 2
                return Nested(root, ((t, resolvent), (u, sp.cbrt(cube))))
    raise ArithmeticError(f"no formula is derived for the roots of {polynomial.as_expr()}")


def _cardano(cubic: sp.Poly) -> tuple[sp.Expr, sp.Expr]:
    """The only real root of a monic cubic as an expression in u, and the positive number u³."""
    middle = -cubic.nth(2) / 3
    _, _, linear, constant = cubic.shift(middle).all_coeffs()
    # middle + (u + m/u)/3 solves it when u³ + m³/u³ = −27·constant.
    m, total = -3 * linear, -27 * constant
    sign = 1 if total >= 0 else -1
    return middle + sign * (u + m / u) / 3, (abs(total) + sp.sqrt(total**2 - 4 * m**3)) / 2


def solves(radical: Nested, quartic: sp.Poly) -> bool:
    """Whether the radical in t and u is a root, by exact reduction, one root sign at a time."""
    meanings = dict(radical.names)
    inner, outermost = sp.symbols("inner outermost", positive=True)
    root = radical.root.xreplace({t: inner**2})
    outer = [each for each in root.atoms(sp.Pow) if each.exp == sp.S.Half and each.has(inner)]
    if len(outer) != 1:
        return False
    value = quartic.as_expr().xreplace({quartic.gen: root.xreplace({outer[0]: outermost})})
    even, odd = sp.S.Zero, sp.S.Zero
    for (power,), coefficient in sp.Poly(value, outermost).terms():
        part = coefficient * outer[0].base ** (power // 2)
        even, odd = (even, odd + part) if power % 2 else (even + part, odd)
    # What is left is a multiple of the resolvent cubic in t, and that a polynomial in u³.
    cubic = sp.numer(sp.cancel(even)).xreplace({inner: sp.sqrt(t)})
    left = sp.numer(sp.cancel(cubic.xreplace({t: meanings[t]})))
    return identical(odd, 0) and sp.expand(left.xreplace({u: meanings[u]})) == 0
