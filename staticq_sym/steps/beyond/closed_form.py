"""The cutoff from which the worst case lies at λ = C: Lemma 3's γ >= 3, for many servers."""

from staticq_sym.steps.beyond.one_peak import AT_CAPACITY
from staticq_sym.steps.erlang import HIGH_STATES, IN_J, INVERSE_IS
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import (
    DEFINITION,
    PREVIOUS,
    Have,
    Step,
    absurd,
    by,
    cases,
    induction,
)
from staticq_sym.steps.model import CONGESTION, VARIANCE
from staticq_sym.steps.static_queue import RATIO_IS

_SPARE = "((n^2 - 1)/3 - C)"

QUARTIC = Step(
    "beyond.closed-form/quartic",
    f"H(n) = n*(J + n)*{_SPARE} - (n*(n + 1)/2 - C)^2",
    "A shorthand.",
    DEFINITION,
)
MOMENTS = Step(
    "beyond.closed-form/moments",
    "γ = C - 1 + n => Var(γ, C) - L(γ, C) = H(n)/(J + n)^2, "
    "L(γ, C) = C + (n*(n + 1)/2 - C)/(J + n)",
    "At λ = C the n + 1 states from C on are equally likely.",
    by(VARIANCE.at(λ="C"), CONGESTION.at(λ="C"), HIGH_STATES.at(n="γ + 1"), *IN_J, QUARTIC.at()),
)
RATIONAL = Step(
    "beyond.closed-form/rational",
    "γ = C - 1 + n, H(n) >= 0 => g(γ) = 1 + (n*(n + 1)/2 - C)/(C*(J + n))",
    "So where H is nonnegative, g is that mean over C.",
    by(
        INVERSE_IS,
        MOMENTS.at(),
        Have("Var(γ, C) = L(γ, C) + H(n)/(J + n)^2"),
        AT_CAPACITY.at(),
        RATIO_IS.at(λ="C"),
        Have("f(γ, C) = 1 + (n*(n + 1)/2 - C)/(C*(J + n))"),
    ),
)
NOT_BEFORE = Step(
    "beyond.closed-form/not-before",
    "H(n) >= 0 => n^2 >= 3*C + 1",
    "For a smaller n both terms of H are negative, or one is and the other is zero.",
    cases(
        "n^2 < 3*C + 1",
        cases(
            "n <= 0",
            absurd(Have("n = 0"), QUARTIC.at(n=0), gap="H(n) + C^2"),
            absurd(gap="H(n) + n*(J + n)*(3*C + 1 - n^2)/3 + (n*(n + 1)/2 - C)^2"),
        ),
        by(),
        first=(QUARTIC.at(), INVERSE_IS),
    ),
)
RISES = Step(
    "beyond.closed-form/rises",
    "n >= 1, n^2 >= 3*C + 1 => H(n + 1) > H(n)",
    "From there on H rises, since J >= 2.",
    by(
        QUARTIC,
        INVERSE_IS,
        gap="(J - 2)*((n^2 - 3*C - 1) + n + 2*C + 1) + (n^2 - 3*C - 1) + (n - 1)*n*(n + 1)/3",
    ),
)
ONE_CHANGE = Step(
    "beyond.closed-form/one-change",
    "i >= 1, n >= i, H(i) >= 0 => H(n) >= 0",
    "So once the worst case lies at C, it stays there for every higher cutoff.",
    induction("n >= i", by(), by(PREVIOUS, NOT_BEFORE.at(n="n - 1"), RISES.at(n="n - 1"))),
)
BY_THEN = Step(
    "beyond.closed-form/by-then",
    "n >= 3, n^2 >= 4*C + 5 => H(n) >= 0",
    "H falls as C grows and rises with J, so put in the largest C and J = 2.",
    by(
        QUARTIC.at(),
        INVERSE_IS,
        gap="(J - 2)*n*((n^2 - 4*C - 5) + C + 4)/3"
        " + (n^2 - 4*C - 5)*(n/4 + ((n^2 - 4*C - 5) + 8*C)/16)",
    ),
)


THRESHOLD = (MOMENTS, RATIONAL, NOT_BEFORE, ONE_CHANGE, BY_THEN)

CHAIN = Chain(
    "beyond.closed-form",
    "A closed form for g",
    "Let n = γ + 1 − C count the waiting places. The worst case lies at λ = C exactly when the "
    "quartic H(n) is nonnegative, and then g(γ, C) is rational. H changes sign once, at an n "
    "between √(3C + 1) and the first whole number from √(4C + 5) on. Lemma 3 is the case C = 1.",
    __name__,
    (QUARTIC, MOMENTS, RATIONAL, NOT_BEFORE, RISES, ONE_CHANGE, BY_THEN),
)
