"""Theorem 5, corrected: revenue and sojourn guarantees for C servers."""

from staticq_sym.paper import checks, theorem_4
from staticq_sym.symbolic import bounds
from staticq_sym.symbolic.algebra import evaluate, identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, gamma
from staticq_sym.verdicts.claim import Claim, Correction, Fault, Harm, Statement

REVENUE = """1 - C**(gamma + 1)
    / (sum(1/fact(l) * C**l, l, 0, C) + 1/fact(C) * C**C * (gamma + 1 - C))"""

NAME = r"E[W(\pi^{C, \gamma})]"
_CUSTOMERS = "sum(1/fact(i - 1) * C**i, i, 1, C) + 1/fact(C) * C**C * sum(i, i, C + 1, gamma + 1)"
SOJOURN = f"({_CUSTOMERS}) / (sum(1/fact(l) * C**(l + 1), l, 0, C) + (gamma - C)/fact(C) * C**C)"

HIGH_CUTOFF = f"""({_CUSTOMERS})
    / (sum(1/fact(l) * C**(l + 1), l, 0, C) + (gamma - C)/fact(C) * C**(C + 1))"""
LOW_CUTOFF = "1"


def revenue(digits: int) -> Statement:
    remedy = (
        "The numerator is divided by C!·C^(γ+1−C), as in Theorem 4, whose correction for "
        "γ < C − 2 applies too."
    )
    return theorem_4.judge_revenue(REVENUE, 3, 6, remedy)


def corrected() -> tuple[str, bool | None]:
    """The sojourn bound for every cutoff in LaTeX, and whether it is the derived one."""
    verified = checks.shown(
        identical(formula(HIGH_CUTOFF).expression, bounds.with_line().mean_sojourn),
        identical(formula(LOW_CUTOFF).expression, bounds.without_line().mean_sojourn),
    )
    latex = checks.cases((HIGH_CUTOFF, r"\gamma \geq C - 1"), (LOW_CUTOFF, r"\gamma < C - 1"))
    return f"{NAME} = {latex}", verified


def sojourn(digits: int) -> Statement:
    samples = checks.sojourn_samples

    def both(servers: int, cutoff: int) -> tuple[str, str]:
        printed = evaluate(formula(SOJOURN).expression, {C: servers, gamma: cutoff})
        return checks.decimal(printed), checks.decimal(bounds.sojourn_bound(servers, cutoff))

    high = checks.judge_formula(
        NAME, SOJOURN, bounds.with_line().mean_sojourn, samples((1, 2), (2, 1), (10, 15))
    )
    low = checks.judge_formula(NAME, SOJOURN, bounds.without_line().mean_sojourn, samples((5, 2)))
    correction = Correction(
        "With 2 servers and cutoff 1 the formula gives {}, but the mean sojourn is {}; "
        "with 10 servers and cutoff 15 it gives {} in place of {}.".format(
            *both(2, 1), *both(10, 15)
        ),
        "The last power in the denominator is C^(C+1), and for γ < C − 1 the bound is 1.",
        *corrected(),
    )
    return theorem_4.at_every_cutoff(high, low, correction)


CLAIMS = (
    Claim(
        "theorem-5.statement",
        "Rate λ̃ meets the corrected revenue and sojourn bounds, for every γ and C.",
        proof=(
            *theorem_4.PROOF,
            "theorem-5/bound",
            "theorem-5/high-cutoff",
            "theorem-5/low-cutoff",
            "theorem-5/one-server",
        ),
        formal=("theorem_5_revenue", "theorem_5_sojourn"),
    ),
    Claim(
        "theorem-5.revenue",
        "The revenue guarantee, which is Theorem 4's share admitted at rate C, is this.",
        revenue,
        proof=theorem_4.PROOF,
        effect="No conclusion changes. The proof takes this bound from Theorem 4, and for one "
        "server the two formulas agree. As printed it is false for the same cutoffs as Theorem "
        "4's, and for the others it is true, though with several servers it is weak or empty.",
        conversion=True,
        fault=Fault(Harm.THEOREM, "The revenue bound lacks a divisor"),
        formal=(
            "revenue_share_is_admitted_share",
            "theorem_5_printed_revenue_is_false",
            "theorem_5_printed_holds_elsewhere",
        ),
    ),
    Claim(
        "theorem-5.sojourn",
        "The sojourn guarantee, which is the mean sojourn at rate C, is this.",
        sojourn,
        proof=("theorem-5/bound", "theorem-5/high-cutoff", "theorem-5/low-cutoff"),
        effect="The proof is sound up to its last substitution, and the bound for one server "
        "stands. The printed bound is false exactly for 1 ≤ γ < C, where it is below 1. For γ > C"
        " and several servers it is true, but weaker than the corrected one. Figure 2 would "
        "change if it was drawn from the printed formula.",
        fault=Fault(Harm.THEOREM, "The sojourn bound lacks a factor C, and can fall below 1"),
        formal=(
            "sojourn_factor_is_mean_sojourn",
            "theorem_5_printed_sojourn_is_false",
            "theorem_5_printed_holds_elsewhere",
            "static_policy_has_outcome",
        ),
    ),
)
