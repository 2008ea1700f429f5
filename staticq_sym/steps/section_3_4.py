"""Section 3.4: linear demands on which Theorems 1 and 2 are tight.

The instance is named by its optimal rate u = sqrt(b - a + 1) - 1 in place of its slope a. Then
every quantity is rational, and a → ∞ becomes u → ∞.
"""

from staticq_sym.steps import model
from staticq_sym.steps import static_queue as queue
from staticq_sym.steps.erlang import ONE_SERVER
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, PREVIOUS, Have, Step, by, cases, induction

_INSTANCE = "C = 1, d = linear(κ, u), κ < 2"
_MATCHED = f"{_INSTANCE}, ν = u/(1 + u)"

DEMAND = Step(
    "section-3.4/demand",
    "d = linear(κ, u) => a(κ, u) = u*(u + 2)/(κ - 1), Λ = κ*a(κ, u), p(λ) = κ - λ/a(κ, u)",
    "The demand λ = b - a p with b = κ a, and the slope for which sqrt(b - a + 1) - 1 is u.",
    DEFINITION,
)
COSTS = Step(
    "section-3.4/costs",
    "d = linear(κ, u) => Δ(n) = Z(0, u) + n + 1",
    "The opportunity costs of the policy that sells only to an empty system.",
    DEFINITION,
)
REGULAR = Step(
    "section-3.4/regular",
    "d = linear(κ, u), λ < ν => p(λ) > p(ν), r(α*λ + (1 - α)*ν) >= α*r(λ) + (1 - α)*r(ν)",
    "The price falls, and the revenue rate is a concave parabola.",
    by(model.REVENUE_RATE, DEMAND),
)
VALUE = Step(
    "section-3.4/value",
    "d = linear(κ, u) => u <= Λ, X(0, u) = u/(1 + u), L(0, u) = u/(1 + u), "
    "R(0, u) = u/(1 + u)*(κ - (κ - 1)/(u + 2)), Z(0, u) = (κ - 1)*u/(u + 2)",
    "That policy is feasible, and these are its mean rate, congestion, revenue and objective.",
    by(
        model.STATIC_OBJECTIVE,
        model.STATIC_REVENUE,
        model.THROUGHPUT,
        queue.NO_ROOM,
        model.REVENUE_RATE,
        DEMAND,
    ),
)
_AT_BEST = (VALUE.at(), model.REVENUE_RATE.at(λ="rate(best)"), DEMAND.at(λ="rate(best)"), COSTS)
OPTIMAL = Step(
    "section-3.4/optimal",
    f"{_INSTANCE} => Zπ <= Z(0, u)",
    "No policy does better. In the empty state the loss is a square; in any other, a sale costs "
    "at least 2 and brings less.",
    cases(
        "best <= 0",
        by(Have("best = 0"), *_AT_BEST, model.BUSY_BELOW, gap="(rate(best) - u)^2/a(κ, u)"),
        by(
            *_AT_BEST,
            model.BUSY_ABOVE,
            gap="rate(best)*(Z(0, u) + (best - 1) + (2 - κ)) + rate(best)^2/a(κ, u)",
        ),
        first=(
            model.KINK,
            COSTS.at(n="kink"),
            COSTS.at(n="kink + 1"),
            model.VERIFICATION.at(),
            model.FEASIBLE.at(n="best"),
        ),
    ),
)
MATCHED = Step(
    "section-3.4/matched",
    f"{_MATCHED} => Z(0, ν) <= (1/2 + 1/u)*Z(0, u)",
    "At the optimal policy's mean rate, the share is within 1/u of one half.",
    by(
        VALUE.at(),
        model.STATIC_OBJECTIVE,
        model.STATIC_REVENUE,
        queue.NO_ROOM,
        model.REVENUE_RATE,
        DEMAND,
    ),
)
ONE_MORE = Step(
    "section-3.4/one-more",
    "C = 1, γ >= 1 => Z(γ, λ) = (1 - B(γ, λ))*Z(γ - 1, λ) + B(γ, λ)*(p(λ) - γ - 1)",
    "Raising the cutoff averages in a state where one customer is served and γ + 1 are paid for.",
    by(
        model.STATIC_OBJECTIVE,
        model.STATIC_REVENUE,
        model.REVENUE_RATE,
        queue.CONGESTION_STEP.at(),
        model.THROUGHPUT,
        model.THROUGHPUT.at(),
        model.THROUGHPUT.at(γ="γ - 1"),
        queue.THROUGHPUT_STEP.at(),
        model.BUSY_ABOVE,
    ),
)
ANY_CUTOFF = Step(
    "section-3.4/any-cutoff",
    f"{_MATCHED} => Z(γ, ν) <= (1/2 + 1/u)*Z(0, u)",
    "Such a state loses money, so no higher cutoff beats that bound.",
    induction(
        "γ >= 0",
        by(MATCHED.at()),
        by(
            PREVIOUS,
            ONE_MORE.at(λ="ν"),
            VALUE.at(),
            DEMAND.at(λ="ν"),
            queue.BLOCKING_RANGE.at(λ="ν"),
            gap="(1 - B(γ, ν))*((1/2 + 1/u)*Z(0, u) - Z(γ - 1, ν))"
            " + B(γ, ν)*((1/2 + 1/u)*Z(0, u) + (γ - 1) + (2 - κ) + ν/a(κ, u))",
        ),
    ),
)
REVENUE = Step(
    "section-3.4/revenue",
    f"{_MATCHED} => R(γ, ν) <= (1 + 2/u)*(γ + 1)/(γ + 2)*R(0, u)",
    "Prices are below κ, and throughput is below its value at rate 1.",
    by(
        VALUE.at(),
        model.STATIC_REVENUE.at(λ="ν"),
        model.REVENUE_RATE,
        DEMAND,
        queue.THROUGHPUT_RISES.at(λ="ν", ν=1),
        model.THROUGHPUT.at(λ="ν"),
        model.THROUGHPUT.at(λ=1),
        ONE_SERVER.at(),
        queue.BLOCKING_RANGE.at(λ="ν"),
        gap="κ*(X(γ, 1) - X(γ, ν)) + ν^2/a(κ, u)*(1 - B(γ, ν))",
    ),
)
CONGESTION = Step(
    "section-3.4/congestion",
    "C = 1, ν > 0, ν < 1, u = ν/(1 - ν), d = linear(κ, u) "
    "=> X(0, u) = ν, L(γ, ν) = f(γ, ν)*L(0, u)",
    "Every ν in (0, 1) is the optimal mean rate of an instance, and nobody waits there, so "
    "equation (9) is an equality. Thus g(γ) is attained if its maximiser is inside (0, 1).",
    by(VALUE.at(), queue.RATIO_IS.at(λ="ν")),
)

_OPTIMAL_POLICY = (REGULAR, VALUE, OPTIMAL)
HALF_IS_TIGHT = (*_OPTIMAL_POLICY, MATCHED, ANY_CUTOFF)
BOUNDS_ARE_TIGHT = (*_OPTIMAL_POLICY, REVENUE, CONGESTION)

CHAIN = Chain(
    "section-3.4",
    "Section 3.4: tight instances",
    "Take one server and a linear demand whose valuations are all below 2. The optimal policy "
    "sells at some rate u, and only to an empty system. As u grows, the static policy with the "
    "same mean rate keeps a share of the revenue that tends to (γ + 1)/(γ + 2), and with cutoff 0 "
    "a share of the objective that tends to 1/2; no higher cutoff does better. Its congestion "
    "ratio is exactly f at the mean rate u/(1 + u), which can be any number in (0, 1).",
    __name__,
    (DEMAND, COSTS, REGULAR, VALUE, OPTIMAL, MATCHED, ONE_MORE, ANY_CUTOFF, REVENUE, CONGESTION),
)
