"""The real roots of polynomials up to the fourth degree, in real radicals.

For a quartic with two real roots, Ferrari's method with Cardano's formula needs one cube root, of
a real number. `sympy.roots` gives g(2) in real radicals too, in 293 characters. Here the parts that
recur get names, which brings it down to one line.

When every root of an irreducible polynomial is real, a root lies in real radicals only if square
roots suffice (Isaacs, "Solution of polynomials by real radicals", 1985). That rules out a cubic
with three real roots, and a quartic with four unless its resolvent cubic has a rational root.
"""

from dataclasses import dataclass
from itertools import product

import sympy as sp

from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import t, u
from staticq_sym.symbolic.writing import written

_SIGNS = (-1, 1)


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


def real_roots(polynomial: sp.Poly) -> list[Nested]:
    """Every real root of an irreducible rational polynomial of degree 1 to 4, in real radicals.

    A quartic with two has the larger last. The list is empty if there is no real root, or if no
    formula in real radicals exists.

    >>> [root.written_out() for root in real_roots(sp.Poly(t**3 - 2, t))]
    [2**(1/3)]
    >>> real_roots(sp.Poly(t**3 - 3 * t + 1, t))
    []
    """
    monic = polynomial.monic()
    match monic.degree():
        case 1:
            return [Nested(-monic.nth(0))]
        case 2 if monic.discriminant() > 0:
            larger = larger_root(monic)
            return [Nested(-monic.nth(1) - larger), Nested(larger)]
        case 3 if monic.discriminant() < 0:
            root, cube = _cardano(monic)
            return [Nested(root, ((u, sp.cbrt(cube)),))]
        case 2 | 3:
            return []
        case 4:
            return _quartic_roots(monic)
    raise ValueError(f"there is no general formula for degree {monic.degree()}")


def _quartic_roots(quartic: sp.Poly) -> list[Nested]:
    centre, p, q, cubic = _depressed(quartic)
    if q == 0:
        larger = larger_root(sp.Poly(t**2 + p * t + quartic.eval(centre), t))
        squares = [each for each in (-p - larger, larger) if each.is_positive]
        return [Nested(centre + sign * sp.sqrt(each)) for each in squares for sign in _SIGNS]
    rational = [root for root in cubic.ground_roots() if root > 0]
    if rational:
        roots = (_quartic_root(centre, p, q, *signs) for signs in product(_SIGNS, repeat=2))
        filled = (root.xreplace({t: max(rational)}) for root in roots)
        return [Nested(root) for root in filled if root.is_real]
    if cubic.discriminant() > 0:
        return []
    resolvent, cube = _cardano(cubic)
    names = ((t, resolvent), (u, sp.cbrt(cube)))
    return [Nested(_quartic_root(centre, p, q, -sp.sign(q), sign), names) for sign in _SIGNS]


def _depressed(quartic: sp.Poly) -> tuple[sp.Expr, sp.Expr, sp.Expr, sp.Poly]:
    """The shift that leaves x⁴ + px² + qx + r, then p, q and the resolvent cubic.

    The quartic splits into two quadratics once t solves that cubic.
    """
    monic = quartic.monic()
    centre = -monic.nth(3) / 4
    _, _, p, q, r = monic.shift(centre).all_coeffs()
    return centre, p, q, sp.Poly(t**3 + 2 * p * t**2 + (p**2 - 4 * r) * t - q**2, t, domain=sp.QQ)


def _quartic_root(centre: sp.Expr, p: sp.Expr, q: sp.Expr, half: int, sign: int) -> sp.Expr:
    """`half` picks one of the two quadratics, and `sign` one of its roots."""
    spread = sp.sqrt(-2 * p - t - 2 * half * q / sp.sqrt(t))
    return centre + (half * sp.sqrt(t) + sign * spread) / 2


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
