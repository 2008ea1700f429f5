"""Theorem 2: revenue and congestion guarantees for one server, for every cutoff."""

from staticq_sym.steps import lemma_2, lemma_3, lemma_6
from staticq_sym.steps.extreme_rates import RATIO_NEAR_CAPACITY
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Step, by
from staticq_sym.steps.model import SQUARE_ROOT

BOTH = Step(
    "theorem-2/both",
    "C = 1 => R(γ, θ) >= (γ + 1)/(γ + 2)*Rπ, L(γ, θ) <= g(γ)*Lπ",
    "The two lemmas speak of the same policy.",
    by(lemma_2.REVENUE.at(), lemma_6.CONGESTION.at()),
)
SMALL = Step(
    "theorem-2/small-cutoffs",
    "C = 1 => L(0, θ) <= Lπ, L(1, θ) <= 2/sqrt(3)*Lπ",
    "Put in the values of g.",
    by(SQUARE_ROOT.at(u=3), BOTH.at(γ=0), BOTH.at(γ=1), lemma_3.G_0, lemma_3.G_1),
)
LARGE = Step(
    "theorem-2/large-cutoffs",
    "C = 1, γ >= 3 => L(γ, θ) <= (γ + 1)/2*Lπ",
    "Likewise from γ = 3 on.",
    by(BOTH.at(), lemma_3.G_LARGE.at()),
)
APPROACHED = Step(
    "theorem-2/approached",
    "C = 1, γ >= 3, γ*α <= 1 => f(γ, 1 - α) >= (1 - γ*α)*g(γ)",
    "The instance with mean rate 1 - α has this congestion ratio, which tends to g(γ).",
    by(RATIO_NEAR_CAPACITY.at(λ="1 - α"), lemma_3.G_LARGE.at(), lemma_3.AT_ONE.at()),
)

CHAIN = Chain(
    "theorem-2",
    "Theorem 2",
    "With one server and any cutoff γ, the static policy that sells at the optimal policy's mean "
    "rate earns at least (γ + 1)/(γ + 2) of its revenue, with at most g(γ) times its congestion. "
    "Neither bound can be improved: g(1) and g(2) are attained, and the others are approached.",
    __name__,
    (BOTH, SMALL, LARGE, APPROACHED),
)
