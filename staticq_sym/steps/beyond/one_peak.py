"""The congestion ratio has one peak, for every number of servers and every cutoff."""

from staticq_sym.steps import model
from staticq_sym.steps import static_queue as queue
from staticq_sym.steps.beyond import descartes
from staticq_sym.steps.extreme_rates import RATIO_NEAR_ZERO
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import (
    DEFINITION,
    PREVIOUS,
    Have,
    Proof,
    Step,
    absurd,
    by,
    cases,
    cited,
    induction,
)

_LEVEL = "level(γ, f(γ, ν))"
_EXCESS = "Var(γ, ν) - L(γ, ν)"

LEVEL = Step(
    "beyond.one-peak/level",
    "n <= γ => coef(γ + 1, level(γ, b)) = -b, coef(n, level(γ, b)) = t(n) - b",
    "The coefficients of the polynomial whose roots are the rates at which f equals b.",
    DEFINITION,
)
SUMS = Step(
    "beyond.one-peak/sums",
    "n <= γ => h(n, λ, level(γ, b)) = N(n, λ) - b*S(n, λ), "
    "λ*dh(n, λ, level(γ, b)) = Q(n + 1, λ) - M(n + 1, λ) - b*λ*M(n, λ)",
    "Add its terms up to the last but one.",
    induction(
        "n >= 0",
        by(
            descartes.START.at(q="level(γ, b)"),
            LEVEL.at(),
            model.EMPTY.at(),
            model.FIRST_MOMENT.at(n=1),
            model.SECOND_MOMENT.at(n=1),
        ),
        by(
            descartes.TERMS.at(q="level(γ, b)"),
            LEVEL.at(),
            *(
                step.at(n="n + 1")
                for step in (model.FIRST_MOMENT, model.SECOND_MOMENT, model.WEIGHT, queue.BUSY)
            ),
            *(step.at() for step in (model.STAY_SUM, model.SUM, model.FIRST_MOMENT, model.STAY)),
            PREVIOUS,
        ),
    ),
)
_LAST_TERM = (
    descartes.TERMS.at(n="γ + 1", q="level(γ, b)"),
    LEVEL.at(n=0),
    SUMS.at(n="γ"),
    queue.SUM_SIGN.at(n="γ + 1"),
)
NUMERATOR = Step(
    "beyond.one-peak/numerator",
    "h(γ + 1, λ, level(γ, b)) = S(γ + 1, λ)*(f(γ, λ) - b)",
    "So it is the numerator of f - b.",
    by(*_LAST_TERM, model.RATIO.at(), model.SUM.at(n="γ + 1")),
)
CROSSING = Step(
    "beyond.one-peak/crossing",
    "λ > 0, b = f(γ, λ) => dh(γ + 1, λ, level(γ, b)) = S(γ + 1, λ)*(Var(γ, λ) - L(γ, λ))/λ",
    "At a root, its slope has the sign of the variance less the mean.",
    by(
        model.RATIO.at(),
        queue.SHIFT.at(n="γ"),
        *_LAST_TERM,
        model.VARIANCE.at(),
        model.CONGESTION.at(),
        model.FIRST_MOMENT.at(n="γ + 1"),
        Have("M(γ, λ) = M(γ + 1, λ) - (γ + 1)*w(γ + 1, λ)"),
        Have("dh(γ, λ, level(γ, b)) = (Q(γ + 1, λ) - M(γ + 1, λ))/λ - b*M(γ, λ)"),
    ),
)
RANGE = Step(
    "beyond.one-peak/range",
    "f(γ, λ) <= t(γ), f(γ, λ) > 0",
    "At any level that f takes, the last coefficient is negative and the one before is not.",
    by(
        queue.RATIO_IS.at(),
        queue.BLOCKING_RANGE,
        queue.SOJOURN_RANGE,
        Have("f(γ, λ) <= t(γ)", "B(γ, λ)*W(γ, λ)"),
        gap="(1 - B(γ, λ))*W(γ, λ)",
    ),
)
_FIRST, _LEAST = (f"{place}(γ + 1, {_LEVEL})" for place in ("first", "least"))
SHAPE = Step(
    "beyond.one-peak/shape",
    f"coef(γ + 1, {_LEVEL}) < 0, coef(γ, {_LEVEL}) >= 0, "
    f"{_FIRST} >= 0, coef({_LEAST}, {_LEVEL}) >= 0",
    "Up to there the coefficients rise, because the stays do. So their signs change at most twice.",
    by(
        RANGE.at(λ="ν"),
        LEVEL.at(n="γ", b="f(γ, ν)"),
        descartes.PLACES.at(n="γ + 1", q=_LEVEL),
        LEVEL.at(n=_FIRST, b="f(γ, ν)"),
        LEVEL.at(n=_LEAST, b="f(γ, ν)"),
        queue.STAY_RISES.at(i=_FIRST, n=_LEAST),
    ),
)


def _by_rule(rule: Step, *lines: Have) -> Proof:
    """Apply the rule of signs to the level of f at ν."""
    return by(
        SHAPE.at(),
        queue.SUM_SIGN.at(n="γ + 1"),
        queue.SUM_SIGN.at(n="γ + 1", λ="ν"),
        NUMERATOR.at(b="f(γ, ν)"),
        NUMERATOR.at(λ="ν", b="f(γ, ν)"),
        CROSSING.at(λ="ν", b="f(γ, ν)"),
        *lines,
        rule.at(n="γ + 1", q=_LEVEL, j=_FIRST, x="λ/ν"),
        gap=f"(0 - h(γ + 1, λ, {_LEVEL}))/S(γ + 1, λ)",
    )


HIGHEST = Step(
    "beyond.one-peak/highest",
    f"ν > 0, (ν - λ)*({_EXCESS}) >= 0 => f(γ, λ) <= f(γ, ν)",
    "By the rule of signs, f is no higher on the side of ν that its slope points away from.",
    _by_rule(descartes.NOT_POSITIVE),
)
STRICTLY = Step(
    "beyond.one-peak/strictly",
    f"λ > 0, ν > 0, (ν - λ)^2 > 0, (ν - λ)*({_EXCESS}) >= 0 => f(γ, λ) < f(γ, ν)",
    "At any other positive rate there, it is lower.",
    _by_rule(descartes.NEGATIVE, Have("(λ/ν - 1)^2 > 0", "(ν - λ)^2/ν^2")),
)
SLOPE = Step(
    "beyond.one-peak/slope",
    "λ > 0 => df(γ, λ) = (Var(γ, λ) - L(γ, λ))/λ^2",
    "The slope of f is the variance less the mean, over λ^2.",
    by(
        model.DERIVATIVE.at(),
        model.VARIANCE.at(),
        model.CONGESTION.at(),
        queue.SUM_SIGN.at(n="γ + 1"),
    ),
)
ONE_TURN = Step(
    "beyond.one-peak/one-turn",
    "λ > 0, λ < ν, Var(γ, λ) <= L(γ, λ) => Var(γ, ν) < L(γ, ν)",
    "Once the slope stops being positive it stays negative, or each rate would beat the other.",
    cases("Var(γ, ν) < L(γ, ν)", by(), absurd(STRICTLY.at(), STRICTLY.at(λ="ν", ν="λ"))),
)

# Where the peak lies.

AT_ZERO = Step(
    "beyond.one-peak/at-zero",
    "N(n, 0) = 1, S(n, 0) = 1",
    "At rate 0 only the empty state has weight, so f starts at 1.",
    induction(
        "n >= 0",
        by(model.EMPTY.at(λ=0), queue.STAY_SERVED.at()),
        by(
            model.STAY_SUM.at(λ=0),
            model.SUM.at(λ=0),
            model.WEIGHT.at(λ=0),
            queue.BUSY.at(),
            PREVIOUS,
        ),
    ),
)
_STARTS_AT_ONE = (model.RATIO.at(λ=0), AT_ZERO.at(n="γ"), AT_ZERO.at(n="γ + 1"))
NOBODY_WAITS = Step(
    "beyond.one-peak/nobody-waits",
    "γ + 1 <= C, λ < ν => f(γ, ν) < f(γ, λ), g(γ) = 1",
    "For γ < C the ratio is the chance of admission, which falls from 1.",
    by(
        *_STARTS_AT_ONE,
        model.WORST_CASE.at(λ=0),
        Have("g(γ) >= 1"),
        model.ATTAINED.at(),
        RATIO_NEAR_ZERO.at(λ="peak(γ)"),
        Have("g(γ) <= 1"),
        queue.NO_WAIT.at(),
        queue.NO_WAIT.at(λ="ν"),
        queue.BLOCKING_RISES.at(),
    ),
)
_ADD_A_STATE = (
    *(step.at(n="γ + 1") for step in (model.SUM, model.WEIGHT, model.BUSY_ABOVE)),
    *(step.at(n="γ") for step in (model.STAY_SUM, queue.STAY_WAITING, queue.WEIGHT_POSITIVE)),
)
RISES_FIRST = Step(
    "beyond.one-peak/rises-first",
    "γ >= C, λ > 0, λ < 1 => N(γ, λ) > S(γ + 1, λ)",
    "For γ >= C the ratio exceeds 1 at every rate below 1.",
    induction(
        "γ >= C",
        by(
            *_ADD_A_STATE,
            model.SUM.at(n="γ"),
            queue.SUM_SIGN.at(n="γ - 1"),
            model.SOJOURN.at(γ="γ - 1"),
            queue.NO_WAIT.at(γ="γ - 1"),
            Have("N(γ - 1, λ) = S(γ - 1, λ)"),
        ),
        by(*_ADD_A_STATE, PREVIOUS, gap="w(γ, λ)*(γ + 1 - λ)/C"),
    ),
)
ABOVE_ONE = Step(
    "beyond.one-peak/above-one",
    "γ >= C => f(γ, 0) = 1, f(γ, 1/2) > 1",
    "In particular it is higher at 1/2 than at 0.",
    by(
        *_STARTS_AT_ONE,
        model.RATIO.at(λ="1/2"),
        queue.SUM_SIGN.at(n="γ + 1", λ="1/2"),
        RISES_FIRST.at(λ="1/2"),
    ),
)
FALLS_LAST = Step(
    "beyond.one-peak/falls-last",
    "λ*f(γ, λ) <= γ + 1",
    "It tends to 0 as the rate grows.",
    by(
        queue.RATIO_IS.at(),
        model.THROUGHPUT.at(),
        queue.THROUGHPUT_BOUND.at(),
        queue.SOJOURN_RANGE.at(),
        model.STAY.at(n="γ"),
        queue.BUSY.at(n="γ + 1"),
        gap="(m(γ + 1) - X(γ, λ))*W(γ, λ) + m(γ + 1)*(t(γ) - W(γ, λ))",
    ),
)
BETWEEN = Step(
    "beyond.one-peak/between",
    "λ > 0, ν > 0, Var(γ, λ) > L(γ, λ), Var(γ, ν) < L(γ, ν) => "
    "turn(γ) > 0, Var(γ, turn(γ)) = L(γ, turn(γ))",
    "Variance and mean are continuous in the rate.",
    cited("the intermediate value theorem"),
)
_UP, _DOWN = "between(γ, 0, 1/2)", "between(γ, 0, γ + 2)"
TURNS = Step(
    "beyond.one-peak/turns",
    "γ >= C => turn(γ) > 0, Var(γ, turn(γ)) = L(γ, turn(γ)), f(γ, λ) <= f(γ, turn(γ))",
    "It is below 1 again at γ + 2. So its slope takes both signs, and vanishes at its peak.",
    by(
        ABOVE_ONE.at(),
        FALLS_LAST.at(λ="γ + 2"),
        model.MEAN_VALUE.at(λ=0, ν="1/2"),
        model.MEAN_VALUE.at(λ=0, ν="γ + 2"),
        Have(f"df(γ, {_UP}) > 0"),
        Have(f"df(γ, {_DOWN}) < 0", "((γ + 1 - (γ + 2)*f(γ, γ + 2)) + 1)/(γ + 2)^2"),
        SLOPE.at(λ=_UP),
        SLOPE.at(λ=_DOWN),
        BETWEEN.at(λ=_UP, ν=_DOWN),
        HIGHEST.at(ν="turn(γ)"),
    ),
)
OFF_ZERO = Step(
    "beyond.one-peak/off-zero",
    "γ >= C => peak(γ) > 0",
    "So the worst case is not at rate 0.",
    cases(
        "0 < peak(γ)",
        by(),
        absurd(
            Have("peak(γ) <= 0"),
            Have("peak(γ) = 0"),
            ABOVE_ONE.at(),
            model.WORST_CASE.at(λ="1/2"),
        ),
        first=(model.ATTAINED.at(),),
    ),
)
AT_CAPACITY = Step(
    "beyond.one-peak/at-capacity",
    "Var(γ, C) >= L(γ, C) => g(γ) = f(γ, C)",
    "If f is not yet falling at C, the worst case is there.",
    by(
        model.WORST_CASE.at(λ="C"),
        Have("g(γ) >= f(γ, C)"),
        model.ATTAINED.at(),
        HIGHEST.at(λ="peak(γ)", ν="C"),
        Have("g(γ) <= f(γ, C)"),
    ),
)
INSIDE = Step(
    "beyond.one-peak/inside",
    "γ >= C, Var(γ, C) < L(γ, C) => "
    "peak(γ) > 0, peak(γ) < C, Var(γ, peak(γ)) = L(γ, peak(γ)), g(γ) > f(γ, C)",
    "Otherwise it is strictly inside, at the one rate where variance equals mean.",
    cases(
        "peak(γ) < C",
        by(
            Have("Var(γ, peak(γ)) >= L(γ, peak(γ))"),
            Have(
                "Var(γ, peak(γ)) <= L(γ, peak(γ))",
                "peak(γ)^2*(0 - (C - peak(γ))*df(γ, peak(γ)))/(C - peak(γ))",
            ),
            Have("Var(γ, peak(γ)) = L(γ, peak(γ))"),
            Have("(peak(γ) - C)^2 > 0", "(C - peak(γ))^2"),
            STRICTLY.at(λ="C", ν="peak(γ)"),
        ),
        absurd(Have("peak(γ) = C"), SLOPE.at(λ="C"), gap="C^2*df(γ, C) + (L(γ, C) - Var(γ, C))"),
        first=(OFF_ZERO.at(), model.ATTAINED.at(), model.STATIONARY.at(), SLOPE.at(λ="peak(γ)")),
    ),
)
ONE_PEAK = (SLOPE, STRICTLY, ONE_TURN, NOBODY_WAITS, TURNS, AT_CAPACITY, INSIDE)

CHAIN = Chain(
    "beyond.one-peak",
    "One peak",
    "For every C and γ, the congestion ratio f has one peak. For γ < C it falls from 1, so "
    "g(γ, C) = 1. Otherwise it rises to the one rate at which the variance of the number in system "
    "equals its mean, and then falls. So g(γ, C) is f at the smaller of that rate and C.",
    __name__,
    (
        LEVEL, SUMS, NUMERATOR, CROSSING, RANGE, SHAPE, HIGHEST, STRICTLY, SLOPE, ONE_TURN, AT_ZERO,
        NOBODY_WAITS, RISES_FIRST, ABOVE_ONE, FALLS_LAST, BETWEEN, TURNS, OFF_ZERO, AT_CAPACITY,
        INSIDE,
    ),
)  # fmt: skip
