"""Reading parameters and showing results. All the mathematics is in the notebooks."""

from collections.abc import Iterable, Sequence

import numpy as np
import sympy as sp
from IPython.display import Markdown, Math
from numpy.typing import ArrayLike, NDArray
from sympy.printing.latex import LatexPrinter


class _Printer(LatexPrinter):
    """Writes 1 - x where SymPy writes -x + 1."""

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        first, second, *rest = super()._as_ordered_terms(expr, order)
        if first.could_extract_minus_sign() and not second.could_extract_minus_sign():
            first, second = second, first
        return [first, second, *rest]


def _latex(formula: object) -> str:
    return _Printer().doprint(formula)


def exact(number: object) -> sp.Rational:
    """The fraction that a parameter stands for: 1.05 is 21/20, and not the nearest float."""
    return sp.Rational(str(number))


def typeset(*parts: object) -> Math:
    """One line of mathematics. Text is LaTeX, and anything else is typeset by SymPy."""
    return Math(" ".join(part if isinstance(part, str) else _latex(part) for part in parts))


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> Markdown:
    """A table of text, floats and SymPy expressions."""

    def entry(value: object) -> str:
        if isinstance(value, sp.Basic):
            return rf"$\displaystyle {_latex(value)}$"
        return f"{value:.6g}" if isinstance(value, float) else str(value)

    lines = [header, [":--"] * len(header), *rows]
    return Markdown("\n".join(f"| {' | '.join(map(entry, line))} |" for line in lines))


def along(formula: sp.Expr, symbol: sp.Symbol, points: ArrayLike) -> NDArray[np.float64]:
    """The formula at each of the points, in floats, for a plot."""
    at = np.asarray(points, dtype=float)
    return np.broadcast_to(sp.lambdify(symbol, formula)(at), at.shape).astype(float)
