"""What the checks in this package share: judging a formula, and a guarantee as a constant.

A formula holds if it is identical to the derived one, and fails only at a point where the two
take different exact values. At the same points the derived formula must match the other layers.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.certified.measures import measures
from staticq_sym.core.signs import TYPED
from staticq_sym.core.value import Value, to_decimal
from staticq_sym.numeric import chain
from staticq_sym.symbolic import bounds as derived_bounds
from staticq_sym.symbolic.algebra import Point, evaluate, identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.peak_quartic import worst_congestion
from staticq_sym.symbolic.symbols import C, gamma
from staticq_sym.verdicts.claim import Constant, Method, Statement
from staticq_sym.verdicts.judge import agree
from staticq_sym.verdicts.printed import Rounding

#: Values of the symbols, with what another layer finds there.
Sample = tuple[Point, float | chain.Floats]

_LONGEST_PLAIN = 16


def equal(printed: sp.Expr, derived: sp.Expr, points: Iterable[Point]) -> bool | None:
    """True by an identity, False by a witness among the points, and otherwise None."""
    if identical(printed, derived):
        return True
    gaps = (evaluate(printed, point) - evaluate(derived, point) for point in points)
    return False if any(gap.is_number and gap.is_zero is False for gap in gaps) else None


def all_hold(*outcomes: bool | None) -> bool | None:
    """False if any is refuted, and otherwise None if any is undecided."""
    if any(outcome is False for outcome in outcomes):
        return False
    return None if any(outcome is None for outcome in outcomes) else True


def shown(*steps: bool) -> bool | None:
    """True if every step of a proof goes through. A broken proof refutes nothing."""
    return True if all(steps) else None


def matches(derived: sp.Expr, samples: Iterable[Sample]) -> bool:
    """Whether a formula takes the other layer's value at every sample."""
    return all(agree(float(evaluate(derived, point)), float(found)) for point, found in samples)


def judge_formula(
    name: str, printed: str, derived: sp.Expr, samples: Sequence[Sample]
) -> Statement:
    """The finding on "`name` = `printed`", where the name is LaTeX and the print our notation."""
    written = formula(printed)
    holds = equal(written.expression, derived, (point for point, _ in samples))
    # SymPy's own typesetting of a sum is hard to read, so an identical print stands in for it.
    is_bulky = holds and derived.has(sp.Sum, sp.Product)
    return identity(
        holds,
        matches(derived, samples),
        compared(holds, derived),
        f"{name} = {written.latex}",
        f"{name} = {written.latex if is_bulky else sp.latex(derived)}",
    )


def identity(
    holds: bool | None, layers_agree: bool, computed: str, printed: str, derived: str | None = None
) -> Statement:
    """The finding on a printed formula, where `holds` comes from `equal`."""
    return Statement(holds, Method.ALGEBRA, layers_agree, computed, printed, derived)


def compared(holds: bool | None, derived: sp.Expr) -> str:
    """The outcome of comparing two formulas, in a few words for a terminal."""
    if not holds:
        return "not shown to be as printed" if holds is None else "not the formula printed"
    text = plain(derived)
    return f"{text if len(text) <= _LONGEST_PLAIN else 'the formula'}, as printed"


def needing(statement: Statement, *steps: bool) -> Statement:
    """The finding, made undecided if a step of the derivation behind it does not go through."""
    return statement if all(steps) else replace(statement, holds=None)


def arguing(statement: Statement, *parts: bool) -> Statement:
    """The same, where it takes an argument to get from the parts to the claim."""
    return replace(needing(statement, *parts), method=Method.PARTS)


def cases(*branches: tuple[str, str]) -> str:
    """LaTeX for formulas in our notation, each with its condition."""
    lines = (
        rf"\displaystyle {formula(text).latex} & \text{{if }} {when}" for text, when in branches
    )
    return r"\begin{cases} " + r", \\[3ex] ".join(lines) + r". \end{cases}"


def plain(expression: sp.Expr) -> str:
    """A short formula for a terminal.

    >>> plain(formula("(gamma + 1)/2").expression)
    'γ/2+1/2'
    """
    text = re.sub(r"[a-z]+|-", lambda word: TYPED.get(word[0], word[0]), str(expression))
    text = text.replace("**", "^").replace("*", "").replace(" ", "")
    return re.sub(r"√\((\d+)\)", r"√\1", text)


def decimal(number: sp.Rational, digits: int = 4) -> str:
    """A fraction for a sentence."""
    return to_decimal(Fraction(int(number.p), int(number.q)), digits).replace("-", "−")


def revenue_samples(*pairs: tuple[int, int]) -> list[Sample]:
    """The revenue bound for each pair of servers and cutoff, by NumPy and by exact arithmetic."""
    return [
        ({C: servers, gamma: cutoff}, found)
        for servers, cutoff in pairs
        for found in (
            chain.worst_revenue(servers, cutoff),
            float(1 - measures(servers, servers, cutoff).blocking),
        )
    ]


def sojourn_samples(*pairs: tuple[int, int]) -> list[Sample]:
    """The same for the sojourn bound."""
    return [
        ({C: servers, gamma: cutoff}, found)
        for servers, cutoff in pairs
        for found in (
            chain.worst_sojourn(servers, cutoff),
            float(measures(servers, servers, cutoff).mean_sojourn),
        )
    ]


def revenue(servers: int, cutoff: int, digits: int) -> Constant:
    """The share of the revenue that is guaranteed."""
    opinions = (
        chain.worst_revenue(servers, cutoff),
        float(derived_bounds.revenue_bound(servers, cutoff)),
    )
    return Constant(bounds(servers, cutoff, digits).revenue, opinions, Rounding.AT_LEAST)


def profit(servers: int, digits: int) -> Constant:
    """The share of the objective that Theorem 3 guarantees."""
    found = revenue(servers, servers - 1, digits)
    derived = float(derived_bounds.profit_bound(servers))
    return replace(found, second_opinions=(*found.second_opinions, derived))


def congestion(servers: int, cutoff: int, digits: int) -> Constant:
    """g(γ, C), with its closed form for one server."""
    value = bounds(servers, cutoff, digits).congestion
    exact = worst_congestion(cutoff, servers)
    if servers == 1:
        value = replace(value, exact=str(exact))
    opinions = (chain.worst_congestion(servers, cutoff), float(exact))
    return Constant(value, opinions, Rounding.AT_MOST)


def increase(servers: int, cutoff: int, digits: int) -> Constant:
    """g(γ, C) − 1, the most by which congestion grows."""
    found = congestion(servers, cutoff, digits)
    lower, upper, exact = found.value.lower - 1, found.value.upper - 1, found.value.exact
    value = Value(lower, upper, digits, exact and f"{exact} - 1")
    opinions = tuple(opinion - 1 for opinion in found.second_opinions)
    return Constant(Value.of(lower, digits) if lower == upper else value, opinions, found.rounding)


def inverse_erlang(servers: int) -> Fraction:
    """J = 1/E(C, C), where E is Erlang's loss formula.

    >>> inverse_erlang(2)
    Fraction(5, 2)
    """
    return 1 / measures(servers, servers, servers - 1).blocking
