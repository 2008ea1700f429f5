"""Theorem 1: with one server, the matched static policy earns half of the optimum."""

from staticq_sym.steps import model
from staticq_sym.steps.lemma_1 import BELOW_ONE
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by
from staticq_sym.steps.static_queue import NEVER_SELLING, NO_ROOM

REVENUE = Step(
    "theorem-1/revenue",
    "R(0, θ) >= Rπ/(1 + θ)",
    "Equation (5): the static policy earns r(θ), which is at least the revenue of π, while empty.",
    by(model.NONNEGATIVE, model.STATIC_REVENUE, NO_ROOM.at(λ="θ"), model.JENSEN),
)
LEAST_CONGESTION = Step(
    "theorem-1/least-congestion",
    "Lπ >= θ",
    "Equation (6), for any number of servers: every customer stays for at least one service.",
    by(model.NONNEGATIVE, model.LITTLE, model.SERVICE),
)
CONGESTION = Step(
    "theorem-1/congestion",
    "L(0, θ) <= Lπ/(1 + θ)",
    "Equation (7): congestion shrinks by the same factor as revenue.",
    by(model.NONNEGATIVE, NO_ROOM.at(λ="θ"), LEAST_CONGESTION),
)
SHARE = Step(
    "theorem-1/share",
    "Z(0, θ) >= Zπ/(1 + θ)",
    "Subtract one from the other.",
    by(model.NONNEGATIVE, model.STATIC_OBJECTIVE, model.OBJECTIVE, REVENUE, CONGESTION),
)
HALF = Step(
    "theorem-1/half",
    "C = 1, Zπ >= Z(0, 0) => Z(0, θ) >= Zπ/2",
    "The mean rate is below 1. The paper leaves unsaid that the optimum must be nonnegative here, "
    "which it is, since an optimal policy does at least as well as never selling.",
    by(model.NONNEGATIVE, NEVER_SELLING, BELOW_ONE.at(), SHARE, gap="Zπ*(1 - θ)/(2*(1 + θ))"),
)

CHAIN = Chain(
    "theorem-1",
    "Theorem 1",
    "With one server and any regular demand, the static policy that sells at the optimal policy's "
    "mean rate, and only to an empty system, earns at least half of the optimal objective. No "
    "larger share holds for that policy.",
    __name__,
    (REVENUE, LEAST_CONGESTION, CONGESTION, SHARE, HALF),
)
