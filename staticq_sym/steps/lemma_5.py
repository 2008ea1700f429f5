"""Lemma 5, corrected: the matched policy's share of the revenue with C servers."""

from staticq_sym.steps.erlang import AT_CAPACITY, BLOCKING_AT_CAPACITY, ERLANG, LOSS, TERM_SIGN
from staticq_sym.steps.lemma_2 import UNBLOCKED
from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by
from staticq_sym.steps.model import NONNEGATIVE
from staticq_sym.steps.static_queue import BLOCKING_RISES

REVENUE = Step(
    "lemma-5/revenue",
    "R(γ, θ) >= (1 - B(γ, C))*Rπ",
    "Blocking rises with the rate, and the mean rate is below C.",
    by(
        NONNEGATIVE,
        BELOW_CAPACITY,
        UNBLOCKED.at(),
        BLOCKING_RISES.at(λ="θ", ν="C"),
        gap="(B(γ, C) - B(γ, θ))*Rπ",
    ),
)
HIGH_CUTOFF = Step(
    "lemma-5/high-cutoff",
    "γ + 1 >= C => R(γ, θ) >= (1 - term(C, C)/(A(C, C) + (γ + 1 - C)*term(C, C)))*Rπ",
    "This is the paper's formula, with the powers of C in its numerator cancelled.",
    by(REVENUE.at(), BLOCKING_AT_CAPACITY.at(), *AT_CAPACITY[1:]),
)
LOW_CUTOFF = Step(
    "lemma-5/low-cutoff",
    "γ + 1 <= C => R(γ, θ) >= (1 - term(γ + 1, C)/A(γ + 1, C))*Rπ",
    "With a lower cutoff some servers are never used.",
    by(REVENUE.at(), LOSS.at(λ="C"), ERLANG, TERM_SIGN),
)

CHAIN = Chain(
    "lemma-5",
    "Lemma 5, corrected",
    "With C servers and any cutoff γ, the static policy that sells at the mean rate of π earns at "
    "least 1 − B of the revenue of π, where B is its blocking probability at rate C. The paper's "
    "formula for B is exact only for γ ≥ C − 2. For γ < C, B is Erlang's formula with γ + 1 "
    "servers.",
    __name__,
    (REVENUE, HIGH_CUTOFF, LOW_CUTOFF),
)
