"""Theorem 4 is tight for every number of servers."""

from staticq_sym.steps import erlang, lemma_2, lemma_6, model
from staticq_sym.steps import static_queue as queue
from staticq_sym.steps.beyond import one_peak
from staticq_sym.steps.extreme_rates import RATIO_NEAR_CAPACITY, RATIO_NEAR_ZERO
from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, IN_WORDS, Have, Step, by, cases
from staticq_sym.steps.theorem_1 import LEAST_CONGESTION

_DEMAND = "d = capped(u, ε)"
_INSTANCE = f"{_DEMAND}, ν = X(C - 1, u), ε <= (C - ν)/(2*C^2)"

DEMAND = Step(
    "beyond.tight.theorem-4/demand",
    f"{_DEMAND} => Λ = u, p(λ) = 1 + 1/(2*C) + ε*(1 - λ/u)",
    "Valuations lie in a narrow band, above the cost of a service and below that of any wait.",
    DEFINITION,
)
COSTS_FREE = Step(
    "beyond.tight.theorem-4/costs-free",
    f"{_DEMAND}, n + 1 <= C => Δ(n) = 1 + E(C, u)/(2*C*E(n, u))",
    "The opportunity costs of selling to everyone while a server is free.",
    DEFINITION,
)
COSTS_BUSY = Step(
    "beyond.tight.theorem-4/costs-busy",
    f"{_DEMAND}, n >= C => Δ(n) = (Z(C - 1, u) + n + 1)/C",
    "And of selling to nobody once all are busy.",
    DEFINITION,
)
LOAD = Step(
    "beyond.tight.theorem-4/load",
    "ν > 0, ν < C => load(ν) > 0, X(C - 1, load(ν)) = ν",
    "The throughput of the loss system is continuous in its rate. It starts at 0 and tends to C, "
    "by erlang/carried. So each ν has a market size u, and any small ε completes the instance.",
    IN_WORDS,
)

REGULAR = Step(
    "beyond.tight.theorem-4/regular",
    f"{_DEMAND}, λ < ν => p(λ) > p(ν), r(α*λ + (1 - α)*ν) >= α*r(λ) + (1 - α)*r(ν)",
    "The price falls, and the revenue rate is a concave parabola.",
    by(model.REVENUE_RATE, DEMAND),
)
_LOSS_POLICY = tuple(
    step.at(γ="C - 1", λ="u")
    for step in (model.STATIC_OBJECTIVE, model.STATIC_REVENUE, model.THROUGHPUT, queue.NO_WAIT)
)
VALUE = Step(
    "beyond.tight.theorem-4/value",
    f"{_DEMAND} => L(C - 1, u) = X(C - 1, u), R(C - 1, u) = (1 + 1/(2*C))*X(C - 1, u), "
    "Z(C - 1, u) = X(C - 1, u)/(2*C), X(C - 1, u) = u*(1 - E(C, u))",
    "The congestion, revenue, objective and mean rate of that policy.",
    by(
        *_LOSS_POLICY,
        erlang.LOSS.at(γ="C - 1", λ="u"),
        model.REVENUE_RATE.at(λ="u"),
        DEMAND.at(λ="u"),
    ),
)
LAST_FREE = Step(
    "beyond.tight.theorem-4/last-free",
    "E(C - 1, u) > 0, E(C, u)/E(C - 1, u) = u*(1 - E(C, u))/C",
    "Erlang's recursion, rearranged.",
    by(erlang.ERLANG_POSITIVE.at(n="C - 1", λ="u"), erlang.ERLANG_STEP.at(n="C", λ="u")),
)
REFUND = Step(
    "beyond.tight.theorem-4/refund",
    f"{_DEMAND}, n + 1 <= C => m(n)*Δ(n - 1) = n + u*E(C, u)*(1 - E(n, u))/(2*C*E(n, u))",
    "While a server is free, departures refund what arrivals at rate u are charged.",
    cases(
        "n <= 0",
        by(Have("n = 0"), model.BUSY_BELOW.at(), erlang.ERLANG_START.at(λ="u")),
        by(
            model.BUSY_BELOW.at(),
            COSTS_FREE.at(n="n - 1"),
            erlang.ERLANG_POSITIVE.at(n="n - 1", λ="u"),
            erlang.ERLANG_STEP.at(λ="u"),
        ),
    ),
)
_REWARD = "r(λ) - n - λ*Δ(n) + m(n)*Δ(n - 1) <= Z(C - 1, u)"
MARGIN = Step(
    "beyond.tight.theorem-4/margin",
    f"{_INSTANCE}, n + 1 <= C => E(n, u) > 0, ε <= (1 - E(C, u)/E(n, u))/(2*C)",
    "There a sale costs less than the lowest price, by at least the width of the band.",
    by(
        VALUE.at(),
        LAST_FREE.at(),
        erlang.ERLANG_POSITIVE.at(λ="u"),
        erlang.ERLANG_POSITIVE.at(n="C", λ="u"),
        erlang.ERLANG_FALLS.at(n="C - 1", i="n", λ="u"),
        gap="((C - ν)/(2*C^2) - ε) + E(C, u)*(E(n, u) - E(C - 1, u))/(2*C*E(n, u)*E(C - 1, u))",
    ),
)
WHILE_FREE = Step(
    "beyond.tight.theorem-4/while-free",
    f"{_INSTANCE}, λ <= u, n + 1 <= C => {_REWARD}",
    "So the best rate there is u.",
    by(
        *(step.at() for step in (VALUE, MARGIN, COSTS_FREE, REFUND, model.REVENUE_RATE, DEMAND)),
        gap="(u - λ)*(((1 - E(C, u)/E(n, u))/(2*C) - ε) + ε*(u - λ)/u)",
    ),
)
CHARGE = Step(
    "beyond.tight.theorem-4/charge",
    f"{_DEMAND}, n >= C => C*Δ(n - 1) = Z(C - 1, u) + n",
    "The two formulas for the opportunity cost agree in state C - 1.",
    cases(
        "n <= C",
        by(Have("n = C"), COSTS_FREE.at(n="n - 1"), VALUE.at(), LAST_FREE.at()),
        by(COSTS_BUSY.at(n="n - 1")),
    ),
)
WHILE_BUSY = Step(
    "beyond.tight.theorem-4/while-busy",
    f"{_INSTANCE}, n >= C => {_REWARD}",
    "Once all servers are busy a sale costs more than the highest price, so the best rate is 0.",
    by(
        *(
            step.at()
            for step in (VALUE, COSTS_BUSY, CHARGE, model.BUSY_ABOVE, model.REVENUE_RATE, DEMAND)
        ),
        erlang.LOSS.at(γ="C - 1", λ="u"),
        queue.BLOCKING_RANGE.at(γ="C - 1", λ="u"),
        gap="λ*(((C - ν)/(2*C^2) - ε) + u*(1 - B(C - 1, u))/C^2 + (n - C)/C + ε*λ/u)",
    ),
)
_BEST = {"n": "best", "λ": "rate(best)"}
OPTIMAL = Step(
    "beyond.tight.theorem-4/optimal",
    f"{_INSTANCE} => Zπ <= Z(C - 1, u)",
    "So no policy does better.",
    cases(
        "best + 1 <= C",
        by(DEMAND.at(λ=0), WHILE_FREE.at(**_BEST)),
        by(WHILE_BUSY.at(**_BEST)),
        first=(
            model.KINK,
            *(COSTS_BUSY.at(n=n) for n in ("kink", "kink + 1")),
            model.VERIFICATION.at(),
            model.FEASIBLE.at(n="best"),
        ),
    ),
)
CONGESTION = Step(
    "beyond.tight.theorem-4/congestion",
    f"{_INSTANCE} => L(γ, ν) = f(γ, ν)*L(C - 1, u)",
    "Nobody waits under that policy, so the matched policy's congestion ratio is f itself.",
    by(VALUE.at(), queue.RATIO_IS.at(λ="ν")),
)
REVENUE = Step(
    "beyond.tight.theorem-4/revenue",
    f"{_DEMAND}, ν > 0, ν < C, X(C - 1, u) = ν => R(γ, ν) <= (1 + ε)*C/ν*(1 - B(γ, C))*R(C - 1, u)",
    "Prices lie within ε of each other, and throughput is at most its value at rate C.",
    by(
        VALUE.at(),
        model.STATIC_REVENUE.at(λ="ν"),
        model.REVENUE_RATE.at(λ="ν"),
        DEMAND.at(λ="ν"),
        queue.THROUGHPUT_RISES.at(λ="ν", ν="C"),
        model.THROUGHPUT.at(λ="ν"),
        model.THROUGHPUT.at(λ="C"),
        queue.BLOCKING_RANGE.at(λ="ν"),
        gap="(1 + ε)*(1 + 1/(2*C))*(X(γ, C) - X(γ, ν)) + ε*ν*(1 - B(γ, ν))*(1/(2*C) + ν/u)",
    ),
)

# What no instance attains.

REVENUE_ABOVE = Step(
    "beyond.tight.theorem-4/revenue-above",
    "Rπ > 0 => R(γ, θ) > (1 - B(γ, C))*Rπ",
    "On any demand, the mean rate is strictly below C, and blocking rises strictly.",
    by(
        model.NONNEGATIVE,
        BELOW_CAPACITY,
        lemma_2.UNBLOCKED.at(),
        queue.BLOCKING_RISES.at(λ="θ", ν="C"),
        gap="(B(γ, C) - B(γ, θ))*Rπ",
    ),
)
_SELLS = (model.NONNEGATIVE, BELOW_CAPACITY, LEAST_CONGESTION, lemma_6.AT_THE_MEAN.at())
_BELOW_G = "(g(γ) - f(γ, θ))*Lπ"
LOW_CUTOFF = Step(
    "beyond.tight.theorem-4/low-cutoff",
    "θ > 0, γ + 1 <= C => L(γ, θ) < g(γ)*Lπ",
    "For γ < C the worst case is at rate 0, where nothing is sold.",
    by(*_SELLS, one_peak.NOBODY_WAITS.at(λ=0, ν="θ"), model.WORST_CASE.at(λ=0), gap=_BELOW_G),
)
HIGH_CUTOFF = Step(
    "beyond.tight.theorem-4/high-cutoff",
    "θ > 0, Var(γ, C) >= L(γ, C) => L(γ, θ) < g(γ)*Lπ",
    "Nor does any stable policy reach a worst case at rate C.",
    by(*_SELLS, one_peak.STRICTLY.at(λ="θ", ν="C"), model.WORST_CASE.at(λ="C"), gap=_BELOW_G),
)

OPTIMAL_POLICY = (LOAD, REGULAR, VALUE, OPTIMAL)
APPROACHED = (RATIO_NEAR_ZERO, RATIO_NEAR_CAPACITY, LOW_CUTOFF, HIGH_CUTOFF)

CHAIN = Chain(
    "beyond.tight.theorem-4",
    "Theorem 4 is tight",
    "For every C and every ν in (0, C) there is a linear demand on which an optimal policy lets "
    "nobody wait and has mean rate ν. There the matched policy's congestion ratio is exactly f(ν). "
    "So g(γ, C) is attained if its peak lies strictly inside (0, C). Otherwise it is approached, "
    "and no instance that sells attains it. The revenue bound is approached as ν tends to C, and "
    "no instance with any revenue attains it.",
    __name__,
    (
        DEMAND, COSTS_FREE, COSTS_BUSY, LOAD, REGULAR, VALUE, LAST_FREE, REFUND, MARGIN, WHILE_FREE,
        CHARGE, WHILE_BUSY, OPTIMAL, CONGESTION, REVENUE, REVENUE_ABOVE, LOW_CUTOFF, HIGH_CUTOFF,
    ),
)  # fmt: skip
