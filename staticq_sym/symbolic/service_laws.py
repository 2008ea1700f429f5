"""Laws of the service time S, as mixtures of Erlang laws and fixed lengths.

The named laws have mean 1. Every law on [0, ∞) is a limit of such mixtures.
"""

from dataclasses import dataclass

import sympy as sp

from staticq_sym.symbolic.symbols import lam


@dataclass(frozen=True)
class Branch:
    """With this chance, service has this mean, in equal exponential stages or, if None, fixed."""

    chance: sp.Expr
    stages: int | None
    mean: sp.Expr


Law = tuple[Branch, ...]


def erlang(stages: int) -> Law:
    return (Branch(sp.S.One, stages, sp.S.One),)


def short_or_long(size: sp.Expr | int) -> Law:
    """Exponential with mean 1/size or, less often, with mean `size`, which is at least 1."""
    size = sp.S(size)
    return Branch(size / (size + 1), 1, 1 / size), Branch(1 / (size + 1), 1, size)


def nothing_or_long(size: sp.Expr | int) -> Law:
    """No time at all or, with chance 1/size, exponential with mean `size`."""
    size = sp.S(size)
    return Branch(1 - 1 / size, 1, sp.S.Zero), Branch(1 / size, 1, size)


EXPONENTIAL = erlang(1)
CONSTANT: Law = (Branch(sp.S.One, None, sp.S.One),)
NOTHING_OR_TWO: Law = (Branch(sp.S.Half, None, sp.S.Zero), Branch(sp.S.Half, None, sp.S(2)))


def transform(law: Law) -> sp.Expr:
    """G*(λ) = E[exp(−λS)], which is the chance that nobody arrives during a service.

    >>> transform(EXPONENTIAL), transform(CONSTANT)
    (1/(lambda + 1), exp(-lambda))
    """
    return sp.Add(
        *(
            each.chance * sp.exp(-lam * each.mean)
            if each.stages is None
            else each.chance / (1 + lam * each.mean / each.stages) ** each.stages
            for each in law
        )
    )


def variance(law: Law) -> sp.Expr:
    """
    >>> [variance(law) for law in (CONSTANT, erlang(2), NOTHING_OR_TWO, short_or_long(10))]
    [0, 1/2, 1, 86/5]
    """
    slope = transform(law).diff(lam)
    return (slope.diff(lam) - slope**2).xreplace({lam: sp.S.Zero})


def least_residual(law: Law) -> sp.Expr:
    """The least mean time that a service has left, to someone who knows its branch and stage.

    >>> [least_residual(law) for law in (short_or_long(10), erlang(2), CONSTANT)]
    [1/10, 1/2, 0]
    """
    lasting = (each for each in law if each.mean != 0)
    return min(each.mean / each.stages if each.stages else sp.S.Zero for each in lasting)
