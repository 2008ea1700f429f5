"""Write an expression in the notation of `notation.py`, or put numbers into a formula there."""

import ast
from collections.abc import Mapping

import sympy as sp


def written(expression: sp.Expr) -> str:
    """An expression in radicals as a person would write it: with a shared denominator taken out.

    >>> t = sp.Symbol("t")
    >>> written(sp.sqrt(3) / 2 - sp.S.Half), written(sp.sqrt(2 - t + 10 / sp.sqrt(t)) / 2)
    ('(sqrt(3) - 1)/2', 'sqrt(2 - t + 10/sqrt(t))/2')
    """
    if expression.is_Atom:
        return str(expression)
    if expression.is_Add:
        return _sum(expression)
    top, bottom = sp.fraction(expression)
    if bottom != 1:
        return f"{_factor(top)}/{f'({written(bottom)})' if bottom.is_Mul else _factor(bottom)}"
    if expression.is_Mul:
        return "*".join(map(_factor, expression.args)).replace("-1*", "-")
    base, power = expression.as_base_exp()
    root = {1: "", 2: "sqrt", 3: "cbrt"}[power.q]
    return f"{root}({written(base)})" + (f"**{power.p}" if power.p != 1 else "")


def _sum(expression: sp.Expr) -> str:
    constant, rest = expression.as_coeff_Add()
    scales = {term.as_coeff_Mul()[0].q for term in sp.Add.make_args(rest)}
    scale = min(scales) if len(scales) == 1 else 1
    if scale > 1 and (scale * constant).is_Integer:
        return f"({written(scale * expression)})/{scale}"
    terms = [constant, rest] if scale > 1 else list(expression.args)
    # Numbers come first and quotients last, but a sum starts with a positive term if it can.
    terms.sort(key=_place_in_sum)
    texts = [written(term) for term in terms]
    texts.insert(0, texts.pop(next((at for at, text in enumerate(texts) if text[0] != "-"), 0)))
    return " + ".join(texts).replace("+ -", "- ")


def _place_in_sum(term: sp.Expr) -> tuple[bool, int, bool]:
    bare = term.as_coeff_Mul()[1]
    return bool(sp.denom(bare).free_symbols), sp.count_ops(bare), bare != 1


def _factor(expression: sp.Expr) -> str:
    return f"({written(expression)})" if expression.is_Add else written(expression)


def specialised(text: str, known: Mapping[str, int | str]) -> str:
    """A formula with numbers or formulas for some of its names, and the plainest arithmetic done.

    >>> specialised("(gamma + 1 - C) * lam**(2*C)", {"C": 3})
    '(gamma - 2) * lam ** 6'
    """
    return ast.unparse(_Specialiser(known).visit(_parsed(text)))


class _Specialiser(ast.NodeTransformer):
    def __init__(self, known: Mapping[str, int | str]) -> None:
        self.known = known

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return _parsed(str(self.known[node.id])) if node.id in self.known else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        match node.left, node.op, node.right:
            case ast.Constant(int(first)), ast.Add(), ast.Constant(int(second)):
                return ast.Constant(first + second)
            case ast.Constant(int(first)), ast.Sub(), ast.Constant(int(second)) if first >= second:
                return ast.Constant(first - second)
            case ast.Constant(int(first)), ast.Mult(), ast.Constant(int(second)):
                return ast.Constant(first * second)
            case ast.BinOp(rest, ast.Add(), ast.Constant(int(up))), ast.Sub(), ast.Constant(
                int(down)
            ):
                sign = ast.Add() if up > down else ast.Sub()
                return rest if up == down else ast.BinOp(rest, sign, ast.Constant(abs(up - down)))
            case (ast.Constant(1), ast.Mult(), rest) | (rest, ast.Pow(), ast.Constant(1)):
                return rest
        return node


def _parsed(text: str) -> ast.expr:
    return ast.parse(f"({text})", mode="eval").body
