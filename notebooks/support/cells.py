"""Reading parameters and showing results. All the mathematics is in the notebooks."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache

import numpy as np
import sympy as sp
from IPython.display import Markdown, Math
from numpy.typing import ArrayLike, NDArray
from sympy.printing.latex import LatexPrinter


class AssumptionError(Exception):
    """The next step does not hold for the model at the top of the notebook."""

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows in place of a traceback: no code is at fault."""
        return [f"The notebook stops here. {self}"]


class _Printer(LatexPrinter):
    """Writes 1 - x where SymPy writes -x + 1."""

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        first, second, *rest = super()._as_ordered_terms(expr, order)
        if first.could_extract_minus_sign() and not second.could_extract_minus_sign():
            first, second = second, first
        return [first, second, *rest]


def _latex(formula: object) -> str:
    return _Printer().doprint(formula)


def need(holds: object, why: str) -> None:
    """Stop unless an assumption holds. `why` names it, and says what it was needed for."""
    if not holds:
        raise AssumptionError(why)


def exact(value: object) -> sp.Expr:
    """A number or formula, with the fractions that its floats stand for: 1.05 is 21/20."""
    if isinstance(value, sp.Basic):
        return sp.nsimplify(value, rational=True)
    return sp.Rational(str(value))


def whole(number: object, name: str, least: int = 0) -> None:
    """Stop unless a parameter is a whole number, and large enough."""
    need(
        isinstance(number, int) and number >= least,
        f"`{name}` must be a whole number from {least}, and is {number!r}.",
    )


def service_rates(service: Callable[[int], object]) -> Callable[[int], sp.Rational]:
    """The model's service rates, as fractions. Nobody leaves the empty state.

    A rate that is no short fraction, such as a square root, is rounded to six digits.
    """

    @cache
    def rate(state: int) -> sp.Rational:
        if state == 0:
            return sp.S.Zero
        value = exact(sp.S(service(state)))
        need(
            value.is_number and value.is_positive,
            f"The service rate in state {state} is {value}. It must be a positive number: the "
            "queue has to empty, and the pictures need numbers.",
        )
        return value if value.is_Rational and value.q <= 10**9 else sp.Rational(str(value.n(6)))

    return rate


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
    """The formula at each of the points, in floats, for a plot. NaN where it is not real."""
    at = np.asarray(points, dtype=float)
    with np.errstate(all="ignore"):
        return np.broadcast_to(sp.lambdify(symbol, formula)(at), at.shape).astype(float)
