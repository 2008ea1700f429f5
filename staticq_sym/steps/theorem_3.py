"""Theorem 3: with C servers, the matched policy earns 1 - E(C, C) of the optimum."""

from staticq_sym.steps import erlang, lemma_2, lemma_6
from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import PREVIOUS, Step, absurd, by, cases, induction
from staticq_sym.steps.model import NONNEGATIVE, OBJECTIVE, STATIC_OBJECTIVE
from staticq_sym.steps.static_queue import BLOCKING_RISES, NEVER_SELLING, NO_WAIT

SHARE = Step(
    "theorem-3/share",
    "Z(C - 1, θ) >= (1 - B(C - 1, θ))*Zπ",
    "Nobody waits, so revenue and congestion both shrink by the chance of admission.",
    by(
        NONNEGATIVE,
        STATIC_OBJECTIVE,
        OBJECTIVE,
        lemma_2.UNBLOCKED.at(γ="C - 1"),
        lemma_6.AT_THE_MEAN.at(γ="C - 1"),
        NO_WAIT.at(γ="C - 1", λ="θ"),
    ),
)
GUARANTEE = Step(
    "theorem-3/guarantee",
    "Zπ >= Z(0, 0) => Z(C - 1, θ) >= (1 - term(C, C)/A(C, C))*Zπ",
    "Blocking is higher at rate C than at the mean rate, and an optimal policy earns at least 0.",
    by(
        NONNEGATIVE,
        NEVER_SELLING,
        BELOW_CAPACITY,
        SHARE,
        BLOCKING_RISES.at(γ="C - 1", λ="θ", ν="C"),
        erlang.LOSS.at(γ="C - 1", λ="C"),
        erlang.ERLANG,
        erlang.TERM_SIGN,
        gap="(B(C - 1, C) - B(C - 1, θ))*Zπ",
    ),
)
ONE_MORE_SERVER = Step(
    "theorem-3/one-more-server",
    "n <= C => E(n + 1, C + 1) < E(n, C)",
    "In the recursion, (n + 1)/(C + 1) is at least n/C, so the inequality passes up.",
    induction(
        "n >= 0",
        by(erlang.ERLANG_STEP.at(n=1, λ="C + 1"), erlang.ERLANG_START),
        by(
            erlang.ERLANG_STEP.at(n="n + 1", λ="C + 1"),
            erlang.ERLANG_STEP.at(λ="C"),
            PREVIOUS,
            erlang.ERLANG_POSITIVE.at(λ="C + 1"),
            erlang.ERLANG_POSITIVE.at(n="n - 1", λ="C"),
            gap="(C*(n + 1)*(E(n - 1, C) - E(n, C + 1)) + (C - n)*E(n, C + 1))"
            "/((n + C*E(n - 1, C))*(n + 1 + (C + 1)*E(n, C + 1)))",
        ),
    ),
)
MONOTONE = Step(
    "theorem-3/monotone",
    "1 - E(C, C) < 1 - E(C + 1, C + 1)",
    "Take n = C: the guarantee rises strictly with the number of servers.",
    by(ONE_MORE_SERVER.at(n="C")),
)
LIMIT = Step(
    "theorem-3/limit",
    "C*ε^2 >= 1 => E(C, C) > 0, E(C, C) < ε",
    "C E^2 is less than 1 - E, so the guarantee is within 1/sqrt(C) of 1.",
    cases(
        "E(C, C) < ε",
        by(),
        absurd(
            erlang.INVERSE,
            erlang.SPREAD,
            gap="E(C, C)^2*(J*(J - 1) - C) + C*(E(C, C) - ε)*(E(C, C) + ε) + (C*ε^2 - 1) + E(C, C)",
        ),
        first=(erlang.ERLANG_POSITIVE.at(n="C", λ="C"),),
    ),
)

CHAIN = Chain(
    "theorem-3",
    "Theorem 3",
    "With C servers and any regular demand, the static policy that sells at the optimal policy's "
    "mean rate, and only while a server is free, earns at least 1 − E(C, C) of the optimal "
    "objective, where E is Erlang's formula. That share rises strictly with C, and is within 1/√C "
    "of 1.",
    __name__,
    (SHARE, GUARANTEE, ONE_MORE_SERVER, MONOTONE, LIMIT),
)
