"""Write a formula once, and get the SymPy expression, and LaTeX and text in the order written.

SymPy reorders and cancels as it reads, so its own LaTeX cannot show a formula as printed. The
notation is Python's arithmetic on the paper's symbols, with `lam[k]` and `mu[k]` for the rates in
state k, `w[k]` for its weight, `p` for the price, `sqrt`, `cbrt`, `fact`, and
`sum(term, index, first, last)` and `prod` likewise. The text is parsed and walked, never run.
"""

import ast
from dataclasses import dataclass
from enum import IntEnum

import sympy as sp

from staticq_sym.core.signs import TYPED
from staticq_sym.symbolic import symbols

_NAMES = {name: each for name, each in vars(symbols).items() if isinstance(each, sp.Symbol)}
_NAMES |= {"l": symbols.ell, "oo": sp.oo}
_SEQUENCES = {"lam": symbols.births, "mu": symbols.deaths, "w": symbols.weights}


class _Binds(IntEnum):
    """What a formula is at its top, from the loosest kind to the tightest."""

    SUM = 0
    SERIES = 1
    NEGATION = 2
    QUOTIENT = 3
    PRODUCT = 4
    POWER = 5
    ATOM = 6


@dataclass(frozen=True)
class Formula:
    """`text` is on one line, for a terminal."""

    expression: sp.Expr
    latex: str
    text: str
    binds: _Binds = _Binds.ATOM

    def latex_within(self, binds: _Binds) -> str:
        """The LaTeX, in brackets if it holds together less tightly than its place needs."""
        if self.binds >= binds:
            return self.latex
        is_tall = any(command in self.latex for command in (r"\frac", r"\sum", r"\prod", r"\sqrt"))
        return rf"\left({self.latex}\right)" if is_tall else f"({self.latex})"

    def text_within(self, binds: _Binds) -> str:
        return self.text if self.binds >= binds else f"({self.text})"


def formula(text: str) -> Formula:
    r"""Read a formula.

    >>> read = formula("1 - 1/(gamma + 2)")
    >>> read.expression, read.latex, read.text
    (1 - 1/(gamma + 2), '1 - \\frac{1}{\\gamma + 2}', '1 − 1/(γ + 2)')
    """
    return _read(ast.parse(f"({text})", mode="eval").body)


def _read(node: ast.expr) -> Formula:
    match node:
        case ast.Constant(value=int(number)):
            return Formula(sp.Integer(number), str(number), str(number))
        case ast.Name(id=name) if name in _NAMES:
            return Formula(_NAMES[name], sp.latex(_NAMES[name]), TYPED.get(name, name))
        case ast.Subscript(value=ast.Name(id=name), slice=state) if name in _SEQUENCES:
            sequence, index = _SEQUENCES[name], _read(state)
            latex = f"{sp.latex(sequence)}_{{{index.latex}}}"
            text = f"{TYPED.get(name, name)}_{index.text_within(_Binds.ATOM)}".replace(" ", "")
            return Formula(sequence[index.expression], latex, text)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            inner = _read(operand)
            latex, text = inner.latex_within(_Binds.SERIES), inner.text_within(_Binds.QUOTIENT)
            return Formula(-inner.expression, f"-{latex}", f"−{text}", _Binds.NEGATION)
        case ast.BinOp(left=left, op=operator, right=right):
            return _combine(_read(left), operator, _read(right))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _apply(name, [_read(argument) for argument in arguments])
    raise ValueError(f"{ast.unparse(node)} is not part of the notation")


def _combine(left: Formula, operator: ast.operator, right: Formula) -> Formula:
    x, y = left.expression, right.expression
    # On one line a series would seem to take in the terms that follow it.
    first = f"({left.text})" if left.binds is _Binds.SERIES else left.text
    match operator:
        case ast.Add():
            text = f"{first} + {right.text_within(_Binds.QUOTIENT)}"
            return Formula(x + y, f"{left.latex} + {right.latex}", text, _Binds.SUM)
        case ast.Sub():
            latex = f"{left.latex} - {right.latex_within(_Binds.SERIES)}"
            text = f"{first} − {right.text_within(_Binds.QUOTIENT)}"
            return Formula(x - y, latex, text, _Binds.SUM)
        case ast.Mult():
            return _product(left, right)
        case ast.Div():
            latex = rf"\frac{{{left.latex}}}{{{right.latex}}}"
            text = f"{left.text_within(_Binds.PRODUCT)}/{right.text_within(_Binds.POWER)}"
            return Formula(x / y, latex, text, _Binds.QUOTIENT)
        case ast.Pow():
            latex = f"{left.latex_within(_Binds.ATOM)}^{{{right.latex}}}"
            text = f"{left.text_within(_Binds.ATOM)}^{right.text_within(_Binds.ATOM)}"
            return Formula(x**y, latex, text, _Binds.POWER)
    raise ValueError(f"{type(operator).__name__} is not part of the notation")


def _product(left: Formula, right: Formula) -> Formula:
    second = right.latex_within(_Binds.SERIES)
    joint = r" \cdot " if second[0] in "-0123456789" else " "
    latex = left.latex_within(_Binds.NEGATION) + joint + second
    first, second = left.text_within(_Binds.PRODUCT), right.text_within(_Binds.PRODUCT)
    # A dot shows where an exponent, an index or a root ends, and parts two numbers.
    is_open = (first[-1] != ")" or "^(" in first) and set(first) & set("^_√∛")
    text = first + ("·" if is_open or second[0].isdigit() else "") + second
    binds = _Binds.SERIES if right.binds is _Binds.SERIES else _Binds.PRODUCT
    return Formula(left.expression * right.expression, latex, text, binds)


def _apply(name: str, arguments: list[Formula]) -> Formula:
    match name, arguments:
        case (("sqrt" | "cbrt"), [inner]):
            root, sign = (sp.sqrt, r"\sqrt") if name == "sqrt" else (sp.cbrt, r"\sqrt[3]")
            text = TYPED[name] + inner.text_within(_Binds.ATOM)
            return Formula(root(inner.expression), f"{sign}{{{inner.latex}}}", text, _Binds.POWER)
        case "p", [rate]:
            return Formula(sp.Function("p")(rate.expression), f"p({rate.latex})", f"p({rate.text})")
        case "fact", [inner]:
            latex, text = inner.latex_within(_Binds.ATOM), inner.text_within(_Binds.ATOM)
            return Formula(sp.factorial(inner.expression), f"{latex}!", f"{text}!", _Binds.POWER)
        case (("sum" | "prod"), [term, index, first, last]):
            series = sp.Sum if name == "sum" else sp.Product
            limits = (index.expression, first.expression, last.expression)
            sign = rf"\{name}_{{{index.latex}={first.latex}}}^{{{last.latex}}}"
            latex = f"{sign} {term.latex_within(_Binds.SERIES)}"
            span = f"[{index.text}={first.text}..{last.text}]".replace(" ", "")
            text = f"{TYPED[name]}{span} {term.text_within(_Binds.QUOTIENT)}"
            return Formula(series(term.expression, limits), latex, text, _Binds.SERIES)
    raise ValueError(f"{name} with {len(arguments)} arguments is not part of the notation")
