"""Theorem 1: with one server, the matched static policy earns half of the optimum."""

from staticq_sym.paper import checks
from staticq_sym.paper.section_3_4 import STATIC_IS_OPTIMAL
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import nonnegative
from staticq_sym.symbolic.symbols import lam
from staticq_sym.verdicts.claim import Claim, Statement

FACTOR = "1/2"
#: The steps that show that no larger factor holds.
TIGHT = (
    "section-3.4/regular",
    "section-3.4/value",
    "section-3.4/optimal",
    "section-3.4/matched",
    "section-3.4/any-cutoff",
)


def factor(digits: int) -> Statement:
    kept = 1 - laws.measures(lam, 1, 0).blocking
    name = r"\min_{0 \leq \lambda \leq 1} \mathbb{P}_0(\pi^{\lambda, 0})"
    found = checks.judge_formula(name, FACTOR, kept.subs(lam, 1), checks.revenue_samples((1, 0)))
    return checks.needing(found, nonnegative(-kept.diff(lam)))


CLAIMS = (
    Claim(
        "theorem-1.statement",
        "With one server, the optimal policy's mean rate λ̃ and cutoff 0 earn half of the optimum.",
        proof=("theorem-1/half",),
        formal=("theorem_1",),
    ),
    Claim(
        "theorem-1.tight",
        "On some demands, rate λ̃ earns barely more than half, with any cutoff.",
        proof=TIGHT,
        in_words=STATIC_IS_OPTIMAL,
        formal=("theorem_1_tight",),
    ),
    Claim(
        "theorem-1.half",
        "With one server, rate λ̃ and cutoff 0 keep this share of the objective: the "
        "least share of the arrivals that is admitted at any rate up to 1.",
        factor,
        proof=("theorem-1/half",),
        formal=("theorem_1", "equations_5_and_7"),
    ),
)
