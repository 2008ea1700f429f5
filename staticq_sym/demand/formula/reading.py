"""Copy a user's SymPy expression into a flat list of operations.

SymPy is asked nothing about the expression: it is only walked, once and without recursion. So no
expression can make it run for long, however deep it is or however often it repeats its parts.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

import sympy as sp

from staticq_sym.core.errors import InputError

MAX_OPERATIONS = 2000
_MOST_BITS = 10_000
_PRINTED_PARTS = 200
_FUNCTIONS = (
    *(sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.cot, sp.asin, sp.acos, sp.atan),
    *(sp.sinh, sp.cosh, sp.tanh, sp.asinh, sp.acosh, sp.atanh),
    *(sp.erf, sp.erfc, sp.erfinv, sp.erfcinv),
)
_PLAIN = {sp.Add: "add", sp.Mul: "mul", sp.Pow: "pow", sp.UnevaluatedExpr: "same", sp.ITE: "if"}
_PLAIN |= {function: function.__name__ for function in _FUNCTIONS}

T = TypeVar("T")


@dataclass(frozen=True)
class Operation:
    """`name` applied to the results of earlier operations, which `inputs` gives by position.

    "rate", "number" and "constant" (such as π) have no inputs, and the last two have a `value`.
    "if" is its second input where its first is negative, and otherwise its third. "point" is
    the condition that the rate is its `value`; it counts as false, and is checked apart.
    """

    name: str
    inputs: tuple[int, ...] = ()
    value: Any = None


@dataclass(frozen=True)
class Formula:
    """A function of the rate. `rounded` says that it was written with floats."""

    operations: tuple[Operation, ...]
    result: int
    rounded: bool

    @property
    def is_smooth(self) -> bool:
        """Whether it was written in one piece."""
        return all(operation.name != "if" for operation in self.operations)

    def run(
        self,
        apply: Callable[[Operation, list[T]], T],
        is_negative: Callable[[int, T], bool] | None = None,
    ) -> T:
        """The result in any arithmetic. `is_negative` hears each "if" on the way, and its test."""
        values: dict[int, T] = {}
        chosen: dict[int, int] = {}
        stack = [self.result]
        while stack:
            index = stack.pop()
            if index in values:
                continue
            operation = self.operations[index]
            needed = operation.inputs
            if operation.name == "if" and is_negative:
                if needed[0] in values and index not in chosen:
                    chosen[index] = needed[1 if is_negative(index, values[needed[0]]) else 2]
                needed = (chosen.get(index, needed[0]),)
            if missing := [each for each in needed if each not in values]:
                stack += [index, *missing]
            elif operation.name in ("if", "same"):
                values[index] = values[needed[0]]
            else:
                values[index] = apply(operation, [values[each] for each in needed])
        return values[self.result]

    def along(self, choices: Mapping[int, bool]) -> "Formula":
        """The smooth formula that is left when each "if" goes as `choices` says."""
        operations = list(self.operations)
        for index, negative in choices.items():
            operations[index] = Operation("same", (operations[index].inputs[1 if negative else 2],))
        return replace(self, operations=tuple(operations))

    def at_points(self) -> Iterator[tuple[Fraction, "Formula"]]:
        """Each single rate that has a piece of its own, and the formula that holds there."""
        true = Operation("number", value=Fraction(-1))
        for point in dict.fromkeys(each for each in self.operations if each.name == "point"):
            operations = tuple(true if each == point else each for each in self.operations)
            yield point.value, replace(self, operations=operations)

    def times_rate(self) -> "Formula":
        """The revenue at this price. Powers of the rate are cancelled, which tightens intervals."""
        new = _Builder(list(self.operations))
        rate, index = new.add("rate"), self.result
        while self.operations[index].name == "same":
            (index,) = self.operations[index].inputs

        def parts(index: int, name: str) -> tuple[int, ...]:
            return (
                self.operations[index].inputs if self.operations[index].name == name else (index,)
            )

        terms = []
        for term in parts(index, "add"):
            power, others = Fraction(1), []
            for factor in parts(term, "mul"):
                base, *exponent = (self.operations[each] for each in parts(factor, "pow"))
                if base.name == "rate" and all(each.name == "number" for each in exponent):
                    power += exponent[0].value if exponent else 1
                else:
                    others.append(factor)
            terms.append(new.add("mul", *others, new.add("pow", rate, new.number(power))))
        result = new.add("add", *terms)
        return Formula(tuple(new.operations), result, self.rounded)


def read_formula(price: sp.Expr) -> Formula:
    """The formula of an expression in at most one symbol.

    >>> [each.name for each in read_formula(sp.log(sp.Symbol("x"))).operations]
    ['rate', 'log']
    """
    new, rounded, size = _Builder([]), False, 0
    symbols: set[sp.Symbol] = set()
    # Parts are known by identity, because even hashing an expression recurses.
    done: dict[int, int] = {}
    stack = [(price, _inputs(price), False)]
    while stack:
        part, inputs, ready = stack.pop()
        if id(part) in done:
            continue
        if not ready:
            size += max(len(inputs) - 1, bool(inputs))
            if size > MAX_OPERATIONS:
                raise refuse(price, f"must have at most {MAX_OPERATIONS:,} operations")
            if rule := _objection(part):
                raise refuse(price, rule)
            stack += [(part, inputs, True), *((each, _inputs(each), False) for each in inputs)]
            continue
        rounded |= isinstance(part, sp.Float)
        if isinstance(part, sp.Symbol):
            symbols.add(part)
        done[id(part)] = new.translate(part, [done[id(each)] for each in inputs])
    names = sorted(symbol.name for symbol in symbols)
    if len(set(names)) > 1:
        rule = f"must have only one symbol, the rate, but has {', '.join(names[:5])}"
        raise refuse(price, f"{rule}: give the others values with .subs()")
    if len(names) > 1:
        rule = f"has different symbols that are all named {names[0]}, such as one made with"
        raise refuse(price, f"{rule} positive=True and one without: use one symbol throughout")
    return Formula(tuple(new.operations), done[id(price)], rounded)


def typed(number: sp.Float) -> Fraction:
    """The number that was typed to make this float. SymPy turns x/7.0 into 0.1428…·x, for one.

    >>> [str(typed(sp.Float(each))) for each in (0.1, 0.1 + 0.2, 1 / 7.0, 1 / 1234.5678)]
    ['1/10', '3/10', '1/7', '5000/6172839']
    """
    if number._prec != 53 or not 1e-300 < abs(float(number)) < 1e300:
        return Fraction(str(number))
    value = float(number)
    exact = Fraction(value)
    guesses = Fraction(f"{value:.11e}"), exact.limit_denominator(10**5)
    for guess in (*guesses, 1 / Fraction(f"{1 / value:.9e}")):
        if abs(guess - exact) <= abs(exact) / 2**51:
            return guess
    return Fraction(repr(value))


def printable(expression: sp.Basic) -> sp.Basic:
    """The expression, or a symbol with words for a name if SymPy could take long to print it."""
    parts = [(expression, 0)]
    for part, depth in parts:
        if len(parts) > _PRINTED_PARTS or depth > _PRINTED_PARTS // 8 or _too_long(part):
            return sp.Symbol("a long expression")
        parts += [(each, depth + 1) for each in _inputs(part)]
    # Printing a sum in its usual order evaluates its constants, and exp(exp(1e9)) has no end.
    if any(part.args and part.is_number for part, _ in parts):
        return sp.Symbol(sp.sstr(expression, order="none"))
    return expression


def refuse(price: sp.Basic, rule: str) -> InputError:
    return InputError("price", printable(price), rule)


def _is_random(part: sp.Basic) -> bool:
    return any(kind.__name__ == "RandomSymbol" for kind in type(part).__mro__)


def _inputs(part: sp.Basic) -> tuple[sp.Basic, ...]:
    if isinstance(part, sp.Piecewise):
        return tuple(each for pair in part.args for each in pair.args)
    return () if _is_random(part) else tuple(part.args)


def _too_long(part: sp.Basic) -> bool:
    if isinstance(part, sp.Float):
        return bool(part._prec + abs(part._mpf_[2]) > _MOST_BITS)
    return isinstance(part, sp.Rational) and max(abs(part.p), part.q).bit_length() > _MOST_BITS


def _objection(part: sp.Basic) -> str | None:
    """Why this part of an expression cannot be taken, if it cannot."""
    if _is_random(part):
        return "must not hold a random variable: give valuations to Demand.from_valuations"
    if _too_long(part):
        return "must have no number of over 3,000 digits"
    if any(part is each for each in (sp.I, sp.nan, sp.zoo, sp.oo, -sp.oo)):
        return "must be real and finite"
    if isinstance(part, sp.Eq | sp.Ne) and not (part.lhs.is_Symbol and part.rhs.is_Number):
        return "must name a single rate plainly, as in Eq(x, 3)"
    if isinstance(part, sp.Integral | sp.Sum | sp.Product | sp.Derivative | sp.Limit | sp.Subs):
        return f"must not hold an unevaluated {type(part).__name__}: work it out with .doit()"
    leaves = sp.Symbol, sp.Rational, sp.Float, sp.NumberSymbol, type(sp.true), type(sp.false)
    pieces = sp.Piecewise, sp.Min, sp.Max, sp.Abs, sp.And, sp.Or, sp.Not, sp.Rel
    if type(part) in _PLAIN or isinstance(part, leaves + pieces):
        return None
    return (
        f"must not use {type(part).__name__}, which cannot be checked: write it with arithmetic, "
        "powers, exp, log, trigonometric or hyperbolic functions, erf, Min, Max, Abs and Piecewise"
    )


@dataclass(frozen=True)
class _Builder:
    """A growing list of operations. A condition is a number that is negative where it holds."""

    operations: list[Operation]

    def add(self, name: str, *inputs: int, value: object = None) -> int:
        self.operations.append(Operation(name, inputs, value))
        return len(self.operations) - 1

    def number(self, value: Fraction | int) -> int:
        return self.add("number", value=Fraction(value))

    def truth(self, holds: bool) -> int:
        return self.number(-1 if holds else 1)

    def negation(self, condition: int) -> int:
        return self.add("if", condition, self.truth(False), self.truth(True))

    def translate(self, part: sp.Basic, inputs: list[int]) -> int:
        if type(part) is sp.log and len(inputs) == 2:
            top, bottom = (self.add("log", each) for each in inputs)
            return self.add("mul", top, self.add("pow", bottom, self.number(-1)))
        if type(part) in _PLAIN:
            return self.add(_PLAIN[type(part)], *inputs)
        if isinstance(part, sp.Symbol):
            return self.add("rate")
        if isinstance(part, sp.Number):
            return self.number(typed(part) if part.is_Float else Fraction(part.p, part.q))
        if isinstance(part, sp.NumberSymbol):
            return self.add("constant", value=part)
        if isinstance(part, sp.Piecewise):
            result = self.add("undefined")
            for value, condition in zip(inputs[-2::-2], inputs[::-2], strict=True):
                result = self.add("if", condition, value, result)
            return result
        if isinstance(part, sp.Abs):
            return self.add("if", inputs[0], self.add("mul", self.number(-1), *inputs), *inputs)
        if isinstance(part, sp.Min | sp.Max | sp.And | sp.Or):
            result, *rest = inputs
            for other in rest:
                result = self._join(part, result, other)
            return result
        if isinstance(part, sp.Not):
            return self.negation(*inputs)
        if not inputs:
            return self.truth(part is sp.true)
        if isinstance(part, sp.Eq | sp.Ne):
            point = self.add("point", value=self.operations[inputs[1]].value)
            return point if isinstance(part, sp.Eq) else self.negation(point)
        less = self.add("minus", *(inputs if isinstance(part, sp.Lt | sp.Ge) else inputs[::-1]))
        return less if isinstance(part, sp.Lt | sp.Gt) else self.negation(less)

    def _join(self, part: sp.Basic, first: int, second: int) -> int:
        if isinstance(part, sp.And):
            return self.add("if", first, second, first)
        if isinstance(part, sp.Or):
            return self.add("if", first, first, second)
        order = (first, second) if isinstance(part, sp.Min) else (second, first)
        return self.add("if", self.add("minus", *order), first, second)
