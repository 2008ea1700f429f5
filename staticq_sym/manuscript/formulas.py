"""Read an author's formula, or the condition under which it holds, and work it out exactly.

The text is parsed and walked, never run. Every step is charged to a budget before it is taken, so
a formula such as 9**9**9 is refused at once.
"""

import ast
import operator
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from flint import arb, fmpq, fmpz

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import read_number

MAX_LENGTH = 1_000
MAX_DEPTH = 40
MAX_COMPARISONS = 8
#: For one value of a formula: the digits of any number on the way, and the steps in all.
MAX_DIGITS = 10_000
MAX_STEPS = 10_000
_MAX_BITS = MAX_DIGITS * 3322 // 1000
_BITS_PER_STEP = 1_000

_SPELLINGS = {
    "^": "**", "γ": "gamma", "\\gamma": "gamma", "−": "-", "×": "*", "·": "*", "≥": ">=", "≤": "<=",
    "≠": "!=",
}  # fmt: skip
_OPERATORS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.And: "and",
    ast.Or: "or", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==",
    ast.NotEq: "!=",
}  # fmt: skip
#: Each function, with how it is called.
_FUNCTIONS = {
    "sqrt": "sqrt(x)", "factorial": "factorial(n)", "min": "min(x, y)", "max": "max(x, y)",
    "sum": "sum(term, i, first, last)",
}  # fmt: skip
ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
}  # fmt: skip
_RELATIONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq,
    "!=": operator.ne,
}  # fmt: skip


class BadFormula(Exception):
    """The text is no formula, or is past a limit. This holds the rule that it breaks."""


@dataclass(frozen=True)
class Node:
    """An operator or a function with its arguments. A sum's are its term, index and two ends."""

    head: str
    parts: tuple["Node | str | fmpq", ...]


#: A node, the name of a variable, or a number.
Tree = Any


def read_formula(text: str, names: Collection[str], is_condition: bool = False) -> Tree:
    """
    >>> value_at(read_formula("sum(i^2, i, 1, C)/0.5", ["C"]), {"C": 3})
    28
    """
    if len(text) > MAX_LENGTH:
        raise BadFormula(f"must be at most {MAX_LENGTH:,} characters long")
    text = re.sub("|".join(map(re.escape, _SPELLINGS)), lambda sign: _SPELLINGS[sign[0]], text)
    text = re.sub(r"(?<![<>=!])=(?!=)", "==", " ".join(text.split()))
    if re.search(r"\d(?![eE][-+]?\d)[A-Za-z(]|!(?!=)", text):
        raise BadFormula("must write out each product and factorial, as in 2*C and factorial(C)")
    try:
        if re.search(r"[^\w\s.,()*/+<>=!-]", text):
            raise SyntaxError
        body = ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        example = "gamma >= C - 1" if is_condition else "(gamma + 1)/2"
        raise BadFormula(f"must be plain arithmetic, such as {example}") from None
    if (
        sum(len(each.ops) for each in ast.walk(body) if isinstance(each, ast.Compare))
        > MAX_COMPARISONS
    ):
        raise BadFormula(f"must have at most {MAX_COMPARISONS} comparisons")
    return _condition(body, text, names) if is_condition else _term(body, text, names, 0)


def _condition(node: ast.expr, text: str, names: Collection[str]) -> Node:
    if isinstance(node, ast.BoolOp):
        parts = (_condition(each, text, names) for each in node.values)
        return Node(_OPERATORS[type(node.op)], tuple(parts))
    if not isinstance(node, ast.Compare) or any(type(each) not in _OPERATORS for each in node.ops):
        raise BadFormula("must be comparisons joined by and or or, such as gamma >= 3 and C < 5")
    sides = [_term(each, text, names, 0) for each in (node.left, *node.comparators)]
    pairs = (
        Node(_OPERATORS[type(op)], tuple(sides[at : at + 2])) for at, op in enumerate(node.ops)
    )
    return Node("and", tuple(pairs))


def _term(node: ast.expr, text: str, names: Collection[str], depth: int) -> Tree:
    def inner(part: ast.expr, *index: str) -> Tree:
        return _term(part, text, [*names, *index], depth + 1)

    if depth > MAX_DEPTH:
        raise BadFormula(f"must be nested at most {MAX_DEPTH} deep")
    match node:
        case ast.Constant(value=int() | float()):
            try:
                number = read_number("formula", ast.get_source_segment(text, node))
            except InputError:
                raise BadFormula("must have plain decimals, from 1e-300 to 1e300") from None
            return fmpq(*number.as_integer_ratio())
        case ast.Name(id=name):
            if name not in names:
                raise BadFormula(f"has no variable {name} ({nearest(name, names)})")
            return name
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            return _folded("-" if isinstance(sign, ast.USub) else "+", fmpq(0), inner(operand))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _folded(_OPERATORS[type(op)], inner(left), inner(right))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            head = {"fact": "factorial"}.get(name, name.lower())
            if head not in _FUNCTIONS:
                raise BadFormula(f"has no function {name} ({nearest(name, _FUNCTIONS)})")
            match head, arguments:
                case "sum", (
                    [term, ast.Name(id=index), first, last]
                    | [term, ast.Tuple(elts=[ast.Name(id=index), first, last])]
                ) if index not in names:
                    return Node(head, (inner(term, index), index, inner(first), inner(last)))
                case ("sqrt" | "factorial", [_]) | ("min" | "max", [_, _]):
                    return _folded(head, *map(inner, arguments))
            raise BadFormula(f"must call {name} as {_FUNCTIONS[head]}")
    raise BadFormula(f"must have only numbers, variables, + - * / ** and {', '.join(_FUNCTIONS)}")


def nearest(word: str, known: Collection[str]) -> str:
    """
    >>> nearest("Gama", ["gamma", "C"]), nearest("x", ["gamma", "C"])
    ('did you mean gamma?', 'choose from gamma, C')
    """
    lowered = {each.lower(): each for each in known}
    near = get_close_matches(word[:80].lower(), lowered, 1)
    return f"did you mean {lowered[near[0]]}?" if near else f"choose from {', '.join(known)}"


def _folded(head: str, *parts: Tree) -> Tree:
    """Numbers are worked out as they are read, so that one too large is refused now."""
    node = Node(head, parts)
    if all(isinstance(each, fmpq) for each in parts):
        value = value_at(node, {})
        return value if isinstance(value, fmpq) else node
    return node


def value_at(tree: Tree, point: Mapping[str, int]) -> Any:
    """A fraction, or a ball if it is irrational, or None if there is no real value.

    A condition is True only where it is certain to hold.
    """
    try:
        value = _Walk().value(tree, {name: fmpq(each) for name, each in point.items()})
    except ZeroDivisionError:
        return None
    return None if isinstance(value, arb) and not value.is_finite() else value


class _Walk:
    def __init__(self) -> None:
        self._left = MAX_STEPS

    def value(self, tree: Tree, known: Mapping[str, fmpq]) -> Any:
        if not isinstance(tree, Node):
            return known[tree] if isinstance(tree, str) else tree
        if tree.head == "sum":
            term, index, *ends = tree.parts
            first, last = (_whole(self.value(each, known)) for each in ends)
            self._charge(steps=max(last - first, 0))
            total = fmpq(0)
            for each in range(first, last + 1):
                added = self.value(term, {**known, str(index): fmpq(each)})
                total = self._applied("+", total, added)
            return total
        if tree.head in ("and", "or"):
            return (all if tree.head == "and" else any)(self.value(x, known) for x in tree.parts)
        return self._applied(tree.head, *(self.value(each, known) for each in tree.parts))

    def _applied(self, head: str, x: Any, y: Any = fmpq(1, 2)) -> Any:  # noqa: B008
        if head == "factorial":
            count = _whole(x)
            if count < 0:
                raise ZeroDivisionError
            self._charge(count * count.bit_length())
            return fmpq(fmpz.fac_ui(count))
        if head in ("**", "sqrt"):
            return self._power(x, y)
        self._charge(_bits(x) + _bits(y))
        if head in ("min", "max"):
            is_exact = isinstance(x, fmpq) and isinstance(y, fmpq)
            return {"min": min, "max": max}[head](x, y) if is_exact else getattr(arb(x), head)(y)
        return (ARITHMETIC.get(head) or _RELATIONS[head])(x, y)

    def _power(self, base: Any, exponent: Any) -> Any:
        if not isinstance(exponent, fmpq):
            raise BadFormula("must have exponents that are fractions")
        top, bottom = int(exponent.p), int(exponent.q)
        self._charge(max(_bits(base) * abs(top), bottom))
        if bottom == 1:
            return base**top
        if isinstance(base, fmpq) and base >= 0:
            root = fmpq(base.p.root(bottom), base.q.root(bottom))
            if root**bottom == base:
                return root**top
        return arb(base) ** arb(exponent)

    def _charge(self, bits: int = 0, steps: int = 1) -> None:
        self._left -= steps + bits // _BITS_PER_STEP
        if bits > _MAX_BITS:
            raise BadFormula(f"is too large: its numbers must stay within {MAX_DIGITS:,} digits")
        if self._left < 0:
            raise BadFormula(f"is too long: one value must take at most {MAX_STEPS:,} steps")


def _bits(number: Any) -> int:
    if isinstance(number, fmpq):
        return int(number.height_bits())
    size = int(number.mid().man_exp()[1]) + number.bits() if number.is_finite() else 0
    return abs(int(size)) + 1


def _whole(number: Any) -> int:
    if not isinstance(number, fmpq) or number.q != 1:
        raise ZeroDivisionError  # A sum's ends and a factorial need whole numbers.
    return int(number.p)
