"""Prove by algebra that a smooth price p(λ) is regular, or has a monotone hazard rate.

Both say that k·p′ + λp″ ≤ 0: the revenue is concave if it holds with k = 2, and the price is
concave in log λ if it holds with k = 1. Two kinds of formula are decided. For a ratio of
polynomials, Descartes' rule of signs is applied to ever shorter intervals. For a sum of powers of
λ and a logarithm, each term is looked at alone. Any other formula, or one too long, is left open.
"""

from collections import deque
from contextlib import suppress
from fractions import Fraction
from functools import reduce

from flint import arb, fmpq, fmpq_poly

from staticq_sym.certified.balls import ball, precision
from staticq_sym.demand.formula.derivatives import BITS, Exhausted, Work, apply
from staticq_sym.demand.formula.reading import Formula, Operation

REGULAR, MONOTONE_HAZARD = 2, 1
_MOST_TERMS = 500
_MOST_BITS = 2_000_000

Ratio = tuple[fmpq_poly, fmpq_poly]
#: The coefficient of each power of λ, and under None that of log λ.
Terms = dict[Fraction | None, arb]


class _OtherKind(Exception):
    """The formula is not of the kind that is being tried."""


def prove(price: Formula, low: Fraction, high: Fraction, k: int, work: Work) -> bool | Fraction:
    """True if the inequality is proved; a rate at which it fails; or False if it is left open.

    From `low` = 0, it is also proved that the revenue tends to 0 with the rate.

    >>> import sympy
    >>> from staticq_sym.demand.formula.reading import read_formula
    >>> pareto = read_formula(1 / sympy.sqrt(sympy.Symbol("x")))
    >>> [prove(pareto, Fraction(0), Fraction(1), k, Work(1e4)) for k in (REGULAR, MONOTONE_HAZARD)]
    [True, False]
    """
    with suppress(_OtherKind, Exhausted), precision(BITS):
        terms = price.run(lambda operation, inputs: _terms(price, operation, inputs, work))
        if all(_term_holds(power, factor, low, k) for power, factor in terms.items()):
            return True
    with suppress(_OtherKind, Exhausted):
        top, bottom = price.run(lambda operation, inputs: _ratio(operation, inputs, work))
        return _ratio_holds(top, bottom, low, high, k, work)
    return False


def _term_holds(power: Fraction | None, factor: arb, low: Fraction, k: int) -> bool:
    if not factor.is_finite():
        return False
    if power is None:
        return bool((k - 1) * factor <= 0)
    return bool(factor * ball(power * (power + k - 1)) <= 0) and (low > 0 or power > -1)


def _terms(price: Formula, operation: Operation, inputs: list[Terms], work: Work) -> Terms:
    name, zero = operation.name, Fraction(0)
    work.spend(1 + sum(map(len, inputs)))
    if name == "rate":
        return {Fraction(1): arb(1)}
    if all(set(each) == {zero} for each in inputs):
        return {zero: apply(operation, [(each[zero], arb(0), arb(0)) for each in inputs])[0]}
    if name == "add":
        return _collect([term for each in inputs for term in each.items()])
    if name == "mul":
        return reduce(_times, inputs)
    (power, factor), *others = inputs[0].items()
    if others or power is None or not factor > 0:
        raise _OtherKind
    if name == "log":
        return {zero: factor.log(), None: ball(power)}
    exponent = price.operations[operation.inputs[-1]]
    if name == "pow" and exponent.name == "number" and power.denominator.bit_length() < BITS:
        return {power * exponent.value: factor ** ball(exponent.value)}
    raise _OtherKind


def _collect(terms: list[tuple[Fraction | None, arb]]) -> Terms:
    total: Terms = {}
    for power, factor in terms:
        total[power] = total.get(power, 0) + factor
    return total


def _times(first: Terms, second: Terms) -> Terms:
    def power(a: Fraction | None, b: Fraction | None) -> Fraction | None:
        if a is not None and b is not None:
            return a + b
        if 0 not in (a, b):
            raise _OtherKind
        return None

    if len(first) * len(second) > _MOST_TERMS:
        raise _OtherKind
    return _collect([(power(a, b), c * d) for a, c in first.items() for b, d in second.items()])


def _size(polynomial: fmpq_poly) -> int:
    """The bits that it takes to write down."""
    height = polynomial.numer().height_bits() + polynomial.denom().bit_length()
    return int(polynomial.length() * (height + 8))


def _ratio(operation: Operation, inputs: list[Ratio], work: Work) -> Ratio:
    one = fmpq_poly([1])

    def lowest(top: fmpq_poly, bottom: fmpq_poly) -> Ratio:
        size = _size(top) + _size(bottom)
        if size > _MOST_BITS or bottom.is_zero():
            raise _OtherKind
        work.spend(2 + size / 1000)
        common = top.gcd(bottom)
        return top // common, bottom // common

    if operation.name == "rate":
        return fmpq_poly([0, 1]), one
    if operation.name == "number":
        return fmpq_poly([_exact(operation.value)]), one
    if operation.name == "add":
        return reduce(lambda f, g: lowest(f[0] * g[1] + g[0] * f[1], f[1] * g[1]), inputs)
    if operation.name == "mul":
        return reduce(lambda f, g: lowest(f[0] * g[0], f[1] * g[1]), inputs)
    if operation.name == "pow":
        base, (top, bottom) = inputs
        if max(top.degree(), bottom.degree()) <= 0 and (exponent := top(0) / bottom(0)).q == 1:
            n = int(exponent.p)
            if n * n * max(map(_size, base)) <= _MOST_BITS:
                return lowest(*(each ** abs(n) for each in (base if n > 0 else base[::-1])))
    raise _OtherKind


def _exact(number: Fraction) -> fmpq:
    return fmpq(number.numerator, number.denominator)


def _ratio_holds(
    top: fmpq_poly, bottom: fmpq_poly, low: Fraction, high: Fraction, k: int, work: Work
) -> bool | Fraction:
    rate, sign = fmpq_poly([0, 1]), bottom(_exact(low))
    if sign == 0 or bottom(_exact(high)) == 0:
        return False
    # p′ = slope/bottom², and k·p′ + λp″ = bend/bottom³.
    slope = top.derivative() * bottom - top * bottom.derivative()
    bend = (k * slope + rate * slope.derivative()) * bottom - 2 * rate * slope * bottom.derivative()
    work.spend(_size(bend) / 1000)
    # Only a factor of odd multiplicity changes sign.
    odd, factors = bend.factor_squarefree()
    for factor, multiplicity in factors:
        odd *= factor if multiplicity % 2 else 1
    parts = deque([(low, high)])
    while parts:
        start, end = parts.popleft()
        middle = (start + end) / 2
        if sign * bottom(_exact(middle)) <= 0:
            return False
        if sign * bend(_exact(middle)) > 0:
            return middle
        wanted = sign * bottom, fmpq_poly(-sign * odd)
        if not all(_plainly_positive(each, start, end, work) for each in wanted) or (
            bottom(_exact(end)) == 0
        ):
            parts += [(start, middle), (middle, end)]
    return True


def _plainly_positive(polynomial: fmpq_poly, start: Fraction, end: Fraction, work: Work) -> bool:
    """Whether no coefficient is negative, once the interval is mapped to the positive numbers."""
    bits = sum(each.numerator.bit_length() + each.denominator.bit_length() for each in (start, end))
    work.spend(20 + (_size(polynomial) + polynomial.length() ** 2 * bits) / 300)
    unit = polynomial(fmpq_poly([_exact(start), _exact(end - start)])).numer()
    mapped = fmpq_poly(unit.coeffs()[::-1])(fmpq_poly([1, 1]))
    return all(each >= 0 for each in mapped.numer().coeffs())
