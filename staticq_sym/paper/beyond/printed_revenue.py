"""Exactly where the revenue bound of Theorem 4, as the paper prints it, is false."""

from fractions import Fraction

from staticq_sym.certified.measures import measures
from staticq_sym.numeric import chain
from staticq_sym.paper import checks, theorem_4
from staticq_sym.paper.checks import inverse_erlang
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.bounds import profit_bound
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, gamma
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

_MOST_SERVERS = 16


def regime(servers: int, cutoff: int) -> str:
    """What the claim says of the printed bound here.

    >>> [regime(10, cutoff) for cutoff in (4, 5, 7, 8)]
    ['above 1', 'weaker', 'weaker', 'exact']
    """
    if cutoff >= servers - 2:
        return "exact"
    return "above 1" if cutoff < servers - 1 - inverse_erlang(servers) else "weaker"


def _found(servers: int, cutoff: int) -> tuple[str, bool]:
    true = 1 - measures(servers, servers, cutoff).blocking
    printed = 1 - Fraction(1) / (inverse_erlang(servers) + cutoff + 1 - servers)
    kinds = {"exact": printed == true, "weaker": printed < true, "above 1": printed > 1}
    found = next((kind for kind, holds in kinds.items() if holds), "")
    return found, agree(float(true), chain.worst_revenue(servers, cutoff))


def check(digits: int) -> Statement:
    short = 1 - 1 / (1 / (1 - profit_bound()) + gamma + 1 - C)
    sizes = [(c, cutoff) for c in range(1, _MOST_SERVERS + 1) for cutoff in range(c)]
    found = {size: _found(*size) for size in sizes}
    holds = checks.all_hold(
        checks.shown(identical(formula(theorem_4.REVENUE).expression, short)),
        all(kind == regime(*size) for size, (kind, _) in found.items()),
    )
    return Statement(holds, Method.PARTS, all(agrees for _, agrees in found.values()))


CLAIMS = (
    Claim(
        "beyond.printed-revenue",
        "With J = 1/E(C, C), Theorem 4's printed revenue bound is exact for γ ≥ C − 2, exceeds 1 "
        "for γ < C − 1 − J, and is weaker but true in between.",
        check,
        in_words=f"The check tries only up to {_MOST_SERVERS} servers.",
        formal=(
            "theorem_4_printed_share",
            "theorem_4_printed_is_false",
            "theorem_4_printed_holds_elsewhere",
            "theorem_4_printed_threshold",
            "printed_divisor_is_never_zero",
            "revenue_share_is_admitted_share",
            "theorem_4_revenue_tight",
        ),
    ),
)
