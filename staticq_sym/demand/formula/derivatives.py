"""Enclose a formula with its first two derivatives, by the chain rule in ball arithmetic."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce

from flint import arb, ctx

from staticq_sym.certified.balls import ball, precision
from staticq_sym.demand.formula.reading import Formula, Operation

#: A value, its slope and its second derivative.
Jet = tuple[arb, arb, arb]

BITS = 256
_PRECISIONS = BITS, 1024, 4096, 16384
_RIGHT_BITS = 100
_ZERO, _ONE, _NAN = arb(0), arb(1), arb.nan()
_UNDEFINED = _NAN, _NAN, _NAN


def _gauss(x: arb) -> arb:
    return 2 * (-x * x).exp() / arb.pi().sqrt()


#: For y = f(x): f′ from x and y, and f″ from x, y and s = f′.
_RULES: dict[str, tuple[Callable[[arb, arb], arb], Callable[[arb, arb, arb], arb]]] = {
    "exp": (lambda x, y: y, lambda x, y, s: y),
    "log": (lambda x, y: 1 / x, lambda x, y, s: -s * s),
    "sin": (lambda x, y: x.cos(), lambda x, y, s: -y),
    "cos": (lambda x, y: -x.sin(), lambda x, y, s: -y),
    "tan": (lambda x, y: 1 + y * y, lambda x, y, s: 2 * y * s),
    "cot": (lambda x, y: -1 - y * y, lambda x, y, s: -2 * y * s),
    "asin": (lambda x, y: (1 - x * x).rsqrt(), lambda x, y, s: x * s * s * s),
    "acos": (lambda x, y: -(1 - x * x).rsqrt(), lambda x, y, s: x * s * s * s),
    "atan": (lambda x, y: 1 / (1 + x * x), lambda x, y, s: -2 * x * s * s),
    "sinh": (lambda x, y: x.cosh(), lambda x, y, s: y),
    "cosh": (lambda x, y: x.sinh(), lambda x, y, s: y),
    "tanh": (lambda x, y: x.sech() * x.sech(), lambda x, y, s: -2 * y * s),
    "asinh": (lambda x, y: (1 + x * x).rsqrt(), lambda x, y, s: -x * s * s * s),
    "acosh": (lambda x, y: (x * x - 1).rsqrt(), lambda x, y, s: -x * s * s * s),
    "atanh": (lambda x, y: 1 / (1 - x * x), lambda x, y, s: 2 * x * s * s),
    "erf": (lambda x, y: _gauss(x), lambda x, y, s: -2 * x * s),
    "erfc": (lambda x, y: -_gauss(x), lambda x, y, s: -2 * x * s),
    "erfinv": (lambda x, y: 1 / _gauss(y), lambda x, y, s: 2 * y * s * s),
    "erfcinv": (lambda x, y: -1 / _gauss(y), lambda x, y, s: 2 * y * s * s),
}
#: What an operation costs beside a sum, roughly.
_COSTS = {"erfinv": 40, "erfcinv": 40, "erf": 4, "erfc": 4}


class Undecided(Exception):
    """The formula may change from one piece to another within the ball."""


class Exhausted(Exception):
    """The work that was allowed is used up."""


class Work:
    """A count of operations that runs out. A unit takes a few microseconds."""

    def __init__(self, allowed: float) -> None:
        self.left = allowed

    def spend(self, units: float) -> None:
        self.left -= units
        if self.left < 0:
            raise Exhausted


def over(formula: Formula, rates: arb, work: Work) -> tuple[Jet, dict[int, bool]]:
    """The formula on a ball of rates, at the caller's precision, and how each "if" went."""
    choices: dict[int, bool] = {}
    weight = (ctx.prec / BITS + 3) ** 1.5 / 8

    def is_negative(index: int, test: Jet) -> bool:
        if not (test[0] < 0 or test[0] >= 0):
            raise Undecided
        choices[index] = test[0] < 0
        return choices[index]

    def counted(operation: Operation, inputs: list[Jet]) -> Jet:
        work.spend(weight * _COSTS.get(operation.name, len(inputs) / 2 + 0.3))
        return (rates, _ONE, _ZERO) if operation.name == "rate" else apply(operation, inputs)

    return formula.run(counted, is_negative), choices


def at(formula: Formula, rate: Fraction, work: Work) -> Jet | None:
    """The formula at a rate, to 30 digits however much cancels; None if it has no such value.

    It is taken 1e-30 of the rate lower, which steps off a joint, an end of its domain or a 0/0.

    >>> import sympy
    >>> from staticq_sym.demand.formula.reading import read_formula
    >>> x = sympy.Symbol("x")
    >>> float(at(read_formula((1 - sympy.cos(x)) / x**2), Fraction(1, 10**200), Work(1e4))[0])
    0.5
    """
    for bits in _PRECISIONS:
        with precision(bits):
            point = ball(rate) * (1 - arb(2) ** -_RIGHT_BITS)
            try:
                jet, _ = over(formula, point, work)
            except Undecided:
                continue
            value, slope, bend = jet[0], point * jet[1], point * point * jet[2]
            size = abs(value.mid()) + abs(slope.mid()) + arb(2) ** -2000
            error = value.rad() + slope.rad() + bend.rad()
            if all(each.is_finite() for each in jet) and error * 2**_RIGHT_BITS <= size:
                return jet
    return None


def apply(operation: Operation, inputs: list[Jet]) -> Jet:
    """One operation, other than the rate itself."""
    name = operation.name
    if name == "number":
        return ball(operation.value), _ZERO, _ZERO
    if name == "point":
        return _ONE, _ZERO, _ZERO
    if name == "constant":
        digits = ctx.prec // 3
        return arb(str(operation.value.evalf(digits + 5)), f"1e-{digits}"), _ZERO, _ZERO
    if name in ("add", "mul"):
        return reduce(_sum if name == "add" else _product, inputs)
    if name == "minus":
        (a, b, c), (d, e, f) = inputs
        return a - d, b - e, c - f
    if name == "undefined" or not all(each[0].is_finite() for each in inputs):
        return _UNDEFINED
    return _power(*inputs) if name == "pow" else _function(name, *inputs)


def _sum(f: Jet, g: Jet) -> Jet:
    return f[0] + g[0], f[1] + g[1], f[2] + g[2]


def _product(f: Jet, g: Jet) -> Jet:
    return f[0] * g[0], f[1] * g[0] + f[0] * g[1], f[2] * g[0] + 2 * f[1] * g[1] + f[0] * g[2]


def _is_constant(f: Jet) -> bool:
    return bool(f[1].is_zero() and f[2].is_zero())


def _chain(value: arb, slope: arb, bend: arb, inner: Jet) -> Jet:
    if _is_constant(inner):
        return value, _ZERO, _ZERO
    return value, slope * inner[1], bend * inner[1] * inner[1] + slope * inner[2]


def _function(name: str, inner: Jet) -> Jet:
    x, (first, second) = inner[0], _RULES[name]
    y = getattr(x, name)()
    slope = first(x, y)
    return _chain(y, slope, second(x, y, slope), inner)


def _power(base: Jet, exponent: Jet) -> Jet:
    if not _is_constant(exponent):
        return _function("exp", _product(exponent, _function("log", base)))
    x, n = base[0], exponent[0]
    if n.is_zero() or n == 1:
        return base if n == 1 else (_ONE, _ZERO, _ZERO)
    return _chain(_raised(x, n), n * _raised(x, n - 1), n * (n - 1) * _raised(x, n - 2), base)


def _raised(x: arb, n: arb) -> arb:
    if n.is_zero():
        return _ONE
    # Arb's power of a ball around 0 is not finite, even for a square.
    if x.contains(0) and n.is_integer() and n > 0:
        return arb(0, (x.abs_upper() ** n).abs_upper())
    return x**n
