"""Lemma 6: the matched policy's congestion is at most g(γ, C) times the optimal policy's."""

from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by
from staticq_sym.steps.model import NONNEGATIVE, WORST_CASE
from staticq_sym.steps.static_queue import BLOCKING_RANGE, RATIO_IS, SOJOURN_RANGE
from staticq_sym.steps.theorem_1 import LEAST_CONGESTION

AT_THE_MEAN = Step(
    "lemma-6/at-the-mean",
    "L(γ, θ) <= f(γ, θ)*Lπ",
    "Equation (9): the congestion of π is at least its mean rate.",
    by(
        NONNEGATIVE,
        RATIO_IS,
        BLOCKING_RANGE,
        SOJOURN_RANGE,
        LEAST_CONGESTION,
        gap="(1 - B(γ, θ))*W(γ, θ)*(Lπ - θ)",
    ),
)
CONGESTION = Step(
    "lemma-6/congestion",
    "L(γ, θ) <= g(γ)*Lπ",
    "The mean rate lies in [0, C], where f is at most g.",
    by(
        NONNEGATIVE,
        BELOW_CAPACITY,
        LEAST_CONGESTION,
        AT_THE_MEAN.at(),
        WORST_CASE.at(λ="θ"),
        gap="(g(γ) - f(γ, θ))*Lπ",
    ),
)

CHAIN = Chain(
    "lemma-6",
    "Lemma 6",
    "With C servers and any cutoff γ, the static policy that sells at the mean rate of π has at "
    "most g(γ, C) times the congestion of π.",
    __name__,
    (AT_THE_MEAN, CONGESTION),
)
