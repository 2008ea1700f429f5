"""Algebraic numbers, as roots of polynomials with whole coefficients, in FLINT's exact arithmetic.

The congestion bound is the value of a quotient N/D at a root of the numerator of its slope. This
module finds that numerator, the factor that holds the root, and the polynomial of the value.
Coefficients run from the highest power down.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from staticq_sym.certified import balls
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import Value

Coefficients = tuple[int, ...]
#: The digits to which a root is enclosed, in turn, until it is told from its neighbours.
_DIGITS_TO_TRY = (20, 200, 2000)


def slope(top: Coefficients, bottom: Coefficients) -> tuple[int, Coefficients]:
    """The numerator of (N/D)′, as a whole number times a primitive polynomial that starts positive.

    >>> slope((2, 1), (1, 1, 1))
    (-1, (2, 2, -1))
    """
    above, below = _polynomial(top), _polynomial(bottom)
    numerator = above.derivative() * below - above * below.derivative()
    primitive = _primitive(numerator)
    return int(numerator.leading_coefficient()) // primitive[0], primitive


def factors(polynomial: Coefficients) -> tuple[tuple[Coefficients, int], ...]:
    """The irreducible factors with their powers, lowest degree first.

    >>> factors((1, 0, -2, 0, 0))
    (((1, 0), 2), ((1, 0, -2), 1))
    """
    found = ((_primitive(each), int(power)) for each, power in _polynomial(polynomial).factor()[1])
    return tuple(sorted(found, key=lambda pair: (len(pair[0]), [*map(abs, pair[0])], pair[0])))


def changes_sign(polynomial: Coefficients, between: Value) -> bool:
    """Whether the values at the two ends differ in sign, or one is zero, so a root is enclosed."""
    exact = _polynomial(polynomial)
    low, high = (exact(fmpq(*end.as_integer_ratio())) for end in (between.lower, between.upper))
    return bool(low <= 0 <= high or high <= 0 <= low)


def critical_value(top: Coefficients, bottom: Coefficients, factor: Coefficients) -> Coefficients:
    """The minimal polynomial of N/D at a root of `factor`, an irreducible factor of its slope.

    The resultant of the factor and yD − N has the values at all the factor's roots as its own
    roots. They are conjugates, so it is a power of the minimal polynomial.

    >>> critical_value((2, 1), (1, 1, 1), (2, 2, -1))
    (3, 0, -4)
    """
    above, below, roots = _polynomial(top), _polynomial(bottom), _polynomial(factor)
    # Where the slope vanishes, N/D = N′/D′ = (N − N′)/(D − D′). Up to the number of servers N and
    # D follow the exponential series, so the last quotient cancels to a far smaller one.
    small_above, small_below = above - above.derivative(), below - below.derivative()
    if fmpq_poly(small_below) % fmpq_poly(roots) != 0:
        common = small_above.gcd(small_below)
        above, below = small_above // common, small_below // common
    resultant = _resultant(roots, above, below)
    return _primitive(resultant // resultant.gcd(resultant.derivative()))


def real_roots(polynomial: Coefficients, digits: int) -> list[Value]:
    """Each real root, in rising order.

    >>> real_roots((1, 0, -2), 10)
    [Value(-1.414213562, digits=10), Value(1.414213562, digits=10)]
    """
    with balls.precision(balls.bits_for(digits)):
        # Arb isolates every root, and gives the real ones an imaginary part of exactly 0.
        roots = [root for root, _ in _polynomial(polynomial).complex_roots()]
        real = sorted(balls.ends(root.real) for root in roots if root.imag.is_zero())
    return [Value(lower, upper, digits) for lower, upper in real]


def root_index(polynomial: Coefficients, enclosed: Callable[[int], Value]) -> int:
    """How many real roots lie below the one that `enclosed` gives to any number of digits.

    >>> root_index((1, 0, -2), lambda digits: real_roots((2, 0, -4), digits)[-1])
    1
    """
    for digits in _DIGITS_TO_TRY:
        value = enclosed(digits)
        met = [
            index
            for index, root in enumerate(real_roots(polynomial, digits))
            if root.lower <= value.upper and value.lower <= root.upper
        ]
        if len(met) == 1:
            return met[0]
    raise ConvergenceError("an enclosure does not single out one root of its polynomial")


def _resultant(roots: fmpz_poly, above: fmpz_poly, below: fmpz_poly) -> fmpz_poly:
    """The resultant of `roots` and y·below − above, from its values at whole numbers y.

    FLINT's resultant in one variable is far quicker than any in two.
    """
    count, degree = roots.degree() + 1, max(above.degree(), below.degree())
    points = range(-(count // 2), count - count // 2)
    values = []
    for point in points:
        level = point * below - above
        # A leading term that vanishes at this point would take a factor with it.
        lost = roots.leading_coefficient() ** (degree - level.degree())
        values.append(roots.resultant(level) * lost)
    return _interpolated(points, values)


def _interpolated(points: range, values: Sequence[fmpz]) -> fmpz_poly:
    """Newton's form. At consecutive points, a whole polynomial's divided differences are whole."""
    differences, leading = list(values), []
    for order in range(1, len(points) + 1):
        leading.append(differences[0])
        differences = [(after - before) // order for before, after in pairwise(differences)]
    total = fmpz_poly()
    for point, coefficient in zip(reversed(points), reversed(leading), strict=True):
        total = total * fmpz_poly([-point, 1]) + coefficient
    return total


def _polynomial(coefficients: Coefficients) -> fmpz_poly:
    return fmpz_poly(list(coefficients[::-1]))


def _primitive(polynomial: fmpz_poly) -> Coefficients:
    content = polynomial.content() * (1 if polynomial.leading_coefficient() > 0 else -1)
    return tuple(int(each // content) for each in reversed(polynomial.coeffs()))
