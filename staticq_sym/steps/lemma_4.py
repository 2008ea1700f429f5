"""Lemma 4: the mean rate of a stable policy is below the number of servers."""

from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import PREVIOUS, Step, by, induction
from staticq_sym.steps.model import BALANCE, MEAN_RATE, PARTIAL_SUMS, PROBABILITY
from staticq_sym.steps.static_queue import BUSY

PARTIAL = Step(
    "lemma-4/partial",
    "T(n) <= C*(U(n) - P(0))",
    "By balance, the flow up from a state is at most C times the probability of the next.",
    induction(
        "n >= 0",
        by(PARTIAL_SUMS.at()),
        by(
            PARTIAL_SUMS.at(n="n - 1"),
            BALANCE.at(n="n - 1"),
            BUSY.at(),
            PREVIOUS,
            gap="(C - m(n))*P(n)",
        ),
    ),
)
BELOW_CAPACITY = Step(
    "lemma-4/below-capacity",
    "θ < C",
    "So no partial sum exceeds C (1 - P(0)), and one of them is within C P(0) of the limit.",
    by(
        BALANCE.at(n=0),
        MEAN_RATE.at(ε="C*P(0)"),
        PARTIAL.at(n="far(C*P(0))"),
        PROBABILITY.at(n="far(C*P(0))"),
    ),
)

CHAIN = Chain(
    "lemma-4",
    "Lemma 4",
    "With C servers, the mean arrival rate of any stable policy, and so of an optimal one, is less "
    "than C.",
    __name__,
    (PARTIAL, BELOW_CAPACITY),
)
