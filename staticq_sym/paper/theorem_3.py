"""Theorem 3: with C servers, the matched policy earns 1 - E(C, C) of the optimum."""

from staticq_sym.paper import lemma_2, lemma_6
from staticq_sym.paper.erlang import (
    ERLANG,
    ERLANG_POSITIVE,
    ERLANG_START,
    ERLANG_STEP,
    INVERSE,
    LOSS,
    SPREAD,
    TERM_SIGN,
)
from staticq_sym.paper.lemma_4 import BELOW_CAPACITY
from staticq_sym.paper.model import NONNEGATIVE, OBJECTIVE, STATIC_OBJECTIVE
from staticq_sym.paper.static_queue import BLOCKING_RISES, NEVER_SELLING, NO_WAIT
from staticq_sym.proof.chains import Chain
from staticq_sym.proof.claim import Claim
from staticq_sym.proof.step import PREVIOUS, Step, absurd, by, cases, induction

CHAIN = Chain(
    "theorem-3",
    "Theorem 3",
    "With C servers and any regular demand, the static policy that sells at the optimal policy's "
    "mean rate, and only while a server is free, earns at least 1 − E(C, C) of the optimal "
    "objective, where E is Erlang's formula. That share rises strictly with C, and is within 1/√C "
    "of 1.",
    __name__,
)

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
        LOSS.at(γ="C - 1", λ="C"),
        ERLANG,
        TERM_SIGN,
        gap="(B(C - 1, C) - B(C - 1, θ))*Zπ",
    ),
)
ONE_MORE_SERVER = Step(
    "theorem-3/one-more-server",
    "n <= C => E(n + 1, C + 1) < E(n, C)",
    "In the recursion, (n + 1)/(C + 1) is at least n/C, so the inequality passes up.",
    induction(
        "n >= 0",
        by(ERLANG_STEP.at(n=1, λ="C + 1"), ERLANG_START),
        by(
            ERLANG_STEP.at(n="n + 1", λ="C + 1"),
            ERLANG_STEP.at(λ="C"),
            PREVIOUS,
            ERLANG_POSITIVE.at(λ="C + 1"),
            ERLANG_POSITIVE.at(n="n - 1", λ="C"),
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
            INVERSE,
            SPREAD,
            gap="E(C, C)^2*(J*(J - 1) - C) + C*(E(C, C) - ε)*(E(C, C) + ε) + (C*ε^2 - 1) + E(C, C)",
        ),
        first=(ERLANG_POSITIVE.at(n="C", λ="C"),),
    ),
)

CLAIMS = (
    Claim("theorem-3.statement", "The matched policy earns 1 − E(C, C).", proof=(GUARANTEE,)),
    Claim("theorem-3.monotone", "The guarantee rises strictly with C.", proof=(MONOTONE,)),
    Claim("theorem-3.limit", "The guarantee tends to 1 as C grows.", proof=(LIMIT,)),
)
