"""Decide identities and signs by polynomial normal forms, since `simplify` can miss a zero.

Each test is sound one way: True is a proof, and False says only that none was found. Denominators
are taken to be nonzero, bases of symbolic powers positive, and sums to have no fewer than 0 terms.
"""

from collections.abc import Mapping
from functools import cache, lru_cache

import sympy as sp

_SUM_INDEX, _PRODUCT_INDEX = sp.symbols("m_sum m_product", integer=True)

Limits = tuple[sp.Symbol, sp.Expr | int, sp.Expr | int]
Point = Mapping[sp.Expr, sp.Expr | int]


@lru_cache
def identical(left: sp.Expr | int, right: sp.Expr | int) -> bool:
    """Whether two expressions are shown equal for every value of their symbols.

    >>> x, n = sp.symbols("x n", positive=True)
    >>> identical(x ** (n + 1) / sp.factorial(n + 1) * (n + 1), x * x**n / sp.factorial(n))
    True
    """
    return not _polynomials(_canonical(sp.S(left) - right))[0]


def nonnegative(expression: sp.Expr) -> bool:
    """Whether a rational function of nonnegative symbols has coefficients of one sign only.

    >>> x = sp.Symbol("x", nonnegative=True)
    >>> nonnegative(1 - 1 / (1 + x)), nonnegative(1 - x)
    (True, False)
    """
    if not all(symbol.is_nonnegative for symbol in expression.free_symbols):
        return False
    if not expression.is_rational_function():
        return False
    top, bottom = _polynomials(expression)
    if not top:
        return True
    top, bottom = top.cancel(bottom)
    return len({coefficient > 0 for coefficient in (*top.coeffs(), *bottom.coeffs())}) == 1


@lru_cache(typed=True)
def closed_sum(polynomial: sp.Expr | int, limits: Limits, ratio: sp.Expr | int = 1) -> sp.Expr:
    """The sum of p(j)·ratioʲ for a polynomial p. A symbolic ratio must not be 1.

    We find q such that q(j)·ratioʲ grows by one term at each step, and check that it does.

    >>> j, n = sp.symbols("j n")
    >>> sp.factor(closed_sum(j, (j, 1, n)))
    n*(n + 1)/2
    """
    index, first, last = limits
    term, ratio = sp.S(polynomial), sp.S(ratio)
    coefficients = sp.Poly(term, index).all_coeffs()[::-1]
    lift = 1 if ratio == 1 else 0
    found: dict[int, sp.Expr] = {}
    # Match powers of j in ratio·q(j + 1) − q(j) = p(j), from the highest down.
    for power in reversed(range(len(coefficients))):
        known = sum(sp.binomial(higher, power) * each for higher, each in found.items())
        pivot = power + 1 if lift else ratio - 1
        found[power + lift] = (coefficients[power] - ratio * known) / pivot

    def q(at: sp.Expr) -> sp.Expr:
        return sp.Add(*(each * at**power for power, each in found.items()))

    if not identical(ratio * q(index + 1) - q(index), term):
        raise ArithmeticError(f"the induction step fails for the sum of {term}")
    return q(sp.S(last) + 1) * ratio ** (last + 1) - q(sp.S(first)) * ratio**first


def evaluate(expression: sp.Expr, point: Point) -> sp.Expr:
    """The exact value at a point, with sums and products written out. An empty sum is 0.

    >>> j, n = sp.symbols("j n")
    >>> evaluate(sp.Sum(1 / j, (j, 1, n)), {n: 3})
    11/6
    """
    if expression in point:
        return sp.S(point[expression])
    if isinstance(expression, sp.Sum | sp.Product):
        *inner, (index, first, last) = expression.limits
        term = expression.func(expression.function, *inner) if inner else expression.function
        indices = range(evaluate(first, point), evaluate(last, point) + 1)
        terms = (evaluate(term, {**point, index: each}) for each in indices)
        return sp.Add(*terms) if isinstance(expression, sp.Sum) else sp.Mul(*terms)
    if not expression.args or isinstance(expression, sp.IndexedBase):
        return expression
    result = expression.func(*(evaluate(part, point) for part in expression.args))
    return sp.S(point.get(result, result))


def _polynomials(expression: sp.Expr) -> tuple[sp.polys.rings.PolyElement, ...]:
    """Numerator and denominator, with whatever is not rational taken as a further variable."""
    variables: dict[sp.Expr, sp.Symbol] = {}

    def variable(node: sp.Expr) -> sp.Expr:
        # Every symbol is renamed, so none can clash. Reused names let SymPy reuse its work.
        return variables.setdefault(node, sp.Symbol(f"x{len(variables)}"))

    @cache
    def rational(node: sp.Expr) -> sp.Expr:
        if node.is_Rational:
            return node
        if node.is_Add or node.is_Mul:
            return node.func(*map(rational, node.args))
        if not node.is_Pow:
            return variable(node)
        result = sp.S.One
        for part in sp.Add.make_args(sp.expand(node.exp)):
            times, power = part.as_coeff_Mul()
            if not times.is_Integer:
                result *= variable(sp.Tuple(node.base, part))
            elif power == 1:
                result *= rational(node.base) ** times
            else:
                for base, count in node.base.as_powers_dict().items():
                    whole, rest = (count, 1) if sp.S(count).is_Integer else (1, count)
                    result *= variable(sp.Tuple(base, power * rest)) ** (times * whole)
        return result

    parts = rational(expression).as_numer_denom()
    ring = sp.ring(list(variables.values()) or [variable(sp.S.One)], sp.QQ)[0]
    top, bottom = map(ring.from_expr, parts)
    if not bottom:
        raise ZeroDivisionError(f"{expression} divides by zero")
    return top, bottom


@lru_cache(maxsize=4096)
def _canonical(node: sp.Expr) -> sp.Expr:
    """Move whole numbers out of factorials and out of the limits of sums and products."""
    if isinstance(node, sp.Sum):
        return _canonical_sum(node)
    if isinstance(node, sp.Product):
        ((index, first, last),) = node.limits
        if last - first == -1:
            return sp.S.One
        offset, last = last.as_coeff_Add()
        factor = sp.Lambda(index, node.function)
        added, removed = _between(last, offset)
        core = sp.Product(factor(_PRODUCT_INDEX), (_PRODUCT_INDEX, first, last))
        return core * sp.Mul(*map(factor, added)) / sp.Mul(*map(factor, removed))
    if isinstance(node, sp.factorial):
        offset, core = node.args[0].as_coeff_Add()
        added, removed = _between(core, offset)
        return sp.factorial(core) * sp.Mul(*added) / sp.Mul(*removed)
    if node.is_Add or node.is_Mul or node.is_Pow:
        return node.func(*map(_canonical, node.args))
    return node


def _canonical_sum(node: sp.Sum) -> sp.Expr:
    if len(node.limits) > 1:
        return node
    ((index, first, last),) = node.limits
    factors = sp.Mul.make_args(node.function)
    ratio = sp.Mul(*(each.base for each in factors if each.is_Pow and each.exp == index))
    polynomial = node.function / ratio**index
    if polynomial.is_polynomial(index) and not ratio.has(index) and last != sp.oo:
        return _canonical(closed_sum(polynomial, (index, first, last), ratio))
    # Shift the index so that a factorial or a product in the term ends at it, and start from 0.
    anchors = [each.args[0] for each in node.function.atoms(sp.factorial)]
    anchors += [each.limits[0][2] for each in node.function.atoms(sp.Product)]
    shift = min((each - index for each in anchors if (each - index).is_Integer), default=0)
    first, last = first + shift, last + shift
    if not first.is_Integer:
        return node

    def term(at: sp.Expr) -> sp.Expr:
        return _canonical(node.function.xreplace({index: at - shift}))

    offset, last = (0, last) if last == sp.oo else last.as_coeff_Add()
    (added, removed), (skipped, early) = _between(last, offset), _between(sp.S.NegativeOne, first)
    loose = sp.Add(*map(term, added + early)) - sp.Add(*map(term, removed + skipped))
    general = sp.expand_power_exp(term(_SUM_INDEX))
    constant, general = general.as_independent(_SUM_INDEX, as_Add=False)
    return constant * sp.Sum(general, (_SUM_INDEX, 0, last)) + loose


def _between(end: sp.Expr, offset: int) -> tuple[list[sp.Expr], list[sp.Expr]]:
    """The indices gained, and those lost, when a range's last index moves on by `offset`."""
    gained = [end + step for step in range(1, offset + 1)]
    return gained, [end - step for step in range(-offset)]
