"""What the two kinds of result share: how they are written out, and how Jupyter shows them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

import sympy as sp
from flint import fmpz

from staticq_sym.core.document import Block, Equation, Equations, Long, displayed, markdown
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.writing import specialised

#: The digits that are shown, unless a number of them was asked for.
SHOWN_DIGITS = 20

SETTING = (
    "The static policy admits customers at rate $λ$ while at most $γ$ are in the system, and each "
    "of $C$ servers works at rate 1. $L$ is the number in the system, and $W$ the sojourn: the "
    "time that an admitted customer spends there."
)
GUARANTEES = (
    "Let $λ$ be the mean arrival rate of the optimal dynamic policy. For any regular demand, the "
    "static policy then has these ratios to that policy. They are the bounds of Theorems 4 and 5, "
    "as corrected. The ratio of revenues is at least $R$, that of the mean sojourns at most $V$, "
    "and that of the mean numbers in the system at most $g$."
)
RATIO = "The congestion ratio is $f = E[L]/λ = N/D$, and $g$ is its maximum over $0 ≤ λ ≤ C$."
PROFIT = "the share of revenue less congestion cost is at least"


class Typeset(ABC):
    """The base of a frozen dataclass whose other attributes are derived on demand and kept."""

    digits: int

    @abstractmethod
    def title(self) -> str: ...

    @abstractmethod
    def blocks(self, digits: int, whole: bool = False) -> Sequence[Block]:
        """The text, with decimals to `digits`. Only `whole` writes out very long polynomials."""

    def _shown(self) -> Sequence[Block]:
        return self.blocks(SHOWN_DIGITS if self.digits == DEFAULT_DIGITS else self.digits)

    def _repr_markdown_(self) -> str:
        return markdown(self.title(), self._shown())

    def _repr_latex_(self) -> str:
        displays = (displayed(each) for each in self._shown() if isinstance(each, Equations | Long))
        return "\n".join(f"$$\n{each}\n$$" for each in displays)

    def __reduce__(self: Any) -> tuple[type, tuple[object, ...]]:
        """What was derived is left out of a pickle, since it follows from the fields."""
        return type(self), tuple(getattr(self, field.name) for field in fields(self))


def equation(
    name: str, text: str, when: str = "", known: Mapping[str, int] | None = None
) -> Equation:
    """`text` is as in `symbolic/notation.py`, and `known` gives names their numbers."""
    read = formula(specialised(text, known) if known else text)
    return Equation(name, read.text, read.latex, when)


def equations(*rows: Equation) -> Equations:
    return Equations(rows)


def numeral(number: int) -> str:
    """A whole number of any length. Python's own `str` stops at 4,300 digits."""
    return str(fmpz(number))


def fraction(number: sp.Rational) -> str:
    """A long fraction has spaces at its bar, where a line may break."""
    top, bottom = numeral(number.p), numeral(number.q)
    return top if number.q == 1 else f"{top}{'/' if len(bottom) < 20 else ' / '}{bottom}"


def polynomial(coefficients: Sequence[int], letter: str) -> str:
    """
    >>> polynomial((1, 0, -2, -1), "y")
    'y^{3} − 2y − 1'
    """
    terms = []
    for power, each in zip(reversed(range(len(coefficients))), coefficients, strict=True):
        if each:
            size = "" if abs(each) == 1 and power else numeral(abs(each))
            variable = f"{letter}^{{{power}}}" if power > 1 else letter * power
            terms.append(f"{'+' if each > 0 else '−'} {size}{variable}")
    return " ".join(terms).removeprefix("+ ")
