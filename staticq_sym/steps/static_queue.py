"""What the proofs need to know about a static policy, including what the paper only asserts."""

from staticq_sym.steps import model
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import PREVIOUS, Have, Step, by, cases, induction

BUSY = Step(
    "queue/busy",
    "n >= 1 => m(n) <= C, m(n) >= 1",
    "Between 1 and C servers work in a state that is not empty.",
    cases("n <= C", by(model.BUSY_BELOW), by(model.BUSY_ABOVE)),
)
BUSY_RISES = Step(
    "queue/busy-rises",
    "m(n) <= m(n + 1)",
    "One more customer idles no server.",
    cases("n + 1 <= C", by(model.BUSY_BELOW), by(model.BUSY_ABOVE)),
)
WEIGHT_SIGN = Step(
    "queue/weight-sign",
    "w(n, λ) >= 0",
    "Each weight is a nonnegative multiple of the one before.",
    induction("n >= 0", by(model.EMPTY.at()), by(model.WEIGHT, BUSY, PREVIOUS)),
)
WEIGHT_POSITIVE = Step(
    "queue/weight-positive",
    "λ > 0 => w(n, λ) > 0",
    "At a positive rate that multiple is positive.",
    induction("n >= 0", by(model.EMPTY.at()), by(model.WEIGHT, BUSY, PREVIOUS)),
)
SUM_SIGN = Step(
    "queue/sum-sign",
    "S(n, λ) >= 1",
    "The sum starts at 1 and never falls.",
    induction("n >= 0", by(model.EMPTY.at()), by(model.SUM, WEIGHT_SIGN, PREVIOUS)),
)
SIGNS = (BUSY, WEIGHT_SIGN, SUM_SIGN)

# Blocking.

BLOCKING_RANGE = Step(
    "queue/blocking-range",
    "B(γ, λ) >= 0, B(γ, λ) < 1",
    "The blocking state has only part of the weight.",
    by(model.BLOCKING, model.SUM.at(n="γ + 1"), *SIGNS),
)
BLOCKING_POSITIVE = Step(
    "queue/blocking-positive",
    "λ > 0 => B(γ, λ) > 0",
    "At a positive rate the blocking state has some weight.",
    by(model.BLOCKING, WEIGHT_POSITIVE, SUM_SIGN),
)
NO_ROOM = Step(
    "queue/no-room",
    "L(0, λ) = λ/(1 + λ), B(0, λ) = λ/(1 + λ)",
    "With cutoff 0 there are two states, of weights 1 and λ.",
    by(
        model.BLOCKING,
        model.CONGESTION,
        model.SUM,
        model.FIRST_MOMENT,
        model.WEIGHT,
        model.EMPTY.at(),
        model.BUSY_BELOW,
    ),
)
BLOCKING_STEP = Step(
    "queue/blocking-step",
    "γ >= 1 => B(γ, λ) = λ*B(γ - 1, λ)/(m(γ + 1) + λ*B(γ - 1, λ))",
    "Raising the cutoff adds one state.",
    by(model.BLOCKING, model.SUM.at(n="γ + 1"), model.WEIGHT.at(n="γ + 1"), *SIGNS),
)
BLOCKING_RISES = Step(
    "queue/blocking-rises",
    "λ < ν => B(γ, λ) < B(γ, ν)",
    "The recursion rises in λ B, which rises in λ by the case before.",
    induction(
        "γ >= 0",
        by(NO_ROOM),
        by(
            BLOCKING_STEP,
            BUSY,
            BLOCKING_RANGE.at(γ="γ - 1"),
            BLOCKING_POSITIVE.at(γ="γ - 1", λ="ν"),
            PREVIOUS,
            gap="m(γ + 1)*((ν - λ)*B(γ - 1, ν) + λ*(B(γ - 1, ν) - B(γ - 1, λ)))"
            "/((m(γ + 1) + λ*B(γ - 1, λ))*(m(γ + 1) + ν*B(γ - 1, ν)))",
        ),
    ),
)

# Throughput and congestion.

THROUGHPUT_STEP = Step(
    "queue/throughput-step",
    "γ >= 1 => X(γ, λ) = (1 - B(γ, λ))*X(γ - 1, λ) + B(γ, λ)*m(γ + 1)",
    "Throughput is the mean number of busy servers, so a new state enters as an average.",
    by(model.THROUGHPUT, BLOCKING_STEP.at(), BUSY, BLOCKING_RANGE.at(γ="γ - 1")),
)
CONGESTION_STEP = Step(
    "queue/congestion-step",
    "γ >= 1 => L(γ, λ) = (1 - B(γ, λ))*L(γ - 1, λ) + B(γ, λ)*(γ + 1)",
    "The same holds for the mean number in system.",
    by(
        model.CONGESTION,
        model.BLOCKING,
        model.SUM.at(n="γ + 1"),
        model.FIRST_MOMENT.at(n="γ + 1"),
        *SIGNS,
    ),
)
THROUGHPUT_BOUND = Step(
    "queue/throughput-bound",
    "X(γ, λ) <= m(γ + 1)",
    "An average of numbers of busy servers is at most the largest.",
    induction(
        "γ >= 0",
        by(model.THROUGHPUT, NO_ROOM.at(), model.BUSY_BELOW),
        by(
            THROUGHPUT_STEP.at(),
            PREVIOUS,
            BLOCKING_RANGE,
            BUSY_RISES.at(n="γ"),
            gap="(1 - B(γ, λ))*(m(γ + 1) - X(γ - 1, λ))",
        ),
    ),
)
THROUGHPUT_RISES = Step(
    "queue/throughput-rises",
    "λ < ν => X(γ, λ) <= X(γ, ν)",
    "A higher rate raises the old average, and moves weight to the new state, which is busiest.",
    induction(
        "γ >= 0",
        by(model.THROUGHPUT, NO_ROOM),
        by(
            THROUGHPUT_STEP,
            PREVIOUS,
            BLOCKING_RANGE.at(λ="ν"),
            BLOCKING_RISES.at(),
            THROUGHPUT_BOUND.at(γ="γ - 1"),
            BUSY_RISES.at(n="γ"),
            gap="(1 - B(γ, ν))*(X(γ - 1, ν) - X(γ - 1, λ))"
            " + (B(γ, ν) - B(γ, λ))*(m(γ + 1) - X(γ - 1, λ))",
        ),
    ),
)

# Sojourn.

STAY_SERVED = Step(
    "queue/stay-served",
    "n + 1 <= C => t(n) = 1",
    "Who finds a free server stays for one service.",
    by(model.STAY, model.BUSY_BELOW),
)
STAY_WAITING = Step(
    "queue/stay-waiting",
    "n + 1 >= C => t(n) = (n + 1)/C",
    "Each further customer ahead adds 1/C.",
    by(model.STAY, model.BUSY_ABOVE),
)
STAY_RISES = Step(
    "queue/stay-rises",
    "n >= i => t(i) <= t(n)",
    "So a fuller system never shortens the stay.",
    induction(
        "n >= i",
        by(),
        cases(
            "n + 1 <= C",
            by(PREVIOUS, STAY_SERVED.at(), STAY_SERVED.at(n="n - 1")),
            by(PREVIOUS, STAY_WAITING.at(), STAY_WAITING.at(n="n - 1")),
        ),
    ),
)
SHIFT = Step(
    "queue/shift",
    "M(n + 1, λ) = λ*N(n, λ)",
    "Term by term, (i + 1) w(i + 1) = λ t(i) w(i), by balance.",
    induction(
        "n >= 0",
        by(model.FIRST_MOMENT, model.WEIGHT.at(n=1), model.EMPTY.at(), model.STAY, BUSY),
        by(
            model.FIRST_MOMENT,
            model.STAY_SUM,
            model.WEIGHT.at(n="n + 1"),
            model.STAY,
            PREVIOUS,
            BUSY,
        ),
    ),
)
RATIO_IS = Step(
    "queue/ratio",
    "L(γ, λ) = λ*f(γ, λ), f(γ, λ) = (1 - B(γ, λ))*W(γ, λ)",
    "So f is the paper's ratio, and Little's law holds for a static policy.",
    by(
        model.CONGESTION,
        model.RATIO,
        model.SOJOURN,
        model.BLOCKING,
        SHIFT.at(n="γ"),
        model.SUM.at(n="γ + 1"),
        *SIGNS,
    ),
)
SOJOURN_START = Step(
    "queue/sojourn-start",
    "W(0, λ) = 1",
    "With cutoff 0 every admitted customer finds the system empty.",
    by(model.SOJOURN, model.EMPTY.at(), STAY_SERVED),
)
SOJOURN_STEP = Step(
    "queue/sojourn-step",
    "γ >= 1 => W(γ, λ) = (1 - B(γ - 1, λ))*W(γ - 1, λ) + B(γ - 1, λ)*t(γ)",
    "Raising the cutoff admits those who were blocked before.",
    by(model.SOJOURN, model.BLOCKING, model.SUM.at(n="γ"), model.STAY_SUM.at(n="γ"), *SIGNS),
)
SOJOURN_RANGE = Step(
    "queue/sojourn-range",
    "W(γ, λ) >= 1, W(γ, λ) <= t(γ)",
    "An average of stays lies between the shortest and the longest.",
    induction(
        "γ >= 0",
        by(SOJOURN_START.at(), STAY_SERVED),
        by(
            SOJOURN_STEP.at(),
            PREVIOUS,
            BLOCKING_RANGE,
            STAY_RISES.at(i="γ - 1", n="γ"),
            Have("W(γ, λ) >= 1", "B(γ - 1, λ)*(t(γ) - W(γ - 1, λ))"),
            gap="(1 - B(γ - 1, λ))*(t(γ) - W(γ - 1, λ))",
        ),
    ),
)
_SOJOURN_LINES = (
    SOJOURN_STEP,
    BLOCKING_RANGE.at(γ="γ - 1", λ="ν"),
    BLOCKING_RISES.at(γ="γ - 1"),
    SOJOURN_RANGE.at(γ="γ - 1"),
)
_SOJOURN_GAP = (
    "(1 - B(γ - 1, ν))*(W(γ - 1, ν) - W(γ - 1, λ))"
    " + (B(γ - 1, ν) - B(γ - 1, λ))*(t(γ) - W(γ - 1, λ))"
)
SOJOURN_RISES = Step(
    "queue/sojourn-rises",
    "λ < ν => W(γ, λ) <= W(γ, ν)",
    "A higher rate raises the old average, and moves weight to the longest stay.",
    induction(
        "γ >= 0",
        by(SOJOURN_START),
        by(*_SOJOURN_LINES, PREVIOUS, STAY_RISES.at(i="γ - 1", n="γ"), gap=_SOJOURN_GAP),
    ),
)
SOJOURN_RISES_STRICTLY = Step(
    "queue/sojourn-rises-strictly",
    "λ < ν, γ >= C => W(γ, λ) < W(γ, ν)",
    "Once customers can wait, the longest stay is strictly longer than the average.",
    by(*_SOJOURN_LINES, SOJOURN_RISES.at(γ="γ - 1"), STAY_WAITING, gap=_SOJOURN_GAP),
)
NO_WAIT = Step(
    "queue/no-wait",
    "γ + 1 <= C => W(γ, λ) = 1, f(γ, λ) = 1 - B(γ, λ), L(γ, λ) = λ*(1 - B(γ, λ))",
    "Below C nobody waits, so the number in system is the throughput.",
    by(SOJOURN_RANGE.at(), STAY_SERVED, Have("W(γ, λ) <= 1"), Have("W(γ, λ) = 1"), RATIO_IS.at()),
)
NEVER_SELLING = Step(
    "queue/never-selling",
    "Z(0, 0) = 0",
    "Never selling earns nothing and costs nothing, so an optimal policy earns at least 0.",
    by(model.STATIC_OBJECTIVE, model.STATIC_REVENUE, model.REVENUE_RATE, NO_ROOM),
)

CHAIN = Chain(
    "queue",
    "The static queue",
    "For every number of servers and every cutoff, blocking rises strictly with the arrival rate, "
    "and neither throughput nor mean sojourn falls. The paper uses the rise of blocking and of "
    "sojourn without proof. Each follows by induction on the cutoff.",
    __name__,
    (
        BUSY, BUSY_RISES, WEIGHT_SIGN, WEIGHT_POSITIVE, SUM_SIGN, BLOCKING_RANGE, BLOCKING_POSITIVE,
        NO_ROOM, BLOCKING_STEP, BLOCKING_RISES, THROUGHPUT_STEP, CONGESTION_STEP, THROUGHPUT_BOUND,
        THROUGHPUT_RISES, STAY_SERVED, STAY_WAITING, STAY_RISES, SHIFT, RATIO_IS, SOJOURN_START,
        SOJOURN_STEP, SOJOURN_RANGE, SOJOURN_RISES, SOJOURN_RISES_STRICTLY, NO_WAIT, NEVER_SELLING,
    ),
)  # fmt: skip
