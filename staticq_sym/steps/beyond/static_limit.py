"""No static policy can guarantee more than Theorem 3 does: the paper's open question."""

from staticq_sym.steps import erlang, model
from staticq_sym.steps import static_queue as queue
from staticq_sym.steps.beyond import descartes
from staticq_sym.steps.beyond.hard_demand import (
    CONSTANTS,
    LOWER,
    MARGIN,
    SIZES,
    TWO_RATES,
)
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import (
    DEFINITION,
    PREVIOUS,
    Have,
    Step,
    absurd,
    by,
    cases,
    induction,
)

# A cutoff below C.

EARLY = Step(
    "beyond.static-limit/early",
    "n + 1 <= C => coef(C, tangent) = C - Y, coef(n, tangent) = K + n - Y",
    "The coefficients of a polynomial, which rise up to the last but one.",
    DEFINITION,
)
SUMS = Step(
    "beyond.static-limit/sums",
    "n + 1 <= C => h(n, λ, tangent) = (K - Y)*S(n, λ) + M(n, λ), "
    "dh(n, λ, tangent) = (K - Y)*M(n, λ) + Q(n, λ)",
    "Add its terms up to the last but one.",
    induction(
        "n >= 0",
        by(descartes.START.at(q="tangent"), EARLY.at(), model.EMPTY.at()),
        by(
            descartes.TERMS.at(q="tangent"),
            *(step.at() for step in (EARLY, model.SUM, model.FIRST_MOMENT, model.SECOND_MOMENT)),
            PREVIOUS,
        ),
    ),
)
WHOLE = Step(
    "beyond.static-limit/whole",
    "h(C, λ, tangent) = (K - Y)*S(C, λ) + M(C, λ) - K*w(C, λ), "
    "dh(C, λ, tangent) = (K - Y)*M(C, λ) + Q(C, λ) - K*C*w(C, λ)",
    "Add the last.",
    by(
        descartes.TERMS.at(n="C", q="tangent"),
        EARLY.at(n=0),
        SUMS.at(n="C - 1"),
        *(step.at(n="C") for step in (model.SUM, model.FIRST_MOMENT, model.SECOND_MOMENT)),
    ),
)
DOUBLE_ROOT = Step(
    "beyond.static-limit/double-root",
    "h(C, C, tangent) = 0, dh(C, C, tangent) = 0",
    "K and Y were chosen to give it a double root at C.",
    by(WHOLE.at(λ="C"), *erlang.IN_J, CONSTANTS),
)
NEVER_POSITIVE = Step(
    "beyond.static-limit/never-positive",
    "h(C, λ, tangent) <= 0",
    "Its slope there is zero, so by the rule of signs it is positive on neither side.",
    by(
        erlang.INVERSE_IS,
        CONSTANTS,
        EARLY.at(n="C - 1"),
        descartes.PLACES.at(n="C", q="tangent"),
        EARLY.at(n="first(C, tangent)"),
        EARLY.at(n="least(C, tangent)"),
        DOUBLE_ROOT,
        descartes.NOT_POSITIVE.at(n="C", q="tangent", j="first(C, tangent)", ν="C", x="λ/C"),
    ),
)
BEST_LOAD = Step(
    "beyond.static-limit/best-load",
    "(K + λ)*(1 - E(C, λ)) <= Y",
    "That polynomial is the numerator of the left side less the right.",
    by(
        NEVER_POSITIVE.at(),
        WHOLE.at(),
        erlang.LOW_STATES.at(n="C"),
        erlang.ERLANG.at(n="C"),
        erlang.TERM_SIGN.at(n="C"),
        gap="(0 - h(C, λ, tangent))/A(C, λ)",
    ),
)
EARNED = Step(
    "beyond.static-limit/earned",
    "d = hard(ε) => Z(γ, λ) <= ε*(K + λ)*(1 - B(γ, λ)) - (L(γ, λ) - X(γ, λ))",
    "A static policy earns the margin while it sells, and pays for the waiting line.",
    by(
        model.STATIC_OBJECTIVE.at(),
        model.STATIC_REVENUE.at(),
        model.THROUGHPUT.at(),
        MARGIN.at(),
        queue.BLOCKING_RANGE.at(),
        gap="(1 - B(γ, λ))*(ε*(K + λ) - (r(λ) - λ))",
    ),
)
LOW_CUTOFF = Step(
    "beyond.static-limit/low-cutoff",
    "d = hard(ε), γ + 1 <= C => Z(γ, λ) <= ε*Y",
    "If nobody waits, it blocks at least as often as C servers would.",
    by(
        SIZES,
        EARNED.at(),
        model.THROUGHPUT.at(),
        queue.NO_WAIT.at(),
        erlang.LOSS.at(),
        erlang.ERLANG_FALLS.at(n="C", i="γ + 1"),
        BEST_LOAD.at(),
        gap="ε*(K + λ)*(E(γ + 1, λ) - E(C, λ)) + ε*(Y - (K + λ)*(1 - E(C, λ)))",
    ),
)

# A cutoff from C on.

_ONE_MORE = (queue.CONGESTION_STEP.at(), queue.THROUGHPUT_STEP.at(), model.BUSY_ABOVE.at(n="γ + 1"))
WAITING = Step(
    "beyond.static-limit/waiting",
    "γ >= C => L(γ, λ) - X(γ, λ) >= B(C, λ)",
    "The mean waiting line is B(C, λ) at cutoff C, and each further state has a longer one.",
    induction(
        "γ >= C",
        by(*_ONE_MORE, queue.NO_WAIT.at(γ="γ - 1"), model.THROUGHPUT.at(γ="γ - 1")),
        by(
            *_ONE_MORE,
            PREVIOUS,
            queue.BLOCKING_RANGE.at(),
            queue.BLOCKING_RANGE.at(γ="C"),
            gap="(1 - B(γ, λ))*(L(γ - 1, λ) - X(γ - 1, λ) - B(C, λ))"
            " + B(γ, λ)*((γ - C) + (1 - B(C, λ)))",
        ),
    ),
)
TRADE = Step(
    "beyond.static-limit/trade",
    "d = hard(ε), γ >= C => X(γ, λ) <= λ, X(γ, λ) <= C, Z(γ, λ) <= ε*(K + X(γ, λ)) - B(C, λ)",
    "So the crowd brings a margin of order ε, and a waiting line of order 1.",
    by(
        SIZES,
        model.THROUGHPUT.at(),
        queue.THROUGHPUT_BOUND.at(),
        model.BUSY_ABOVE.at(n="γ + 1"),
        queue.BLOCKING_RANGE.at(),
        EARNED.at(),
        WAITING.at(),
        gap="ε*K*B(γ, λ) + (L(γ, λ) - X(γ, λ) - B(C, λ))",
    ),
)
HIGH_CUTOFF = Step(
    "beyond.static-limit/high-cutoff",
    "d = hard(ε), γ >= C, ε*C <= B(C, δ) => Z(γ, λ) <= ε*(K + δ)",
    "A rate up to δ takes little from the crowd, and a higher one loses more than it takes.",
    cases(
        "λ <= δ",
        by(queue.BLOCKING_RANGE.at(γ="C"), gap="ε*(δ - λ) + ε*(λ - X(γ, λ))"),
        by(
            queue.BLOCKING_RISES.at(γ="C", λ="δ", ν="λ"),
            gap="ε*(C - X(γ, λ)) + (B(C, λ) - B(C, δ)) + (B(C, δ) - ε*C)",
        ),
        first=(TRADE.at(),),
    ),
)

# The share.

_SMALL = "d = hard(ε), ε <= δ, δ <= 1/4, ε*C <= B(C, δ)"
_SHARE = f"(1 + 6*δ)*(1 - E(C, C))*{TWO_RATES}"
SMALL_ENOUGH = Step(
    "beyond.static-limit/small-enough",
    "δ <= 1/4, b = δ*B(C, δ)/C => b > 0, b*C <= B(C, δ), b <= δ",
    "So for each δ there is an ε, namely this b, that meets the conditions below.",
    by(queue.BLOCKING_POSITIVE.at(γ="C", λ="δ"), queue.BLOCKING_RANGE.at(γ="C", λ="δ")),
)
THEOREM_3 = Step(
    "beyond.static-limit/theorem-3",
    "(1 - E(C, C))*(C + K) = Y, 1 - E(C, C) > 0",
    "The two leading terms stand in the ratio of Theorem 3.",
    by(
        erlang.INVERSE_IS,
        erlang.ERLANG_POSITIVE.at(n="C", λ="C"),
        CONSTANTS,
        erlang.INVERSE,
        gap="E(C, C)*(J - 1)",
    ),
)
AGAINST = Step(
    "beyond.static-limit/against",
    f"d = hard(ε), ε <= 1/4 => {TWO_RATES} > 0, ε*Y*(1 - 2*ε) <= (1 - E(C, C))*{TWO_RATES}",
    "So that share of the dynamic policy's objective is nearly ε Y.",
    by(
        SIZES,
        THEOREM_3,
        LOWER.at(),
        Have(f"{TWO_RATES} > 0", "ε*(C + K)*(1 - 2*ε)"),
        gap=f"(1 - E(C, C))*({TWO_RATES} - ε*(C + K)*(1 - 2*ε))",
    ),
)
STATIC = Step(
    "beyond.static-limit/static",
    "d = hard(ε), ε*C <= B(C, δ) => Z(γ, λ) <= ε*(Y + δ)",
    "Put the two kinds of cutoff together.",
    cases("γ + 1 <= C", by(LOW_CUTOFF.at()), by(SIZES, HIGH_CUTOFF.at(), gap="ε*(Y - K)")),
)
SHARE = Step(
    "beyond.static-limit/share",
    f"{_SMALL} => {TWO_RATES} > 0, Z(γ, λ) <= {_SHARE}",
    "Every static policy with a cutoff is held to that share of one dynamic policy's objective.",
    by(
        SIZES,
        STATIC.at(),
        AGAINST.at(),
        gap=f"(1 + 6*δ)*((1 - E(C, C))*{TWO_RATES} - ε*Y*(1 - 2*ε)) + (ε*(Y + δ) - Z(γ, λ))"
        " + ε*(Y*(2*(1 + 6*δ)*(δ - ε) + 3*δ*(1 - 4*δ)) + δ*(Y - 1))",
    ),
)


def without_cutoff(name: str, step: Step) -> Step:
    """The bound of `step` on every cutoff, for the policy that has none."""
    given, bound = step.statement.partition(" =>")[0], step.claims[-1].args[1]
    return Step(
        name,
        f"{given}, λ < C => Zinf(λ) <= {bound}",
        "So is the limit of such policies. With no cutoff, a rate of C or more is unstable.",
        cases(
            f"Zinf(λ) <= {bound}",
            by(),
            absurd(model.NO_CUTOFF.at(b=str(bound)), step.at(γ=f"deep(λ, {bound})")),
        ),
    )


UNLIMITED = without_cutoff("beyond.static-limit/no-cutoff", SHARE)

CHAIN = Chain(
    "beyond.static-limit",
    "No static policy beats Theorem 3",
    "For every C and every δ > 0 there is a regular demand on which each static policy, with any "
    "rate and any cutoff or none, earns at most 1 + 6δ times Theorem 3's share of the optimum. So "
    "one server's 1/2 cannot be improved. The paper leaves this open, and the answer is not in the "
    "text that we check. This demand has no monotone hazard rate.",
    __name__,
    (
        EARLY, SUMS, WHOLE, DOUBLE_ROOT, NEVER_POSITIVE, BEST_LOAD, EARNED, LOW_CUTOFF, WAITING,
        TRADE, HIGH_CUTOFF, SMALL_ENOUGH, THEOREM_3, AGAINST, STATIC, SHARE, UNLIMITED,
    ),
)  # fmt: skip
