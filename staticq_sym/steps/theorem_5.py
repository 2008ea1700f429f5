"""Theorem 5, corrected: revenue and sojourn guarantees for C servers."""

from staticq_sym.steps.erlang import AT_CAPACITY, HIGH_STATES, ONE_SERVER
from staticq_sym.steps.lemma_4 import BELOW_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Have, Step, by
from staticq_sym.steps.model import NONNEGATIVE, SERVICE, SOJOURN, SUM
from staticq_sym.steps.static_queue import NO_WAIT, SHIFT, SOJOURN_RANGE, SOJOURN_RISES, SUM_SIGN

BOUND = Step(
    "theorem-5/bound",
    "W(γ, θ) <= W(γ, C)*Wπ",
    "Equation (13): mean sojourn rises with the rate, and that of π is at least one service.",
    by(
        NONNEGATIVE,
        BELOW_CAPACITY,
        SOJOURN_RISES.at(λ="θ", ν="C"),
        SERVICE,
        SOJOURN_RANGE.at(λ="C"),
        gap="W(γ, C)*(Wπ - 1)",
    ),
)
BY_LITTLE = Step(
    "theorem-5/by-little",
    "W(γ, C) = M(γ + 1, C)/(C*(S(γ + 1, C) - w(γ + 1, C)))",
    "The factor is the mean number in system over the throughput.",
    by(SOJOURN, SHIFT.at(n="γ", λ="C"), SUM.at(n="γ + 1", λ="C"), SUM_SIGN.at(n="γ", λ="C")),
)
HIGH_CUTOFF = Step(
    "theorem-5/high-cutoff",
    "γ + 1 >= C => W(γ, C) = "
    "(C*(A(C, C) - term(C, C)) + term(C, C)*((γ + 1)*(γ + 2) - C*(C + 1))/2)"
    "/(C*A(C, C) + (γ - C)*C*term(C, C))",
    "The last term of the denominator has one more factor C than the paper prints.",
    by(
        BY_LITTLE.at(),
        SUM.at(n="γ + 1", λ="C"),
        SUM_SIGN.at(n="γ", λ="C"),
        HIGH_STATES.at(n="γ + 1"),
        *AT_CAPACITY,
        Have("C*A(C, C) + (γ - C)*C*term(C, C) > 0", "C*S(γ, C)"),
    ),
)
LOW_CUTOFF = Step(
    "theorem-5/low-cutoff",
    "γ + 1 <= C => W(γ, C) = 1",
    "With a lower cutoff nobody waits.",
    by(NO_WAIT.at(λ="C")),
)
SINGLE = Step(
    "theorem-5/one-server",
    "C = 1 => W(γ, C) = (γ + 2)/2",
    "The case that Section 6 singles out.",
    by(HIGH_CUTOFF.at(), ONE_SERVER.at()),
)

CHAIN = Chain(
    "theorem-5",
    "Theorem 5, corrected",
    "Under the sojourn penalty, the static policy that sells at the optimal policy's mean rate has "
    "the revenue guarantee of Theorem 4. Its mean sojourn is at most the optimal policy's times "
    "its own mean sojourn at rate C. That factor is 1 for γ < C, and (γ + 2)/2 for one server.",
    __name__,
    (BOUND, BY_LITTLE, HIGH_CUTOFF, LOW_CUTOFF, SINGLE),
)
