"""Theorem 5, as corrected, is tight for every number of servers."""

from staticq_sym.steps import model
from staticq_sym.steps import static_queue as queue
from staticq_sym.steps.erlang import CARRIED, LOSS
from staticq_sym.steps.extreme_rates import SOJOURN_NEAR_CAPACITY
from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, Step, by

#: π does at least as well as selling to everyone while a server is free, as an optimal π must.
_GOOD = "d = rich(ε), Rπ - Wπ >= R(C - 1, 1/ε) - W(C - 1, 1/ε)"

DEMAND = Step(
    "beyond.tight.theorem-5/demand",
    "d = rich(ε) => Λ = 1/ε, p(λ) = 2 + ε*(1 - ε*λ)",
    "Valuations are uniform between 2 and 2 + ε.",
    DEFINITION,
)
REGULAR = Step(
    "beyond.tight.theorem-5/regular",
    "d = rich(ε), λ < ν => p(λ) > p(ν), r(α*λ + (1 - α)*ν) >= α*r(λ) + (1 - α)*r(ν)",
    "The price falls, and the revenue rate is a concave parabola.",
    by(model.REVENUE_RATE, DEMAND),
)
AT_LEAST = Step(
    "beyond.tight.theorem-5/at-least",
    f"{_GOOD} => Rπ - Wπ >= 2*C/(1 + C*ε) - 1",
    "An optimal policy does at least as well as selling to everyone while a server is free.",
    by(
        *(step.at(γ="C - 1", λ="1/ε") for step in (model.STATIC_REVENUE, queue.NO_WAIT, LOSS)),
        model.REVENUE_RATE.at(λ="1/ε"),
        DEMAND.at(λ="1/ε"),
        CARRIED.at(u="1/ε"),
        gap="2*(1/ε*(1 - E(C, 1/ε)) - C*(1/ε)/(C + 1/ε))",
    ),
)
AT_MOST = Step(
    "beyond.tight.theorem-5/at-most",
    "d = rich(ε) => Rπ <= (2 + ε)*θ",
    "No price is above 2 + ε.",
    by(model.NONNEGATIVE, model.JENSEN, model.REVENUE_RATE, DEMAND),
)
_BETWEEN = "(Rπ - Wπ - (2*C/(1 + C*ε) - 1)) + ((2 + ε)*θ - Rπ) + 2*C^3*ε^2/(1 + C*ε)"
_BOTH = (model.NONNEGATIVE, BELOW_CAPACITY, model.SERVICE, AT_LEAST.at(), AT_MOST.at())
NEARLY_FULL = Step(
    "beyond.tight.theorem-5/nearly-full",
    f"{_GOOD} => θ >= C*(1 - 2*C*ε)",
    "So its mean rate tends to C.",
    by(*_BOTH, gap=f"({_BETWEEN} + (Wπ - 1) + ε*(C - θ) + ε*C*(2*C - 1))/2"),
)
HARDLY_WAITS = Step(
    "beyond.tight.theorem-5/hardly-waits",
    f"{_GOOD} => Wπ <= 1 + 3*C^2*ε",
    "And its mean sojourn tends to one service.",
    by(*_BOTH, gap=f"{_BETWEEN} + (2 + ε)*(C - θ) + ε*C*(C - 1)"),
)
SOJOURN = Step(
    "beyond.tight.theorem-5/sojourn",
    f"{_GOOD}, 2*γ*C*ε <= 1 => W(γ, θ) >= (1 - 2*γ*C*ε)/(1 + 3*C^2*ε)*W(γ, C)*Wπ",
    "So the matched policy's sojourn tends to the bound.",
    by(
        model.NONNEGATIVE,
        BELOW_CAPACITY,
        NEARLY_FULL.at(),
        HARDLY_WAITS.at(),
        queue.SOJOURN_RANGE.at(λ="C"),
        SOJOURN_NEAR_CAPACITY.at(λ="θ", α="1 - θ/C"),
        gap="W(γ, C)*(γ/C*(θ - C*(1 - 2*C*ε)) + (1 - 2*γ*C*ε)*(1 + 3*C^2*ε - Wπ)/(1 + 3*C^2*ε))",
    ),
)
REVENUE = Step(
    "beyond.tight.theorem-5/revenue",
    f"{_GOOD} => R(γ, θ) <= (1 + ε/2)*(1 + C*ε)*(1 - B(γ, C))*Rπ",
    "So does its revenue, since its throughput is at most that at rate C.",
    by(
        model.NONNEGATIVE,
        BELOW_CAPACITY,
        model.SERVICE,
        AT_LEAST.at(),
        *(
            step.at(λ="θ")
            for step in (model.STATIC_REVENUE, model.REVENUE_RATE, DEMAND, model.THROUGHPUT)
        ),
        model.THROUGHPUT.at(λ="C"),
        queue.THROUGHPUT_RISES.at(λ="θ", ν="C"),
        queue.BLOCKING_RANGE.at(λ="θ"),
        queue.BLOCKING_RANGE.at(λ="C"),
        gap="(2 + ε)*(X(γ, C) - X(γ, θ)) + ε^2*θ^2*(1 - B(γ, θ))"
        " + (1 + ε/2)*(1 + C*ε)*(1 - B(γ, C))*((Rπ - Wπ - (2*C/(1 + C*ε) - 1)) + (Wπ - 1))",
    ),
)
SOJOURN_BELOW = Step(
    "beyond.tight.theorem-5/sojourn-below",
    "γ >= C => W(γ, θ) < W(γ, C)*Wπ",
    "On any demand, the mean rate is strictly below C, and sojourn rises strictly if some wait.",
    by(
        model.NONNEGATIVE,
        BELOW_CAPACITY,
        model.SERVICE,
        queue.SOJOURN_RISES_STRICTLY.at(λ="θ", ν="C"),
        queue.SOJOURN_RANGE.at(λ="C"),
        gap="W(γ, C)*(Wπ - 1)",
    ),
)

CHAIN = Chain(
    "beyond.tight.theorem-5",
    "Theorem 5 is tight",
    "Under the sojourn penalty, take a huge market in which everyone will pay about 2. An optimal "
    "policy keeps the servers nearly always busy and lets hardly anyone wait. The matched policy "
    "then approaches both corrected bounds at once, for every C and γ. No instance with any "
    "revenue attains the revenue bound, nor any instance the sojourn bound for γ ≥ C.",
    __name__,
    (
        DEMAND, REGULAR, AT_LEAST, AT_MOST, NEARLY_FULL, HARDLY_WAITS, SOJOURN, REVENUE,
        SOJOURN_BELOW,
    ),
)  # fmt: skip
