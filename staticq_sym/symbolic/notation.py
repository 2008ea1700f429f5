"""Write a formula once, and get both the SymPy expression and LaTeX in the order written.

SymPy reorders and cancels as it reads, so its own LaTeX cannot show a formula as printed. The
notation is Python's arithmetic on the paper's symbols, with `lam[k]` and `mu[k]` for the rates in
state k, `w[k]` for its weight, `sqrt`, `cbrt`, `fact`, and `sum(term, index, first, last)` and
`prod` likewise. The text is parsed and walked, never run.
"""

import ast
from dataclasses import dataclass
from enum import IntEnum

import sympy as sp

from staticq_sym.symbolic import symbols

_NAMES = {name: each for name, each in vars(symbols).items() if isinstance(each, sp.Symbol)}
_NAMES |= {"l": symbols.ell, "oo": sp.oo}
_SEQUENCES = {"lam": symbols.births, "mu": symbols.deaths, "w": symbols.weights}


class _Binds(IntEnum):
    """How tightly a piece of LaTeX holds together."""

    SUM = 0
    SERIES = 1
    PRODUCT = 2
    ATOM = 3


@dataclass(frozen=True)
class Formula:
    expression: sp.Expr
    latex: str
    binds: _Binds = _Binds.ATOM

    def within(self, binds: _Binds) -> str:
        """The LaTeX, in brackets if it holds together less tightly than its place needs."""
        if self.binds >= binds:
            return self.latex
        is_tall = any(command in self.latex for command in (r"\frac", r"\sum", r"\prod", r"\sqrt"))
        return rf"\left({self.latex}\right)" if is_tall else f"({self.latex})"


def formula(text: str) -> Formula:
    r"""Read a formula.

    >>> read = formula("1 - 1/(gamma + 2)")
    >>> read.expression, read.latex
    (1 - 1/(gamma + 2), '1 - \\frac{1}{\\gamma + 2}')
    """
    return _read(ast.parse(f"({text})", mode="eval").body)


def _read(node: ast.expr) -> Formula:
    match node:
        case ast.Constant(value=int(number)):
            return Formula(sp.Integer(number), str(number))
        case ast.Name(id=name) if name in _NAMES:
            return Formula(_NAMES[name], sp.latex(_NAMES[name]))
        case ast.Subscript(value=ast.Name(id=name), slice=state) if name in _SEQUENCES:
            sequence, index = _SEQUENCES[name], _read(state)
            return Formula(sequence[index.expression], f"{sp.latex(sequence)}_{{{index.latex}}}")
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            inner = _read(operand)
            return Formula(-inner.expression, f"-{inner.within(_Binds.SERIES)}", _Binds.PRODUCT)
        case ast.BinOp(left=left, op=operator, right=right):
            return _combine(_read(left), operator, _read(right))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _apply(name, [_read(argument) for argument in arguments])
    raise ValueError(f"{ast.unparse(node)} is not part of the notation")


def _combine(left: Formula, operator: ast.operator, right: Formula) -> Formula:
    x, y = left.expression, right.expression
    match operator:
        case ast.Add():
            return Formula(x + y, f"{left.latex} + {right.latex}", _Binds.SUM)
        case ast.Sub():
            return Formula(x - y, f"{left.latex} - {right.within(_Binds.SERIES)}", _Binds.SUM)
        case ast.Mult():
            second = right.within(_Binds.SERIES)
            joint = r" \cdot " if second[0] in "-0123456789" else " "
            binds = _Binds.SERIES if right.binds is _Binds.SERIES else _Binds.PRODUCT
            return Formula(x * y, left.within(_Binds.PRODUCT) + joint + second, binds)
        case ast.Div():
            return Formula(x / y, rf"\frac{{{left.latex}}}{{{right.latex}}}", _Binds.PRODUCT)
        case ast.Pow():
            return Formula(x**y, f"{left.within(_Binds.ATOM)}^{{{right.latex}}}", _Binds.PRODUCT)
    raise ValueError(f"{type(operator).__name__} is not part of the notation")


def _apply(name: str, arguments: list[Formula]) -> Formula:
    match name, arguments:
        case "sqrt", [inner]:
            return Formula(sp.sqrt(inner.expression), rf"\sqrt{{{inner.latex}}}", _Binds.PRODUCT)
        case "cbrt", [inner]:
            return Formula(sp.cbrt(inner.expression), rf"\sqrt[3]{{{inner.latex}}}", _Binds.PRODUCT)
        case "fact", [inner]:
            latex = f"{inner.within(_Binds.ATOM)}!"
            return Formula(sp.factorial(inner.expression), latex, _Binds.PRODUCT)
        case (("sum" | "prod"), [term, index, first, last]):
            series = sp.Sum if name == "sum" else sp.Product
            limits = (index.expression, first.expression, last.expression)
            sign = rf"\{name}_{{{index.latex}={first.latex}}}^{{{last.latex}}}"
            latex = f"{sign} {term.within(_Binds.SERIES)}"
            return Formula(series(term.expression, limits), latex, _Binds.SERIES)
    raise ValueError(f"{name} with {len(arguments)} arguments is not part of the notation")
