"""The largest real root of a quadratic or a quartic, in real radicals.

SymPy's general quartic formula passes through complex numbers and fills pages. For a quartic with
two real roots, Ferrari's method with Cardano's formula needs one cube root, of a real number.
"""

from dataclasses import dataclass

import sympy as sp

from staticq_sym.symbolic.algebra import identical

#: The cube root and the resolvent's root, which a `Radical` names so as to fit on one line.
c, t = sp.symbols("c t", positive=True)


@dataclass(frozen=True)
class Radical:
    """A number as `root`, an expression in t, where t is `resolvent` in c, and c³ is `cube`."""

    root: sp.Expr
    resolvent: sp.Expr
    cube: sp.Expr

    def written_out(self) -> sp.Expr:
        return self.root.xreplace({t: self.resolvent.xreplace({c: sp.cbrt(self.cube)})})

    def latex(self) -> str:
        """The three definitions on one line, each with its rational factor taken out."""

        def tidy(expression: sp.Expr) -> str:
            factor, rest = expression.as_content_primitive(clear=True)
            inner = sp.latex(rest, order="old")
            return inner if factor == 1 else rf"{sp.latex(factor)} \left({inner}\right)"

        centre, rest = self.root.as_coeff_Add()
        root = rf"\frac{{1}}{{2}} \left({sp.latex(2 * rest, order='old')}\right)"
        if centre:
            root = f"{sp.latex(centre)} + {root}"
        return (
            rf"{root}, \quad t = {tidy(self.resolvent)}, "
            rf"\quad c = \sqrt[3]{{{tidy(self.cube)}}}"
        )


def larger_root(quadratic: sp.Poly) -> sp.Expr:
    """By completing the square.

    >>> larger_root(sp.Poly(t**2 + 2 * t - 1, t))
    -1 + sqrt(2)
    """
    lead, linear, constant = quadratic.all_coeffs()
    middle = sp.cancel(-linear / (2 * lead))
    return middle + sp.sqrt(sp.cancel(middle**2 - constant / lead))


def ferrari(quartic: sp.Poly) -> Radical:
    """The larger real root of a rational quartic that has exactly two.

    >>> found = ferrari(sp.Poly(2 * t**4 - 2 * t**2 - 10 * t + 9, t))
    >>> found.resolvent, found.cube
    (c/3 + 2/3 + 55/(3*c), 69*sqrt(69)/2 + 997/2)
    """
    monic = quartic.monic()
    centre = -monic.nth(3) / 4
    _, _, p, q, r = monic.shift(centre).all_coeffs()
    # x⁴ + px² + qx + r splits into two quadratics once t solves this cubic.
    cubic = sp.Poly(t**3 + 2 * p * t**2 + (p**2 - 4 * r) * t - q**2, t, domain=sp.QQ)
    middle = -cubic.nth(2) / 3
    _, _, linear, constant = cubic.shift(middle).all_coeffs()
    # Cardano: t = middle + (c + m/c)/3 solves it when c³ + m³/c³ = −27·constant.
    m, total = -3 * linear, -27 * constant
    discriminant = total**2 - 4 * m**3
    if q == 0 or discriminant <= 0:
        raise ValueError(f"{quartic.as_expr()} is even, or does not have exactly two real roots")
    sign = 1 if total >= 0 else -1
    cube = (abs(total) + sp.sqrt(discriminant)) / 2
    root = centre + (-sp.sign(q) * sp.sqrt(t) + sp.sqrt(-2 * p - t + 2 * abs(q) / sp.sqrt(t))) / 2
    return Radical(root, middle + sign * (c + m / c) / 3, cube)


def solves(radical: Radical, quartic: sp.Poly) -> bool:
    """Whether the radical is a root, by exact reduction, one root sign at a time."""
    u, v = sp.symbols("u v", positive=True)
    root = radical.root.xreplace({t: u**2})
    outer = [each for each in root.atoms(sp.Pow) if each.exp == sp.S.Half and each.has(u)]
    if len(outer) != 1:
        return False
    value = quartic.as_expr().xreplace({quartic.gen: root.xreplace({outer[0]: v})})
    even, odd = sp.S.Zero, sp.S.Zero
    for (power,), coefficient in sp.Poly(value, v).terms():
        part = coefficient * outer[0].base ** (power // 2)
        even, odd = (even, odd + part) if power % 2 else (even + part, odd)
    # What is left is a multiple of the resolvent cubic in t = u², and that a polynomial in c³.
    cubic = sp.numer(sp.cancel(even)).xreplace({u: sp.sqrt(t)})
    left = sp.numer(sp.cancel(cubic.xreplace({t: radical.resolvent})))
    return identical(odd, 0) and sp.expand(left.xreplace({c: sp.cbrt(radical.cube)})) == 0
