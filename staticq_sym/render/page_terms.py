"""What the prose of a proof page may take from the code. `paper/templates/README.md` says how."""

from collections.abc import Callable
from itertools import pairwise

import sympy as sp

from staticq_sym.api.report import Report
from staticq_sym.certified.bounds import bounds
from staticq_sym.core.value import Value
from staticq_sym.symbolic import lemma_3_identities, symbols, tightness_limits
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.slope_polynomial import ratio

_DIGITS = 30

#: The paper's symbols, and what the model gives in them. A cutoff comes before the servers.
_QUANTITIES: dict[str, object] = {
    **{name: each for name, each in vars(symbols).items() if isinstance(each, sp.Symbol)},
    "sqrt": sp.sqrt,
    "read": lambda text: formula(text).expression,
    "written": lambda text: formula(text).latex,
    "tex": sp.latex,
    "law": lambda state, cutoff, servers=1: laws.stationary(symbols.lam, servers, cutoff)[state],
    "measures": laws.general_measures,
    "ratio": ratio,
    "slope": lemma_3_identities,
    "linear": tightness_limits,
    "profit_bound": profit_bound,
    "revenue_bound": revenue_bound,
    "sojourn_bound": sojourn_bound,
    "bounds": lambda servers, cutoff: bounds(servers, cutoff, _DIGITS),
}


def same(*sides: str | sp.Expr) -> str:
    r"""The quoted sides in LaTeX, as written, if all the sides are identical.

    >>> print(same(symbols.lam**2 - 1, "(lam - 1)*(lam + 1)", "lam**2 - 1"))
    (\lambda - 1) (\lambda + 1) = \lambda^{2} - 1
    >>> same("lam", "lam + 1")
    Traceback (most recent call last):
    ArithmeticError: a page says that lam equals lam + 1, which SymPy does not confirm
    """
    if len(sides) < 2:
        raise ArithmeticError(f"a page compares {sides} with nothing")
    for pair in pairwise(sides):
        left, right = (formula(x).expression if isinstance(x, str) else x for x in pair)
        # To `identical`, a square root is one more unknown. Expanding squares it.
        if not (identical(left, right) or sp.expand(sp.numer(sp.together(left - right))) == 0):
            says = "a page says that {} equals {}, which SymPy does not confirm"
            raise ArithmeticError(says.format(*pair))
    return " = ".join(formula(side).latex for side in sides if isinstance(side, str))


def terms(report: Report) -> dict[str, object]:
    """Every name that a page may use, but for its links."""

    def part(name: str) -> Callable[[str], str]:
        def of(claim: str) -> str:
            text: str | None = getattr(report[claim], name)
            if not text:
                raise LookupError(f"a page asks for the {name} of {claim}, which has none")
            return text

        return of

    def number(of: str | Value, digits: int, rounding: str = "nearest", scale: int = 1) -> str:
        value = report[of].value if isinstance(of, str) else of
        if value is None:
            raise LookupError(f"a page asks for the value of {of}, which has none")
        scaled = Value(scale * value.lower, scale * value.upper, value.digits)
        return scaled.decimal(digits, rounding)

    return _QUANTITIES | {
        "same": same,
        "claim": report.__getitem__,
        "printed": part("printed"),
        "derived": part("derived"),
        "corrected": part("correction_latex"),
        "number": number,
        "percent": lambda of, digits, rounding="nearest": number(of, digits, rounding, 100) + "%",
    }
