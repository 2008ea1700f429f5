"""Closed forms of the static queue, in the terms that Theorems 3 to 5 are printed in."""

from fractions import Fraction

from staticq_sym.certified.measures import measures
from staticq_sym.steps import model
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, PREVIOUS, Have, Step, by, induction
from staticq_sym.steps.static_queue import WEIGHT_SIGN

START = Step("erlang/start", "term(0, λ) = 1, A(0, λ) = 1", "The empty product.", DEFINITION)
TERM = Step(
    "erlang/term",
    "n >= 1 => term(n, λ) = λ/n*term(n - 1, λ)",
    "Powers and factorials, one factor at a time.",
    DEFINITION,
)
SERIES = Step(
    "erlang/series",
    "n >= 1 => A(n, λ) = A(n - 1, λ) + term(n, λ)",
    "The exponential series, cut after n.",
    DEFINITION,
)
ERLANG = Step("erlang/formula", "E(n, λ) = term(n, λ)/A(n, λ)", "Erlang's B formula.", DEFINITION)
INVERSE = Step("erlang/inverse", "J = 1/E(C, C)", "A shorthand.", DEFINITION)

TERM_SIGN = Step(
    "erlang/term-sign",
    "A(n, λ) >= 1, term(n, λ) >= 0",
    "No term is negative.",
    induction("n >= 0", by(START.at()), by(SERIES, TERM, PREVIOUS)),
)
TERM_POSITIVE = Step(
    "erlang/term-positive",
    "λ > 0 => term(n, λ) > 0",
    "At a positive load every term is positive.",
    induction("n >= 0", by(START.at()), by(TERM, PREVIOUS)),
)
ERLANG_START = Step(
    "erlang/no-servers", "E(0, λ) = 1", "No server takes anyone.", by(ERLANG, START.at())
)
ERLANG_STEP = Step(
    "erlang/recursion",
    "n >= 1 => E(n, λ) = λ*E(n - 1, λ)/(n + λ*E(n - 1, λ))",
    "Add one term to the series.",
    by(ERLANG, SERIES.at(), TERM.at(), TERM_SIGN.at(n="n - 1")),
)
ERLANG_POSITIVE = Step(
    "erlang/positive",
    "λ > 0 => E(n, λ) > 0",
    "It is a ratio of positive numbers.",
    by(ERLANG, TERM_SIGN, TERM_POSITIVE),
)
ERLANG_RANGE = Step(
    "erlang/range",
    "λ*(1 - E(n, λ)) <= n, E(n, λ) <= 1, E(n, λ) >= 0",
    "It is a probability, and n servers carry a load of at most n.",
    induction("n >= 0", by(ERLANG_START.at()), by(ERLANG_STEP.at(), PREVIOUS)),
)
ERLANG_FALLS = Step(
    "erlang/falls",
    "n >= i => E(n, λ) <= E(i, λ)",
    "One more server blocks no more, because the others carry less than their number.",
    induction(
        "n >= i",
        by(),
        by(
            ERLANG_STEP.at(),
            ERLANG_RANGE.at(n="n - 1"),
            PREVIOUS,
            gap="E(n - 1, λ)*(n - λ*(1 - E(n - 1, λ)))/(n + λ*E(n - 1, λ))",
        ),
    ),
)
CARRIED = Step(
    "erlang/carried",
    "u*(1 - E(C, u)) >= C*u/(C + u)",
    "So under a heavy load the servers are nearly always busy.",
    by(ERLANG_STEP.at(n="C", λ="u"), ERLANG_RANGE.at(n="C - 1", λ="u")),
)

_ONE_MORE_STATE = (
    model.SUM.at(),
    model.FIRST_MOMENT.at(),
    model.SECOND_MOMENT.at(),
    model.WEIGHT.at(),
)
LOW_STATES = Step(
    "erlang/low-states",
    "n <= C => w(n, λ) = term(n, λ), S(n, λ) = A(n, λ), M(n, λ) = λ*(A(n, λ) - term(n, λ)), "
    "Q(n, λ) = (λ + 1)*M(n, λ) - n*λ*term(n, λ)",
    "Up to state C, n servers work in state n.",
    induction(
        "n >= 0",
        by(model.EMPTY.at(), START.at()),
        by(*_ONE_MORE_STATE, model.BUSY_BELOW.at(), SERIES.at(), TERM.at(), PREVIOUS),
    ),
)
LOSS = Step(
    "erlang/loss",
    "γ + 1 <= C => B(γ, λ) = E(γ + 1, λ)",
    "A cutoff below C makes a loss system with γ + 1 servers.",
    by(model.BLOCKING, ERLANG, LOW_STATES.at(n="γ + 1"), TERM_SIGN),
)
HIGH_STATES = Step(
    "erlang/high-states",
    "n >= C => w(n, C) = term(C, C), S(n, C) = A(C, C) + (n - C)*term(C, C), "
    "M(n, C) = M(C, C) + (n*(n + 1) - C*(C + 1))/2*term(C, C), "
    "Q(n, C) = Q(C, C) + (n*(n + 1)*(2*n + 1) - C*(C + 1)*(2*C + 1))/6*term(C, C)",
    "At λ = C, arrivals and departures balance above state C.",
    induction(
        "n >= C",
        by(LOW_STATES.at(n="C", λ="C")),
        by(
            *(
                step.at(λ="C")
                for step in (model.SUM, model.FIRST_MOMENT, model.SECOND_MOMENT, model.WEIGHT)
            ),
            model.BUSY_ABOVE.at(),
            PREVIOUS,
        ),
    ),
)
#: The lines that put every sum at λ = C in closed form, once HIGH_STATES is used.
AT_CAPACITY = (
    LOW_STATES.at(n="C", λ="C"),
    TERM_SIGN.at(n="C", λ="C"),
    TERM_POSITIVE.at(n="C", λ="C"),
)
BLOCKING_AT_CAPACITY = Step(
    "erlang/blocking-at-capacity",
    "γ + 1 >= C => B(γ, C) = term(C, C)/(A(C, C) + (γ + 1 - C)*term(C, C))",
    "Normalise those weights.",
    by(model.BLOCKING, HIGH_STATES.at(n="γ + 1"), *AT_CAPACITY),
)
ONE_SERVER = Step(
    "erlang/one-server",
    "C = 1 => term(C, C) = 1, A(C, C) = 2, B(γ, C) = 1/(γ + 2)",
    "With one server at λ = 1 the γ + 2 states are equally likely: equation (3).",
    by(BLOCKING_AT_CAPACITY.at(), SERIES, TERM.at(n=1, λ=1), START.at(λ=1)),
)

SQUARES = Step(
    "erlang/squares",
    "Q(n, λ) - 2*b*M(n, λ) + b^2*S(n, λ) >= b^2",
    "This is the sum of (i - b)^2 w(i), whose first term is b^2.",
    induction(
        "n >= 0",
        by(model.EMPTY.at()),
        by(*_ONE_MORE_STATE[:3], WEIGHT_SIGN, PREVIOUS, gap="(n - b)^2*w(n, λ)"),
    ),
)
INVERSE_IS = Step(
    "erlang/inverse-is",
    "J >= 2",
    "Since C - 1 servers block at most everyone, the recursion gives E(C, C) <= 1/2.",
    by(
        ERLANG_RANGE.at(n="C - 1", λ="C"),
        ERLANG_POSITIVE.at(n="C - 1", λ="C"),
        ERLANG_STEP.at(n="C", λ="C"),
        INVERSE,
    ),
)
IN_TERMS_OF_J = Step(
    "erlang/in-terms-of-j",
    "term(C, C) > 0, A(C, C) = J*term(C, C)",
    "So the series is J times its last term.",
    by(INVERSE, ERLANG, *AT_CAPACITY),
)
#: The lines that put the sums up to state C, at λ = C, in terms of J.
IN_J = (IN_TERMS_OF_J.at(), INVERSE_IS, LOW_STATES.at(n="C", λ="C"))
SPREAD = Step(
    "erlang/spread",
    "J*(J - 1) > C",
    "The number of busy servers in the loss system has a positive variance: take b as its mean.",
    by(
        *IN_J,
        SQUARES.at(n="C", λ="C", b="C*(J - 1)/J"),
        Have("C*term(C, C)*(J*(J - 1) - C)/J > 0", "(C*(J - 1)/J)^2"),
        gap="J/(C*term(C, C))*(C*term(C, C)*(J*(J - 1) - C)/J)",
    ),
)


def inverse_erlang(servers: int) -> Fraction:
    """J for a given C.

    >>> inverse_erlang(2)
    Fraction(5, 2)
    """
    return 1 / measures(servers, servers, servers - 1).blocking


CHAIN = Chain(
    "erlang",
    "Erlang's formula",
    "Up to state C the weights are λ^n/n!, so a policy that lets nobody wait blocks as Erlang's "
    "formula says. At the rate λ = C every later state has the weight of state C, so the sums are "
    "polynomials in the cutoff.",
    __name__,
    (
        START, TERM, SERIES, ERLANG, INVERSE, TERM_SIGN, TERM_POSITIVE, ERLANG_START, ERLANG_STEP,
        ERLANG_POSITIVE, ERLANG_RANGE, ERLANG_FALLS, CARRIED, LOW_STATES, LOSS, HIGH_STATES,
        BLOCKING_AT_CAPACITY, ONE_SERVER, SQUARES, INVERSE_IS, IN_TERMS_OF_J, SPREAD,
    ),
)  # fmt: skip
