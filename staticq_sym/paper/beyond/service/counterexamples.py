"""Once customers wait, Theorems 2, 4 and 5 can fail for service that is not exponential.

A counterexample needs the optimal dynamic policy, which is out of reach in general. Two kinds of
market give it away.

- A *thin* market has one server, and prices so low that no sale pays while the server is busy. The
  optimum sells only to an idle server, at one rate. This needs an optimum that serves in order of
  arrival, and may know how long a service has lasted, or its stage, but not how long it has left.
- A *large* market has the price 2 − λ/a. As a grows, the optimum keeps every server busy, nobody
  waiting and the price at 2, whatever the law and the penalty. The ratios below are the limits, so
  every large enough market breaks the bound.
"""

from dataclasses import dataclass
from functools import partial
from typing import Literal

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.paper.beyond.service.queues import ERRATIC, STEADY, enclosed, solved
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.general_service import Discipline
from staticq_sym.symbolic.service_laws import CONSTANT, NOTHING_OR_TWO, Law, least_residual
from staticq_sym.symbolic.symbols import lam
from staticq_sym.verdicts.claim import Claim, Method, Statement

#: Enough to tell each ratio from its bound, however few digits are asked for.
_DECIDING_DIGITS = 20
_SHOWN_DIGITS = 5


@dataclass(frozen=True)
class Thin:
    """The linear demand λ = b − ap."""

    a: int
    b: int

    def price(self, rate: sp.Expr) -> sp.Expr:
        return (self.b - rate) / sp.S(self.a)

    def idle_rate(self, law: Law) -> sp.Expr:
        """The rate at which the optimum sells to an idle server."""
        if not 1 < self.price(sp.S.Zero) <= 1 + least_residual(law):
            raise ArithmeticError("no sale pays in this market, or one to a busy server may")
        best = sp.sqrt(self.b - self.a + 1) - 1
        earned = lam * (self.price(lam) - 1) / (1 + lam)
        if not identical(earned, (best**2 - (lam - best) ** 2 / (1 + lam)) / self.a):
            raise ArithmeticError(f"the rate {best} is not shown to be the best")
        return best


@dataclass(frozen=True)
class Counterexample:
    """The market is the large one, unless a thin one is given."""

    name: str
    says: str
    measure: Literal["revenue", "congestion", "sojourn"]
    law: Law
    servers: int
    cutoff: int
    thin: Thin | None = None
    discipline: Discipline = "first-come"


def check(case: Counterexample, digits: int) -> Statement:
    """The static policy at the optimum's mean rate, over the optimum, against the paper's bound."""
    rate, markup = sp.S(case.servers), sp.S.One
    if case.thin:
        idle_rate = case.thin.idle_rate(case.law)
        rate = idle_rate / (1 + idle_rate)
        markup = case.thin.price(rate) / case.thin.price(idle_rate)
    queue = solved(case.law, rate, case.servers, case.cutoff, case.discipline)
    # Under either optimum nobody waits, so its congestion is its mean rate and its sojourn is 1.
    ratio = {
        "revenue": markup * queue.admitted,
        "congestion": queue.mean_in_system / rate,
        "sojourn": queue.mean_sojourn,
    }[case.measure]
    found = enclosed(ratio, _DECIDING_DIGITS)
    bound = getattr(bounds(case.servers, case.cutoff, _DECIDING_DIGITS), case.measure)
    breaks, side = found.lower > bound.upper, "above"
    if case.measure == "revenue":
        breaks, side = found.upper < bound.lower, "below"
    ours, theirs = found.decimal(_SHOWN_DIGITS), bound.decimal(_SHOWN_DIGITS)
    return Statement(
        breaks,
        Method.EXACT,
        queue.confirmed,
        f"{ours}, {side if breaks else 'within'} the bound {theirs}",
        value=enclosed(ratio, digits),
    )


_IN_THIN = (
    "What the optimal policy does in a thin market, if it serves in order of arrival and does not "
    "know how long a service has left."
)
_IN_LARGE = "What the optimal policy does in a large market."
_ERRATIC = "service that is exponential with mean 1/10 or, one time in 11, with mean 10"
CASES = (
    Counterexample(
        "revenue",
        f"With one server, cutoff 1, the demand 108 − 100p and {_ERRATIC}, the static policy "
        "keeps less than 2/3 of the revenue.",
        "revenue", ERRATIC, 1, 1, Thin(100, 108),
    ),
    Counterexample(
        "congestion",
        f"With one server, cutoff 1, the demand 108 − 100p and {_ERRATIC}, congestion grows by "
        "more than g(1).",
        "congestion", ERRATIC, 1, 1, Thin(100, 108),
    ),
    Counterexample(
        "large-revenue",
        f"With one server, cutoff 1, a large market and {_ERRATIC}, the static policy keeps "
        "less than 2/3 of the revenue.",
        "revenue", ERRATIC, 1, 1,
    ),
    Counterexample(
        "sojourn",
        f"With one server, cutoff 1, a large market and {_ERRATIC}, the sojourn grows by more "
        "than 3/2.",
        "sojourn", ERRATIC, 1, 1,
    ),
    Counterexample(
        "same-variance",
        "With one server, cutoff 1, a large market and service of 0 or 2, which has the "
        "exponential's mean and variance, the static policy keeps less than 2/3 of the revenue.",
        "revenue", NOTHING_OR_TWO, 1, 1,
    ),
    Counterexample(
        "erlang",
        "With one server, cutoff 3, the demand 4499 − 3600p and service in two exponential "
        "stages, congestion more than doubles.",
        "congestion", STEADY, 1, 3, Thin(3600, 4499),
    ),
    Counterexample(
        "constant",
        "With one server, cutoff 3, a large market and constant service times, congestion more "
        "than doubles.",
        "congestion", CONSTANT, 1, 3,
    ),
    Counterexample(
        "two-revenue",
        f"With two servers, cutoff 2, a large market and {_ERRATIC}, the static policy keeps "
        "less than 5/7 of the revenue.",
        "revenue", ERRATIC, 2, 2,
    ),
    Counterexample(
        "two-sojourn",
        f"With two servers, cutoff 2, a large market and {_ERRATIC}, the sojourn grows by more "
        "than 6/5.",
        "sojourn", ERRATIC, 2, 2,
    ),
    Counterexample(
        "two-congestion",
        "With two servers, cutoff 4, a large market and service in two exponential stages, "
        "congestion grows by more than g(4, 2).",
        "congestion", STEADY, 2, 4,
    ),
    Counterexample(
        "last-come",
        "With two servers that always serve the newest customers, cutoff 2, a large market and "
        "service in two exponential stages, the static policy keeps less than 5/7 of the revenue.",
        "revenue", STEADY, 2, 2, discipline="last-come",
    ),
)  # fmt: skip

CLAIMS = tuple(
    Claim(
        f"beyond.service.fails.{case.name}",
        case.says,
        partial(check, case),
        in_words=_IN_THIN if case.thin else _IN_LARGE,
    )
    for case in CASES
)
