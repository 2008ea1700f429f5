"""Formulas as trees, which keep the form in which they were written.

SymPy would reorder them and cancel x/x, and a proof must see every divisor.
"""

import ast
import operator as op
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_RELATIONS = {ast.Eq: "=", ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">"}
_ARITHMETIC: dict[str, Any] = {"+": op.add, "-": op.sub, "*": op.mul, "/": op.truediv, "^": op.pow}
_ARITHMETIC |= {"=": op.eq, "<=": op.le, "<": op.lt, ">=": op.ge, ">": op.gt}
#: How tightly each operator binds. Names, numbers and function calls bind tighter still.
BINDING = dict.fromkeys(_RELATIONS.values(), 0) | {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}


class Term(NamedTuple):
    """A number or a name, with no arguments; or an operator, relation or function, with them.

    >>> print(parse("S(n,(1-y))/2>=((1-y)^2)"))
    S(n, 1 - y)/2 >= (1 - y)^2
    """

    head: str
    args: tuple["Term", ...] = ()

    @property
    def is_atom(self) -> bool:
        """Whether this is a name or a function call, which algebra treats as an unknown."""
        return self.head.isidentifier()

    @property
    def binding(self) -> int:
        return BINDING.get(self.head, 4)

    def __str__(self) -> str:
        if self.head not in BINDING:
            return f"{self.head}({', '.join(map(str, self.args))})" if self.args else self.head
        left, right = self.args
        first = f"({left})" if left.binding < self.binding + (self.head == "^") else str(left)
        second = f"({right})" if right.binding <= self.binding else str(right)
        if self.head == "-" and left == ZERO and right.is_atom:
            return f"-{right}"
        return f"{first} {self.head} {second}" if self.binding < 2 else first + self.head + second


ZERO = Term("0")


@cache
def parse_all(text: str) -> tuple[Term, ...]:
    """Comma-separated formulas, with `^` for a power and ` = ` for an equation."""
    source = text.replace("^", "**").replace(" = ", " == ")
    listed = ast.parse(f"[{source}]", mode="eval").body
    assert isinstance(listed, ast.List)
    return tuple(map(_tree, listed.elts))


def parse(text: str) -> Term:
    (term,) = parse_all(text)
    return term


def _tree(node: ast.expr) -> Term:
    match node:
        case ast.Constant(int(number)):
            return Term(str(number))
        case ast.Name(name):
            return Term(name)
        case ast.UnaryOp(ast.USub(), operand):
            return Term("-", (ZERO, _tree(operand)))
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return Term(_OPERATORS[type(operator)], (_tree(left), _tree(right)))
        case ast.Compare(left, [relation], [right]) if type(relation) in _RELATIONS:
            return Term(_RELATIONS[type(relation)], (_tree(left), _tree(right)))
        case ast.Call(ast.Name(name), arguments, []) if arguments:
            return Term(name, tuple(map(_tree, arguments)))
    raise SyntaxError(f"not a formula: {ast.unparse(node)}")


@cache
def _parts(term: Term) -> tuple[Term, ...]:
    return (term, *(part for argument in term.args for part in _parts(argument)))


def parts(*terms: Term) -> Iterator[Term]:
    """The terms and every term inside them, from the outside in."""
    for term in terms:
        yield from _parts(term)


def evaluate(term: Term, values: Mapping[str, Any]) -> Any:
    """A term's value, or a relation's truth, given a number or a function for each name.

    >>> evaluate(parse("x^2/3 + f(x)"), {"x": 2, "f": abs})
    Fraction(10, 3)
    """
    if term.head.isdigit():
        return Fraction(term.head)
    arguments = [evaluate(argument, values) for argument in term.args]
    if not arguments:
        return values[term.head]
    return (values if term.is_atom else _ARITHMETIC)[term.head](*arguments)
