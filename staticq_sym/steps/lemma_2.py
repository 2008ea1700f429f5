"""Lemma 2: with one server, the matched policy keeps (γ + 1)/(γ + 2) of the revenue."""

from staticq_sym.steps.erlang import ONE_SERVER
from staticq_sym.steps.lemma_1 import BELOW_ONE
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by
from staticq_sym.steps.model import JENSEN, NONNEGATIVE, STATIC_REVENUE
from staticq_sym.steps.static_queue import BLOCKING_RANGE, BLOCKING_RISES

UNBLOCKED = Step(
    "lemma-2/unblocked",
    "R(γ, θ) >= (1 - B(γ, θ))*Rπ",
    "Equations (8) and (4), for any number of servers: only blocking loses revenue.",
    by(NONNEGATIVE, STATIC_REVENUE, BLOCKING_RANGE, JENSEN),
)
BLOCKING = Step(
    "lemma-2/blocking",
    "C = 1 => B(γ, θ) < 1/(γ + 2)",
    "Blocking rises with the rate, and the mean rate is below 1.",
    by(NONNEGATIVE, BELOW_ONE.at(), BLOCKING_RISES.at(λ="θ", ν=1), ONE_SERVER.at()),
)
REVENUE = Step(
    "lemma-2/revenue",
    "C = 1 => R(γ, θ) >= (γ + 1)/(γ + 2)*Rπ",
    "Combine the two.",
    by(NONNEGATIVE, UNBLOCKED.at(), BLOCKING.at(), gap="(1/(γ + 2) - B(γ, θ))*Rπ"),
)

CHAIN = Chain(
    "lemma-2",
    "Lemma 2",
    "With one server and any cutoff γ, the static policy that sells at the mean rate of π earns at "
    "least (γ + 1)/(γ + 2) of the revenue of π.",
    __name__,
    (UNBLOCKED, BLOCKING, REVENUE),
)
