"""What the two pages of `derive` share: their sentences, and how they write formulas."""

from collections.abc import Iterator, Mapping, Sequence

import sympy as sp
from flint import fmpz

from staticq_sym.core.document import Block, Equation, Equations
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import mu
from staticq_sym.symbolic.writing import specialised

GUARANTEES = (
    "Let $λ$ be the mean arrival rate of the optimal dynamic policy. For any regular demand, the "
    "static policy then has these ratios to that policy. They are the bounds of Theorems 4 and 5, "
    "as corrected. The ratio of revenues is at least $R$, that of the mean sojourns at most $V$, "
    "and that of the mean numbers in the system at most $g$."
)
PROFIT = "the share of revenue less congestion cost is at least"
OBJECTIVE = "lam*((D - {last})*p(lam) - c*N)/D"


def setting(known: Mapping[str, int], service_rate: sp.Expr) -> Iterator[Block]:
    """`known` has the numbers of "C" and "gamma" that were given."""
    numbers = " and ".join(f"${formula(name).text} = {number}$" for name, number in known.items())
    yield (
        "The static policy admits customers at rate $λ$ while at most $γ$ are in the system, and "
        f"each of $C$ servers works at rate {'1' if service_rate == 1 else '$μ$'}. $L$ is the "
        "number in the system, and $W$ the sojourn: the time that an admitted customer spends "
        "there." + (f" Here {numbers}." if known else "")
    )
    if service_rate not in (1, mu):
        yield equations(Equation("μ", str(service_rate), sp.latex(service_rate)))


def measures(full: str, last: str, units: bool) -> Iterator[Block]:
    """`full` is the last state, and `last` its weight. With `units` the objective follows."""
    yield equations(
        equation("P_i", "w[i]/D", "the stationary law"),
        equation(f"P_{{{full}}}", f"{last}/D", "the blocking probability"),
        equation("E[L]", "lam*N/D", "the mean number in the system"),
        equation("E[W]", f"N/(D - {last})", "the mean sojourn"),
    )
    if units:
        yield (
            "The price $p(λ)$ brings the rate $λ$, and each customer in the system costs $c$ per "
            "unit of time. So the objective, which is revenue less congestion cost, is"
        )
        yield equations(equation("Π(λ)", OBJECTIVE.format(last=last)))


def ratio(units: bool) -> str:
    unit = "μ" * units
    return (
        f"The congestion ratio is $f = {unit}E[L]/λ = {unit}N/D$, and $g$ is its maximum over "
        f"$0 ≤ λ ≤ C{unit}$."
    )


def equation(
    name: str, text: str, when: str = "", known: Mapping[str, int | str] | None = None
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


def polynomial(coefficients: Sequence[int], letter: str, unit: str = "") -> str:
    """Each term is brought up to the same degree by a power of `unit`.

    >>> polynomial((1, 0, -2, -1), "y"), polynomial((3, 2, 1), "λ", "μ")
    ('y^{3} − 2y − 1', '3λ^{2} + 2λμ + μ^{2}')
    """

    def raised(base: str, power: int) -> str:
        return f"{base}^{{{power}}}" if base and power > 1 else base * power

    terms = []
    for below, each in enumerate(coefficients):
        if each:
            first = raised(letter, len(coefficients) - 1 - below)
            letters = f"{first}{' ' * first.endswith('}')}{raised(unit, below)}".rstrip()
            size = "" if abs(each) == 1 and letters else numeral(abs(each))
            terms.append(f"{'+' if each > 0 else '−'} {size}{letters}")
    return " ".join(terms).removeprefix("+ ")
