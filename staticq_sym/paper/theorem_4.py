"""Theorem 4: revenue and congestion guarantees for C servers.

The revenue bound, which Lemma 5 prints again, is the share admitted at rate C. The printed formula
counts γ + 1 − C waiting places. That is exact while there are some, and for −1 too, because states
C − 1 and C weigh the same at rate C. Below that it is not.
"""

from dataclasses import replace

from staticq_sym.paper import checks
from staticq_sym.symbolic import bounds
from staticq_sym.symbolic.algebra import evaluate, identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, gamma
from staticq_sym.verdicts.claim import Claim, Correction, Fault, Harm, Statement

NAME = r"1 - \mathbb{P}_{\gamma+1}(\pi^{C, \gamma})"
REVENUE = """1 - (C**(gamma + 1) / (fact(C) * C**(gamma + 1 - C)))
    / (sum(1/fact(l) * C**l, l, 0, C) + 1/fact(C) * C**C * (gamma + 1 - C))"""

HIGH_CUTOFF = "1 - (C**C/fact(C)) / (sum(C**l/fact(l), l, 0, C) + (gamma + 1 - C) * (C**C/fact(C)))"
LOW_CUTOFF = "1 - (C**(gamma + 1)/fact(gamma + 1)) / sum(C**l/fact(l), l, 0, gamma + 1)"

#: The steps that prove the corrected guarantee.
PROOF = ("lemma-5/high-cutoff", "lemma-5/low-cutoff")


def corrected() -> tuple[str, bool | None]:
    """The bound for every cutoff in LaTeX, and whether it is the derived one."""
    high, low = formula(HIGH_CUTOFF).expression, formula(LOW_CUTOFF).expression
    verified = checks.shown(
        identical(high, 1 - bounds.with_line().blocking),
        identical(low, 1 - bounds.without_line().blocking),
        identical(high.subs(gamma, C - 2), 1 - bounds.without_line(C, C - 2).blocking),
    )
    latex = checks.cases((HIGH_CUTOFF, r"\gamma \geq C - 2"), (LOW_CUTOFF, r"\gamma < C - 2"))
    return f"{NAME} = {latex}", verified


def at_every_cutoff(high: Statement, low: Statement, correction: Correction) -> Statement:
    """The findings on one formula with waiting places and without, as one."""
    holds, agreed = checks.all_hold(high.holds, low.holds), high.layers_agree and low.layers_agree
    return replace(
        high, holds=holds, layers_agree=agreed, derived=correction.latex, correction=correction
    )


def judge_revenue(printed: str, servers: int, cutoff: int, remedy: str) -> Statement:
    """The finding on a printed revenue bound, with the counterexample to try."""
    samples = checks.revenue_samples
    high = checks.judge_formula(
        NAME, printed, 1 - bounds.with_line().blocking, samples((1, 2), (3, 6), (4, 3))
    )
    low = checks.judge_formula(
        NAME, printed, 1 - bounds.without_line().blocking, samples((5, 0), (6, 2), (4, 2))
    )
    promised = evaluate(formula(printed).expression, {C: servers, gamma: cutoff})
    derived = bounds.revenue_bound(servers, cutoff)
    correction = Correction(
        f"With {servers} servers and cutoff {cutoff} the formula gives {checks.decimal(promised)}, "
        f"but the share admitted at rate C is {checks.decimal(derived)}.",
        remedy,
        *corrected(),
    )
    if high.holds and not low.holds:
        high = replace(high, computed="exact only for γ ≥ C − 2")
    return at_every_cutoff(high, low, correction)


def revenue(digits: int) -> Statement:
    remedy = (
        "The formula is exact for γ ≥ C − 2. Below that, the bound is one minus Erlang's loss "
        "probability for γ + 1 servers at load C."
    )
    return judge_revenue(REVENUE, 5, 0, remedy)


def revenue_claim(place: str) -> Claim:
    return Claim(
        f"{place}.revenue",
        "For every cutoff, rate λ̃ keeps this share of the revenue, which is the share admitted "
        "at rate C.",
        revenue,
        proof=PROOF,
        effect="The proof is sound up to its last line, and every number that the paper quotes "
        "stands. With J = 1/E(C, C), the formula is 1 − 1/(J + γ + 1 − C). Below γ = C − 2 it is "
        "at first weaker than the truth but still true, and it is false only for γ < C − 1 − J, "
        "where it exceeds 1. So it holds for every cutoff with up to 4 servers, and from cutoff 5"
        " on with 10. Adding γ ≥ C − 1 to the statement would also mend it.",
        fault=Fault(Harm.THEOREM, "The revenue bound exceeds 1 at cutoffs far below C"),
        formal=(
            "revenue_share_is_admitted_share",
            "theorem_4_printed_share",
            "theorem_4_printed_is_false",
        ),
    )


CLAIMS = (
    Claim(
        "theorem-4.statement",
        "Rate λ̃ meets the corrected revenue bound and the congestion bound, for every γ and C.",
        proof=("theorem-4/both", *PROOF),
        formal=("theorem_4",),
    ),
    revenue_claim("theorem-4"),
)
