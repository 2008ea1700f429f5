"""Section 6, where the penalty is the mean sojourn: its example, and its bounds for one server."""

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.certified.intervals import enclose
from staticq_sym.numeric import chain
from staticq_sym.paper import checks, theorem_2
from staticq_sym.paper.linear_example import Example
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic import tightness_limits as linear
from staticq_sym.symbolic.algebra import identical, nonnegative
from staticq_sym.symbolic.bounds import sojourn_bound
from staticq_sym.symbolic.symbols import gamma, lam, n
from staticq_sym.verdicts.claim import Claim, Constant, Method, Statement
from staticq_sym.verdicts.judge import agree

EXAMPLE = Example(a=5000, b=6000, sojourn=True)
ONE_SERVER_SOJOURN = "(gamma + 2)/2"
ONE_SERVER_REVENUE = "(gamma + 1)/(gamma + 2)"


def no_queue(digits: int) -> Statement:
    best = EXAMPLE.best(states=3)
    samples = [(EXAMPLE.point, EXAMPLE.objective(best))]
    return Statement(
        checks.shown(is_solved(EXAMPLE)),
        Method.EXACT,
        best.rates[1] == 0 and checks.matches(linear.optimum(sojourn=True).objective, samples),
        "no policy earns more",
    )


def is_solved(example: Example) -> bool:
    """Whether no policy is known to beat the best one that sells only when the system is empty."""
    slack = linear.optimality_slack(sojourn=True)
    return slack is not None and enclose(example.exactly(slack), digits=5).lower >= 0


def optimum(digits: int, example: Example = EXAMPLE) -> Constant:
    value = enclose(example.exactly(linear.optimum(sojourn=True).objective), digits)
    return Constant(value, (float(example.objective(example.best(states=3))),))


def _matched(cutoff: int) -> linear.Performance:
    return linear.performance(linear.matched_rate(sojourn=True), cutoff, sojourn=True)


def matched(digits: int, example: Example = EXAMPLE) -> Constant:
    value = enclose(example.exactly(_matched(0).objective), digits)
    return Constant(value, (float(example.objective(example.matched())),))


def higher_cutoffs(digits: int) -> Statement:
    """The sojourn is a weighted mean of the stays 1, ..., γ + 1, and the next is γ + 2."""

    def weighted(cutoff: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        found = laws.general_measures(lam, 1, cutoff)
        weight = laws.general_total(lam, 1, cutoff) * (1 - found.blocking)
        return weight, weight * found.mean_sojourn

    (weight, stays), (next_weight, next_stays) = weighted(gamma), weighted(gamma + 1)
    rate = linear.matched_rate(sojourn=True)
    ceilings = (_matched(1).objective, rate * linear.price(rate) - _matched(2).congestion)
    losses = (EXAMPLE.exactly(_matched(0).objective - each) for each in ceilings)
    holds = checks.shown(
        identical(next_weight - weight, lam ** (gamma + 1)),
        identical(next_stays - stays, (gamma + 2) * lam ** (gamma + 1)),
        all(enclose(loss, digits).lower > 0 for loss in losses),
    )
    return Statement(holds, Method.EXACT, EXAMPLE.prefers_no_queue(), "every γ > 0 does worse")


def small_cutoffs(digits: int) -> Statement:
    found = [bounds(1, cutoff, digits) for cutoff in range(4)]
    least = [each.sojourn.lower / each.congestion.upper for each in found]
    most = [each.sojourn.upper / each.congestion.lower for each in found]
    quotient = sojourn_bound(1) / laws.general_measures(1, 1).mean_in_system
    holds = checks.shown(
        min(least[1:3]) > max(most[0], most[3]),
        theorem_2.rises_from_3(),
        nonnegative(quotient.subs(gamma, 3) - quotient.subs(gamma, n + 3)),
    )
    numeric = (chain.worst_sojourn(1, each) / chain.worst_congestion(1, each) for each in range(4))
    return Statement(
        holds,
        Method.PARTS,
        all(map(agree, map(float, least), numeric)),
        "factors " + ", ".join(f"{float(each):.3g}" for each in least) + " for γ = 0 to 3",
    )


def one_server_sojourn(digits: int) -> Statement:
    samples = checks.sojourn_samples((1, 0), (1, 1), (1, 7))
    derived = sp.factor(sojourn_bound(1))
    return checks.judge_formula(r"E[W(\pi^{1, \gamma})]", ONE_SERVER_SOJOURN, derived, samples)


_AT_EXAMPLE = "With a = 5000, b = 6000 and the sojourn penalty, "

CLAIMS = (
    Claim(
        "section-6.no-queue",
        _AT_EXAMPLE
        + "no dynamic policy beats the best one that sells only when the system is empty.",
        no_queue,
        in_words="The check encloses the slack in the optimality inequalities. Summed against any"
        " stationary law, they bound what that policy earns.",
        formal=("section_6_optimum",),
    ),
    Claim(
        "section-6.optimum",
        _AT_EXAMPLE + "the optimal policy earns this.",
        optimum,
        formal=("section_6_optimum",),
    ),
    Claim(
        "section-6.matched",
        _AT_EXAMPLE + "rate λ̃ with cutoff 0 earns this.",
        matched,
        formal=("section_6_matched",),
    ),
    Claim(
        "section-6.higher-cutoffs",
        _AT_EXAMPLE + "every higher cutoff does worse still at rate λ̃.",
        higher_cutoffs,
        in_words="Cutoffs 1 and 2 are enclosed. From there on revenue is at most λ̃p(λ̃), and the"
        " sojourn only grows, since each new state has a longer stay than all before it.",
        formal=("section_6_higher_cutoffs", "section_6_optimum", "matched_policy_exists"),
    ),
    Claim(
        "section-6.small-cutoffs",
        "With one server, the sojourn guarantee exceeds the congestion guarantee by the largest "
        "factors at cutoffs 1 and 2.",
        small_cutoffs,
        in_words="Cutoffs 0 to 3 are enclosed. From 3 on both bounds are rational in γ, and their"
        " quotient falls.",
    ),
    Claim(
        "section-6.one-server-sojourn",
        "With one server, the sojourn guarantee reduces to this.",
        one_server_sojourn,
        proof=("theorem-5/bound", "theorem-5/one-server"),
        formal=(
            "theorem_5_one_server",
            "sojourn_factor_is_mean_sojourn",
            "constants_for_one_server",
            "static_policy_has_outcome",
        ),
    ),
    Claim(
        "section-6.one-server-revenue",
        "With one server, the revenue guarantee reduces to this.",
        lambda digits: theorem_2.revenue(ONE_SERVER_REVENUE),
        proof=("lemma-2/revenue",),
        formal=(
            "theorem_5_one_server",
            "revenue_share_is_admitted_share",
            "constants_for_one_server",
        ),
    ),
)
