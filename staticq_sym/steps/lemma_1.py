"""Lemma 1: with one server, the mean rate of a stable policy is below 1."""

from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by

BELOW_ONE = Step(
    "lemma-1/below-one",
    "C = 1 => θ < 1",
    "The paper sums the balance equations here and again in Lemma 4. This is that lemma at C = 1.",
    by(BELOW_CAPACITY),
)

CHAIN = Chain(
    "lemma-1",
    "Lemma 1",
    "With one server, the mean arrival rate of any stable policy, and so of an optimal one, is "
    "less than 1.",
    __name__,
    (BELOW_ONE,),
)
