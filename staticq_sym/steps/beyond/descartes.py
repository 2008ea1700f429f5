"""The case of Descartes' rule of signs that the results beyond the paper need, with its proof."""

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
from staticq_sym.steps.model import EMPTY, WEIGHT
from staticq_sym.steps.static_queue import BUSY, WEIGHT_POSITIVE, WEIGHT_SIGN

START = Step(
    "descartes/start",
    "h(0, λ, q) = coef(0, q), dh(0, λ, q) = 0",
    "A polynomial is written in the weights, each a positive multiple of a power of λ.",
    DEFINITION,
)
TERMS = Step(
    "descartes/terms",
    "n >= 1 => h(n, λ, q) = h(n - 1, λ, q) + coef(n, q)*w(n, λ), "
    "dh(n, λ, q) = dh(n - 1, λ, q) + n*coef(n, q)*w(n, λ)",
    "The polynomial, and λ times its derivative, one term at a time.",
    DEFINITION,
)
POWERS = Step(
    "descartes/powers",
    "pow(0, x) = 1, geo(0, x) = 0, pow(n + 1, x) = x*pow(n, x), "
    "geo(n + 1, x) = geo(n, x) + pow(n, x)",
    "Powers, and their sums.",
    DEFINITION,
)
_CHANGES = "n >= 1, coef(n - 1, q) >= 0"
PLACES = Step(
    "descartes/places",
    f"{_CHANGES} => first(n, q) >= 0, first(n, q) <= least(n, q), least(n, q) + 1 <= n, "
    "coef(first(n, q), q) >= 0",
    "The first coefficient that is not negative, and the least from there on, the last aside.",
    DEFINITION,
)
BEFORE = Step(
    "descartes/before",
    f"{_CHANGES}, i + 1 <= first(n, q) => coef(i, q) < 0",
    "That is what first means.",
    DEFINITION,
)
AFTER = Step(
    "descartes/after",
    f"{_CHANGES}, i >= first(n, q), i + 1 <= n => coef(i, q) >= coef(least(n, q), q)",
    "That is what least means.",
    DEFINITION,
)

# Powers are convex in the exponent.

_NEXT = POWERS.at(n="n - 1")
POWER_SIGN = Step(
    "descartes/power-sign",
    "pow(n, x) >= 0, pow(n, x) - 1 = (x - 1)*geo(n, x)",
    "The geometric sum.",
    induction("n >= 0", by(POWERS.at()), by(_NEXT, PREVIOUS)),
)
POWER_POSITIVE = Step(
    "descartes/power-positive",
    "x > 0 => pow(n, x) > 0",
    "A product of positive numbers.",
    induction("n >= 0", by(POWERS.at()), by(_NEXT, PREVIOUS)),
)
SUM_RISES = Step(
    "descartes/sum-rises",
    "n >= j + 1 => geo(n, x) - geo(j, x) >= pow(j, x)",
    "That sum gains a nonnegative term at each step.",
    induction("n >= j + 1", by(POWERS.at(n="j")), by(_NEXT, POWER_SIGN.at(n="n - 1"), PREVIOUS)),
)
SCALE = Step(
    "descartes/scale",
    "w(n, x*ν) = pow(n, x)*w(n, ν)",
    "Scaling the rate scales each weight by a power.",
    induction(
        "n >= 0",
        by(POWERS.at(), EMPTY.at(λ="x*ν"), EMPTY.at(λ="ν")),
        by(_NEXT, WEIGHT.at(λ="x*ν"), WEIGHT.at(λ="ν"), BUSY.at(), PREVIOUS),
    ),
)
UPWARDS = Step(
    "descartes/upwards",
    "n >= j => pow(n, x) >= (1 + (n - j)*(x - 1))*pow(j, x)",
    "Bernoulli's inequality.",
    induction(
        "n >= j",
        by(),
        by(_NEXT, PREVIOUS, POWER_SIGN.at(n="j"), gap="(n - 1 - j)*(x - 1)^2*pow(j, x)"),
    ),
)
DOWNWARDS = Step(
    "descartes/downwards",
    "j >= i + 1 => pow(i, x) >= (1 - (j - i)*(x - 1))*pow(j, x) + (x - 1)^2*pow(j - 1, x)",
    "The same for lower powers, with a margin.",
    induction(
        "j >= i + 1",
        by(POWERS.at(n="i")),
        by(
            POWERS.at(n="j - 1"),
            PREVIOUS,
            POWER_SIGN.at(n="j - 1"),
            POWER_SIGN.at(n="j - 2"),
            gap="(x - 1)^2*((j - i - 1)*pow(j - 1, x) + pow(j - 2, x))",
        ),
    ),
)


def _above_chord(i: str) -> str:
    """How far x^i is above the line through x^j and x^n, times n - j."""
    return f"((n - j)*pow({i}, x) - (n - {i})*pow(j, x) - ({i} - j)*pow(n, x))"


CHORD = Step(
    "descartes/chord",
    f"i + 1 <= j, j <= n => {_above_chord('i')} >= (n - j)*(x - 1)^2*pow(j - 1, x)",
    "So a power lies above the line through two later ones.",
    by(
        UPWARDS.at(),
        DOWNWARDS.at(),
        gap="(j - i)*(pow(n, x) - (1 + (n - j)*(x - 1))*pow(j, x))"
        " + (n - j)*(pow(i, x) - ((1 - (j - i)*(x - 1))*pow(j, x) + (x - 1)^2*pow(j - 1, x)))",
    ),
)

# The polynomial, term by term.

#: No coefficient from the first nonnegative one up to the last but one is negative.
_SHAPE = f"{_CHANGES}, coef(least(n, q), q) >= 0, first(n, q) = j"
TERM = Step(
    "descartes/term",
    f"{_SHAPE}, i + 1 <= n => coef(i, q)*{_above_chord('i')} <= 0",
    "Draw that line through the first nonnegative coefficient's place and the last. Negative "
    "coefficients then meet powers above it, and the others meet powers below it.",
    cases(
        "i + 1 <= j",
        by(
            BEFORE.at(),
            CHORD.at(),
            POWER_SIGN.at(n="j - 1"),
            Have(f"{_above_chord('i')} >= 0", "(n - j)*(x - 1)^2*pow(j - 1, x)"),
            gap=f"(0 - coef(i, q))*{_above_chord('i')}",
        ),
        cases(
            "i <= j",
            by(Have("i >= j"), Have("i = j")),
            by(
                AFTER.at(),
                CHORD.at(i="j", j="i"),
                POWER_SIGN.at(n="i - 1"),
                Have(f"{_above_chord('i')} <= 0", "(n - i)*(x - 1)^2*pow(i - 1, x)"),
                gap=f"coef(i, q)*(0 - {_above_chord('i')})",
            ),
        ),
        first=(PLACES.at(),),
    ),
)


def _excess(k: str) -> str:
    """The sum of those products up to k, weighted as at the rate ν."""
    return (
        f"(n - j)*h({k}, x*ν, q) - (n*pow(j, x) - j*pow(n, x))*h({k}, ν, q)"
        f" - (pow(n, x) - pow(j, x))*dh({k}, ν, q)"
    )


_FIRST_TERM = f"coef(0, q)*{_above_chord('0')}"
SUM = Step(
    "descartes/sum",
    f"{_SHAPE}, k + 1 <= n => {_excess('k')} <= {_FIRST_TERM}",
    "Add these products, each times its weight at ν.",
    induction(
        "k >= 0",
        by(START.at(λ="x*ν"), START.at(λ="ν"), POWERS.at()),
        by(
            TERMS.at(n="k", λ="x*ν"),
            TERMS.at(n="k", λ="ν"),
            SCALE.at(n="k"),
            WEIGHT_SIGN.at(n="k", λ="ν"),
            TERM.at(i="k"),
            PREVIOUS,
            gap=f"w(k, ν)*(0 - coef(k, q)*{_above_chord('k')})",
        ),
    ),
)
_RISE = "(geo(n, x) - geo(j, x))"
AT_A_ROOT = Step(
    "descartes/at-a-root",
    f"{_SHAPE}, h(n, ν, q) = 0 => "
    f"(n - j)*h(n, x*ν, q) <= {_FIRST_TERM} - {_RISE}*(1 - x)*dh(n, ν, q)",
    "The last power lies on the line, so the last coefficient may have either sign.",
    by(
        TERMS.at(λ="x*ν"),
        TERMS.at(λ="ν"),
        SCALE.at(),
        Have("h(n - 1, ν, q) = -coef(n, q)*w(n, ν)"),
        POWER_SIGN.at(),
        POWER_SIGN.at(n="j"),
        Have("pow(n, x) = 1 + (x - 1)*geo(n, x)"),
        Have("pow(j, x) = 1 + (x - 1)*geo(j, x)"),
        SUM.at(k="n - 1"),
    ),
)
_BEHIND = f"{_SHAPE}, h(n, ν, q) = 0, (1 - x)*dh(n, ν, q) >= 0"
_ROOM = (
    f"({_FIRST_TERM} - {_RISE}*(1 - x)*dh(n, ν, q) - (n - j)*h(n, x*ν, q))"
    f" + (0 - {_FIRST_TERM}) + {_RISE}*((1 - x)*dh(n, ν, q) - 0)"
)
_BOUNDED = (PLACES.at(), AT_A_ROOT.at(), SUM_RISES.at())
NOT_POSITIVE = Step(
    "descartes/not-positive",
    f"{_BEHIND} => h(n, x*ν, q) <= 0",
    "So the polynomial is not positive on the side of a root that its slope points away from.",
    by(*_BOUNDED, POWER_SIGN.at(n="j"), TERM.at(i=0), gap=f"({_ROOM})/(n - j)"),
)
NO_NEGATIVES = Step(
    "descartes/no-negatives",
    f"{_SHAPE}, j <= 0, k + 1 <= n => h(k, ν, q) >= 0, dh(k, ν, q) <= k*h(k, ν, q)",
    "If only the last coefficient is negative, the earlier terms grow more slowly than it does.",
    induction(
        "k >= 0",
        by(START.at(λ="ν"), AFTER.at(i=0)),
        by(TERMS.at(n="k", λ="ν"), WEIGHT_SIGN.at(n="k", λ="ν"), AFTER.at(i="k"), PREVIOUS),
    ),
)
FALLS = Step(
    "descartes/falls",
    f"{_SHAPE}, j <= 0, ν > 0, h(n, ν, q) = 0, coef(n, q) < 0 => dh(n, ν, q) < 0",
    "So such a polynomial falls through its root.",
    by(
        TERMS.at(λ="ν"),
        Have("h(n - 1, ν, q) = -coef(n, q)*w(n, ν)"),
        WEIGHT_POSITIVE.at(λ="ν"),
        NO_NEGATIVES.at(k="n - 1"),
        gap="(0 - coef(n, q))*w(n, ν)",
    ),
)
NEGATIVE = Step(
    "descartes/negative",
    f"{_BEHIND}, ν > 0, x > 0, (x - 1)^2 > 0, coef(n, q) < 0 => h(n, x*ν, q) < 0",
    "So on that side it is negative, by its slope or else by its first coefficient.",
    cases(
        "j <= 0",
        cases(
            "(1 - x)*dh(n, ν, q) <= 0",
            absurd(
                FALLS.at(),
                gap="(x - 1)^2*(0 - dh(n, ν, q))^2"
                " + ((1 - x)*dh(n, ν, q) - 0)*(0 - (1 - x)*dh(n, ν, q))",
            ),
            by(TERM.at(i=0), gap=f"({_ROOM})/(n - j)"),
        ),
        by(
            BEFORE.at(i=0),
            CHORD.at(i=0),
            POWER_POSITIVE.at(n="j - 1"),
            Have(f"{_above_chord('0')} > 0", "(n - j)*(x - 1)^2*pow(j - 1, x)"),
            Have(f"{_FIRST_TERM} < 0", f"(0 - coef(0, q))*{_above_chord('0')}"),
            gap=f"({_ROOM})/(n - j)",
        ),
        first=(*_BOUNDED, POWER_POSITIVE.at(n="j")),
    ),
)

CHAIN = Chain(
    "descartes",
    "A rule of signs",
    "Take a polynomial whose coefficients, the last aside, are first negative and then not. By "
    "Descartes' rule it is positive on one interval at most. So it is negative to the left of a "
    "root where it does not fall, and to the right of one where it does not rise. We prove this "
    "directly, from the convexity of a power in its exponent.",
    __name__,
    (
        START, TERMS, POWERS, PLACES, BEFORE, AFTER, POWER_SIGN, POWER_POSITIVE, SUM_RISES, SCALE,
        UPWARDS, DOWNWARDS, CHORD, TERM, SUM, AT_A_ROOT, NOT_POSITIVE, NO_NEGATIVES, FALLS,
        NEGATIVE,
    ),
)  # fmt: skip
