"""Theorem 2: revenue and congestion guarantees for one server, for every cutoff."""

from dataclasses import replace
from functools import partial

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.numeric import chain
from staticq_sym.paper import checks
from staticq_sym.paper.section_3_4 import STATIC_IS_OPTIMAL
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import nonnegative
from staticq_sym.symbolic.bounds import revenue_bound
from staticq_sym.symbolic.lemma_3_identities import coefficient_total, signs_change_once
from staticq_sym.symbolic.peak_quartic import worst_congestion
from staticq_sym.symbolic.symbols import gamma, n
from staticq_sym.verdicts.claim import Claim, Statement
from staticq_sym.verdicts.judge import agree

REVENUE = "(gamma + 1)/(gamma + 2)"
G_0, G_1, G_FROM_3 = "1", "2/sqrt(3)", "(gamma + 1)/2"


def revenue(printed: str) -> Statement:
    samples = checks.revenue_samples((1, 0), (1, 1), (1, 7))
    name = r"1 - \mathbb{P}_{\gamma+1}(\pi^{1, \gamma})"
    return checks.judge_formula(name, printed, sp.factor(revenue_bound(1)), samples)


def g_at(cutoff: int, printed: str, digits: int) -> Statement:
    exact, value = worst_congestion(cutoff), bounds(1, cutoff, digits).congestion
    samples: list[checks.Sample] = [({}, chain.worst_congestion(1, cutoff)), ({}, float(value))]
    found = checks.judge_formula(f"g({cutoff})", printed, exact, samples)
    return replace(found, value=replace(value, exact=str(exact)))


def rises_from_3() -> bool:
    """Whether f rises on [0, 1] for every γ ≥ 3: one change of sign, and a total of at least 0."""
    return signs_change_once() and nonnegative(coefficient_total().subs(gamma, n + 3))


def g_from_3(printed: str, digits: int) -> Statement:
    at_one = sp.factor(laws.general_measures(1, 1).mean_in_system)
    samples = [({gamma: cutoff}, chain.worst_congestion(1, cutoff)) for cutoff in (3, 4, 9)]
    found = checks.judge_formula(r"g(\gamma)", printed, at_one, samples)
    certified = (float(bounds(1, point[gamma], digits).congestion) for point, _ in samples)
    layers_agree = all(map(agree, certified, (number for _, number in samples)))
    found = replace(found, layers_agree=found.layers_agree and layers_agree)
    return checks.arguing(found, rises_from_3())


def g_claims(place: str) -> tuple[Claim, ...]:
    """The four cases, which Lemma 3 prints again in the same form."""
    says = "With one server and {}, congestion is at most this many times the optimal policy's."
    return (
        Claim(
            f"{place}.g-0",
            says.format("cutoff 0"),
            lambda digits: g_at(0, G_0, digits),
            proof=("lemma-3/g-0",),
            formal=("g_0",),
        ),
        Claim(
            f"{place}.g-1",
            says.format("cutoff 1"),
            lambda digits: g_at(1, G_1, digits),
            proof=("lemma-3/g-1",),
            formal=("g_1",),
        ),
        Claim(
            f"{place}.g-2",
            says.format("cutoff 2"),
            partial(checks.congestion, 1, 2),
            proof=("lemma-3/g-2", "lemma-3/enclosed-2"),
            formal=("g_2_digits",),
        ),
        Claim(
            f"{place}.g-from-3",
            says.format("a cutoff γ ≥ 3"),
            lambda digits: g_from_3(G_FROM_3, digits),
            proof=("lemma-3/g-large",),
            formal=("g_from_3",),
        ),
    )


CLAIMS = (
    Claim(
        "theorem-2.statement",
        "With one server, rate λ̃ meets the revenue and the congestion bound at once, for every "
        "cutoff.",
        proof=(
            "theorem-2/both",
            "theorem-2/small-cutoffs",
            "lemma-3/g-2",
            "lemma-3/root-2",
            "lemma-3/enclosed-2",
            "theorem-2/large-cutoffs",
        ),
        formal=("theorem_2",),
    ),
    Claim(
        "theorem-2.tight",
        "Neither bound can be improved: some demands attain or approach each.",
        proof=(
            "section-3.4/regular",
            "section-3.4/value",
            "section-3.4/optimal",
            "section-3.4/revenue",
            "section-3.4/congestion",
            "ends/ratio-near-zero",
            "lemma-3/peak-1",
            "lemma-3/root-2",
            "theorem-2/approached",
        ),
        in_words=STATIC_IS_OPTIMAL,
        formal=(
            "theorem_2_revenue_tight",
            "theorem_2_congestion_tight",
            "theorem_2_congestion_attained",
        ),
    ),
    Claim(
        "theorem-2.revenue",
        "With one server, this share of the arrivals is admitted at rate 1, which is the revenue "
        "guarantee.",
        lambda digits: revenue(REVENUE),
        proof=("lemma-2/revenue",),
        formal=("revenue_share_is_admitted_share", "constants_for_one_server"),
    ),
    *g_claims("theorem-2"),
)
