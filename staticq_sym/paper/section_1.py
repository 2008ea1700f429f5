"""The introduction quotes Theorems 2, 3 and 4, and the experiment.

It names no cutoff for its example with ten servers. We take 15, the least that meets the revenue.
"""

from dataclasses import replace
from functools import partial

from staticq_sym.paper import abstract, checks, section_5, theorem_3
from staticq_sym.symbolic import bounds
from staticq_sym.symbolic.algebra import evaluate
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C
from staticq_sym.verdicts.claim import Claim, Correction, Fault, Harm, Statement

PROFIT_BOUND = "1 - 1 / sum(1/fact(n) * C**n, n, 0, C)"
SERVERS, CUTOFF = 10, 15


def profit_bound(digits: int) -> Statement:
    corrected = theorem_3.judge_bound(theorem_3.BOUND)
    printed = checks.decimal(100 * evaluate(formula(PROFIT_BOUND).expression, {C: SERVERS}))
    derived = checks.decimal(100 * bounds.profit_bound(SERVERS))
    correction = Correction(
        f"With {SERVERS} servers the formula gives {printed}%, but the bound is {derived}%.",
        "The numerator is C^C/C!, as in Theorem 3.",
        corrected.derived or "",
        corrected.holds,
    )
    found = theorem_3.judge_bound(PROFIT_BOUND)
    return replace(found, derived=corrected.derived, correction=correction)


CLAIMS = (
    *abstract.one_server_claims("section-1"),
    Claim(
        "section-1.profit-bound",
        "This is Theorem 3's bound on the share of the objective, for C servers.",
        profit_bound,
        proof=("theorem-3/guarantee",),
        effect="No conclusion changes. Theorem 3 has the right formula, and the figure for ten "
        "servers in the next sentence agrees with it.",
        conversion=True,
        fault=Fault(Harm.MISPRINT, "Theorem 3's bound is quoted without its numerator"),
        formal=("section_1_printed_is_false", "theorem_3"),
    ),
    Claim(
        "section-1.ten-servers",
        "With ten servers, a static policy keeps at least this share of the objective.",
        partial(checks.profit, SERVERS),
        formal=("theorem_3", "numbers_for_ten_servers"),
    ),
    Claim(
        "section-1.ten-servers-revenue",
        f"With ten servers, a cutoff (we take {CUTOFF}) keeps at least this share of the revenue.",
        partial(checks.revenue, SERVERS, CUTOFF),
        formal=("theorem_4", "numbers_for_ten_servers"),
    ),
    Claim(
        "section-1.ten-servers-congestion",
        f"With ten servers, that cutoff ({CUTOFF}) raises congestion by at most this much.",
        partial(checks.increase, SERVERS, CUTOFF),
        formal=("theorem_4", "numbers_for_ten_servers"),
    ),
    replace(
        section_5.worst_case_claim("section-1"),
        fault=Fault(Harm.NUMBER, "The worst case is misquoted"),
        effect="No conclusion changes. The number is Table 1's worst case for exponential demand;"
        " the one for logistic demand is lower, and Sections 5 and 7 quote it.",
    ),
    section_5.average_loss_claim("section-1"),
)
