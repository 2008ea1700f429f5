"""Lemma 3: the worst-case congestion ratio g(γ) of one server."""

from staticq_sym.steps import model
from staticq_sym.steps.erlang import AT_CAPACITY, HIGH_STATES, ONE_SERVER
from staticq_sym.steps.lemma_3_slope import RISES
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Have, Line, Proof, Step, absurd, by, cases
from staticq_sym.steps.static_queue import NO_ROOM, NO_WAIT, RATIO_IS


def _is_maximum(cutoff: str, value: str, at: str, bound: Step, *lines: Line) -> Proof:
    """g(cutoff) = value: `bound` shows that f is never above it, and f reaches it at `at`."""
    return by(
        *lines,
        model.WORST_CASE.at(γ=cutoff, λ=at),
        Have(f"g({cutoff}) >= {value}"),
        model.ATTAINED.at(γ=cutoff),
        bound.at(λ=f"peak({cutoff})"),
        Have(f"g({cutoff}) <= {value}"),
    )


SMALL_CUTOFFS = Step(
    "lemma-3/small-cutoffs",
    "C = 1 => f(0, λ) = 1/(1 + λ), f(1, λ) = (1 + 2*λ)/(1 + λ + λ^2), "
    "f(2, λ) = (1 + 2*λ + 3*λ^2)/(1 + λ + λ^2 + λ^3)",
    "Write out the sums.",
    by(
        model.RATIO,
        model.SUM,
        model.STAY_SUM,
        model.WEIGHT,
        model.EMPTY.at(),
        model.STAY,
        model.BUSY_ABOVE,
    ),
)
BELOW_0 = Step(
    "lemma-3/below-0",
    "f(0, λ) <= 1",
    "With cutoff 0 the ratio is the chance of admission.",
    by(NO_WAIT.at(γ=0), NO_ROOM.at()),
)
G_0 = Step(
    "lemma-3/g-0",
    "C = 1 => g(0) = 1",
    "It reaches 1 at λ = 0.",
    _is_maximum("0", "1", "0", BELOW_0, SMALL_CUTOFFS.at(λ=0)),
)
BELOW_1 = Step(
    "lemma-3/below-1",
    "C = 1 => f(1, λ) <= 2/sqrt(3)",
    "The difference is a square over a positive denominator.",
    by(
        SMALL_CUTOFFS.at(),
        model.SQUARE_ROOT.at(u=3),
        gap="2*(λ - (sqrt(3) - 1)/2)^2/(sqrt(3)*(1 + λ + λ^2))",
    ),
)
PEAK_1 = Step(
    "lemma-3/peak-1",
    "C = 1 => sqrt(3) > 1, sqrt(3) < 3, f(1, (sqrt(3) - 1)/2) = 2/sqrt(3)",
    "The square vanishes at a rate inside (0, 1).",
    by(
        model.SQUARE_ROOT.at(u=3),
        Have("sqrt(3) < 3", "6/(3 + sqrt(3))"),
        Have("sqrt(3) > 1", "2/(1 + sqrt(3))"),
        SMALL_CUTOFFS.at(λ="(sqrt(3) - 1)/2"),
    ),
)
G_1 = Step(
    "lemma-3/g-1",
    "C = 1 => g(1) = 2/sqrt(3)",
    "So that bound is the maximum.",
    _is_maximum("1", "2/sqrt(3)", "(sqrt(3) - 1)/2", BELOW_1, PEAK_1.at()),
)
_QUARTIC = "C = 1, u <= 1, 3*u^4 + 4*u^3 + 2*u^2 = 4*u + 1"
BELOW_2 = Step(
    "lemma-3/below-2",
    f"{_QUARTIC} => f(2, λ) <= f(2, u)",
    "At a root of the quartic, the difference has a double factor λ - u.",
    by(
        SMALL_CUTOFFS,
        gap="(λ - u)^2*((1 + 2*u + 3*u^2)*λ + (2 + (1 - u)*(1 + u)/u))"
        "/((1 + λ + λ^2 + λ^3)*(1 + u + u^2 + u^3))",
    ),
)
G_2 = Step(
    "lemma-3/g-2",
    f"{_QUARTIC} => g(2) = f(2, u)",
    "So a root of the quartic up to 1 is the maximiser.",
    _is_maximum("2", "f(2, u)", "u", BELOW_2),
)
ROUNDED_2 = Step(
    "lemma-3/rounded-2",
    "C = 1 => f(2, λ) <= 15318/10000",
    "Take out a square at a rational near that root; what remains has positive coefficients.",
    by(
        SMALL_CUTOFFS.at(),
        gap="(λ - 77115/100000)^2*(15318/10000*λ + 8942/10000)/(1 + λ + λ^2 + λ^3)",
    ),
)
ENCLOSED_2 = Step(
    "lemma-3/enclosed-2",
    "C = 1 => g(2) >= 15317/10000, g(2) <= 15318/10000",
    "The ratio at that rational gives the other side.",
    by(
        model.WORST_CASE.at(γ=2, λ="77115/100000"),
        SMALL_CUTOFFS.at(λ="77115/100000"),
        model.ATTAINED.at(γ=2),
        ROUNDED_2.at(λ="peak(2)"),
    ),
)
_ABOVE = "(g(2) - 15317/10000)"
INSIDE_2 = Step(
    "lemma-3/inside-2",
    "C = 1 => peak(2) > 0, peak(2) < 1",
    "The ratio is lower than that at both ends.",
    cases(
        "peak(2) <= 0",
        absurd(Have("peak(2) = 0"), SMALL_CUTOFFS.at(λ=0), gap=f"{_ABOVE} + 5317/10000"),
        cases(
            "peak(2) < 1",
            by(),
            absurd(
                Have("peak(2) <= 1"),
                Have("peak(2) = 1"),
                SMALL_CUTOFFS.at(λ=1),
                gap=f"{_ABOVE} + 317/10000",
            ),
        ),
        first=(model.ATTAINED.at(γ=2), ENCLOSED_2.at()),
    ),
)
SLOPE_2 = Step(
    "lemma-3/slope-2",
    "C = 1, λ > 0 => df(2, λ) = (4*λ + 1 - 2*λ^2 - 4*λ^3 - 3*λ^4)/(1 + λ + λ^2 + λ^3)^2",
    "Write out the derivative.",
    by(
        model.DERIVATIVE.at(γ=2),
        model.EMPTY.at(),
        *(
            step.at(n=n)
            for n in (1, 2, 3)
            for step in (
                model.SUM,
                model.FIRST_MOMENT,
                model.SECOND_MOMENT,
                model.WEIGHT,
                model.BUSY_ABOVE,
            )
        ),
    ),
)
ROOT_2 = Step(
    "lemma-3/root-2",
    "C = 1, b = peak(2) => b > 0, b < 1, 3*b^4 + 4*b^3 + 2*b^2 = 4*b + 1",
    "So the slope vanishes at the maximiser, which is therefore such a root.",
    by(
        INSIDE_2.at(),
        model.STATIONARY.at(γ=2),
        SLOPE_2.at(λ="b"),
        Have("3*b^4 + 4*b^3 + 2*b^2 <= 4*b + 1"),
        Have(
            "3*b^4 + 4*b^3 + 2*b^2 >= 4*b + 1",
            "(1 + b + b^2 + b^3)^2*(0 - (C - b)*df(2, b))/(1 - b)",
        ),
    ),
)
AT_ONE = Step(
    "lemma-3/at-one",
    "C = 1 => f(γ, 1) = (γ + 1)/2",
    "At λ = 1 the states 0 to γ + 1 are equally likely.",
    by(
        model.CONGESTION.at(λ=1),
        HIGH_STATES.at(n="γ + 1"),
        ONE_SERVER.at(),
        *AT_CAPACITY,
        Have("L(γ, 1) = (γ + 1)/2"),
        RATIO_IS.at(λ=1),
    ),
)
G_LARGE = Step(
    "lemma-3/g-large",
    "C = 1, γ >= 3 => g(γ) = (γ + 1)/2",
    "For γ >= 3 the ratio rises all the way to λ = 1.",
    _is_maximum("γ", "(γ + 1)/2", "1", RISES, AT_ONE.at()),
)
VALUES = (G_0, G_1, G_2, ENCLOSED_2, ROOT_2, G_LARGE)

CHAIN = Chain(
    "lemma-3",
    "Lemma 3",
    "With one server, the static policy that sells at the mean rate of π has at most g(γ) times "
    "the congestion of π. Here g(0) = 1, g(1) = 2/√3, g(2) is the ratio at the root of a quartic, "
    "and g(γ) = (γ + 1)/2 for γ ≥ 3.",
    __name__,
    (
        SMALL_CUTOFFS, BELOW_0, G_0, BELOW_1, PEAK_1, G_1, BELOW_2, G_2, ROUNDED_2, ENCLOSED_2,
        INSIDE_2, SLOPE_2, ROOT_2, AT_ONE, G_LARGE,
    ),
)  # fmt: skip
