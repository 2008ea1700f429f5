"""Tidy quotients: no fraction inside a fraction, and no factor both above and below the bar.

A chain's weights are products of its rates. Multiplied out, 200 states in three symbols make tens
of thousands of terms, so products stay products here, and a sum of them becomes one more factor.
Whatever is not arithmetic, such as exp(x) or p(λ), is treated as a symbol.
"""

import math
import random
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from itertools import product
from typing import Any

import sympy as sp
from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx, nmod_poly

#: A rate is factored, and a shared factor is cancelled, if it multiplies out to this many terms.
_RATE_TERMS, MAX_TERMS = 200, 20_000
#: The largest prime that fits a machine word everywhere: in the browser a word has 32 bits.
_PRIME = 2**32 - 5


@dataclass(frozen=True)
class Factored:
    """A fraction times whole powers of polynomials that have whole coefficients.

    >>> x, y = sp.symbols("x y")
    >>> (Factored.of(1 - y**2 / x**2) / Factored.of(2 * x + 2 * y)).tidy()
    (x - y)/(2*x**2)
    """

    number: fmpq
    powers: dict[sp.Expr, int] = field(default_factory=dict)

    @classmethod
    @lru_cache(4096)
    def of(cls, expression: sp.Expr | int) -> "Factored":
        """An expression with no float in it, in irreducible factors."""
        expression = sp.S(expression)
        if expression.is_Rational:
            return cls(fmpq(expression.p, expression.q))
        if expression.is_Mul:
            return reduce(cls.__mul__, map(cls.of, expression.args))
        if expression.is_Pow and expression.exp.is_Integer:
            return cls.of(expression.base) ** int(expression.exp)
        top, bottom = expression.as_numer_denom()
        if bottom != 1 and (expression.is_Add or expression.is_Pow):
            return cls.of(top) / cls.of(bottom)
        ring = _Ring(top) if expression.is_Add else None
        if ring and (polynomial := ring.expanded(top, _RATE_TERMS)) is not None:
            return ring.factored(*polynomial.factor())
        return cls(fmpq(1), {expression: 1})

    def __mul__(self, other: "Factored") -> "Factored":
        powers = dict(self.powers)
        for factor, power in other.powers.items():
            powers[factor] = powers.get(factor, 0) + power
            if not powers[factor]:
                del powers[factor]
        return Factored(self.number * other.number, powers)

    def __pow__(self, exponent: int) -> "Factored":
        powers = {factor: power * exponent for factor, power in self.powers.items() if exponent}
        return Factored(self.number**exponent, powers)

    def __truediv__(self, other: "Factored") -> "Factored":
        return self * other**-1

    def expression(self) -> sp.Expr:
        number = sp.Rational.from_coprime_ints(int(self.number.p), int(self.number.q))
        if not self.powers:
            return number
        return sp.Mul(number, *(each if n == 1 else each**n for each, n in self.powers.items()))

    def tidy(self) -> sp.Expr:
        """As one fraction in lowest terms."""
        found = self
        while smaller := found._cancelled():
            found = smaller
        return found.expression()

    def _cancelled(self) -> "Factored | None":
        above = [factor for factor, power in self.powers.items() if power > 0]
        below = [factor for factor, power in self.powers.items() if power < 0]
        for top, bottom in product(above, below):
            if parts := _split(top, bottom):
                rest = {each: n for each, n in self.powers.items() if each not in (top, bottom)}
                both = parts[0] ** self.powers[top] * parts[1] ** self.powers[bottom]
                return Factored(self.number, rest) * both
        return None


def summed(terms: Iterable[Factored]) -> Factored:
    """What the terms share, their denominators included, times the sum of what is left.

    >>> x = sp.Symbol("x")
    >>> summed(Factored.of(each) for each in (x, x**2 / 2, 1 / (x + 1) * x)).tidy()
    x*(x**2 + 3*x + 4)/(2*(x + 1))
    """
    terms = [term for term in terms if term.number]
    if not terms:
        return Factored(fmpq(0))
    factors = dict.fromkeys(factor for term in terms for factor in term.powers)
    if not factors:
        return Factored(sum(term.number for term in terms))
    least = {factor: min(term.powers.get(factor, 0) for term in terms) for factor in factors}
    shared = Factored(
        reduce(fmpq.gcd, (abs(term.number) for term in terms)),
        {factor: power for factor, power in least.items() if power},
    )
    inverse = shared**-1
    rest = sp.Add(*((term * inverse).expression() for term in terms))
    if not rest.is_Add:
        return shared * Factored.of(rest)
    # Multiplying out helps only if it gives no more terms, or shows a number that they share.
    ring = _Ring(rest)
    polynomial = ring.expanded(rest, max(len(terms), _RATE_TERMS))
    if polynomial is not None and (len(polynomial) <= len(terms) or polynomial.content() != 1):
        return shared * ring.factored(*polynomial.factor_squarefree())
    content, rest = rest.primitive()  # Like terms that merged may share a number anew.
    return shared * Factored(fmpq(content.p, content.q), {rest: 1})


class _Ring:
    """FLINT's polynomials in the symbols of some expressions."""

    def __init__(self, *expressions: sp.Expr) -> None:
        self.symbols = sorted(_symbols(expressions), key=sp.default_sort_key)
        self.context = fmpz_mpoly_ctx.get(("x", len(self.symbols)))
        self.known = dict(zip(self.symbols, self.context.gens(), strict=True))

    def expanded(self, expression: sp.Expr, most: int) -> fmpz_mpoly | None:
        """Multiplied out, or None once that takes more than `most` terms."""
        if expression.is_Integer:
            return self.context.constant(expression.p)
        if expression in self.known:
            return self.known[expression]
        if expression.is_Pow:
            base, power = self.expanded(expression.base, most), int(expression.exp)
            is_short = base is not None and math.comb(len(base) + power - 1, power) <= most
            return base**power if base is not None and is_short else None
        found = self.context.constant(0 if expression.is_Add else 1)
        for part in expression.args:
            if (each := self.expanded(part, most)) is None:
                return None
            found = found + each if expression.is_Add else found * each
            if len(found) > most:
                return None
        self.known[expression] = found
        return found

    def factored(self, number: Any, factors: list[tuple[fmpz_mpoly, int]]) -> Factored:
        """FLINT starts each factor with a plus. Here 10 − x stays so, and is not −(x − 10)."""
        found = Factored(fmpq(number))
        for factor, power in factors:
            if found.number < 0 and power % 2 and min(factor.coeffs()) < 0:
                found, factor = Factored(-found.number, found.powers), -factor
            terms = (
                sp.Mul(int(size), *map(pow, self.symbols, map(int, powers)))
                for powers, size in factor.terms()
            )
            found *= Factored(fmpq(1), {sp.Add(*terms): int(power)})
        return found


def _is_arithmetic(expression: sp.Expr) -> bool:
    is_power = expression.is_Pow and expression.exp.is_Integer and expression.exp.p > 0
    return bool(expression.is_Add or expression.is_Mul or is_power)


def _symbols(expressions: Iterable[sp.Expr]) -> set[sp.Expr]:
    level, found = set(expressions), set()
    while level:
        sums_and_products = set(filter(_is_arithmetic, level))
        found |= level - sums_and_products
        level = {part for each in sums_and_products for part in each.args}
    return {each for each in found if not each.is_Integer}


@lru_cache(4096)
def _split(first: sp.Expr, second: sp.Expr) -> tuple[Factored, Factored] | None:
    """Two polynomials, each with the factor that they share taken out, if they share one."""
    if _on_a_line(first).gcd(_on_a_line(second)).degree() < 1:
        return None
    ring = _Ring(first, second)
    one, other = ring.expanded(first, MAX_TERMS), ring.expanded(second, MAX_TERMS)
    if one is None or other is None or (shared := one.gcd(other)).is_constant():
        return None
    common, *rests = (
        ring.factored(*each.factor_squarefree()) for each in (shared, one / shared, other / shared)
    )
    return common * rests[0], common * rests[1]


@lru_cache(4096)
def _on_a_line(polynomial: sp.Expr) -> nmod_poly:
    """With each symbol some a + bt, modulo a prime. A shared factor survives, and is found fast."""
    if polynomial.is_Integer:
        return nmod_poly([polynomial.p % _PRIME], _PRIME)
    if not _is_arithmetic(polynomial):
        draw = random.Random(sp.srepr(polynomial))
        return nmod_poly([draw.randrange(_PRIME), draw.randrange(_PRIME)], _PRIME)
    if polynomial.is_Pow:
        return _on_a_line(polynomial.base) ** int(polynomial.exp)
    parts = map(_on_a_line, polynomial.args)
    return reduce(nmod_poly.__add__ if polynomial.is_Add else nmod_poly.__mul__, parts)
