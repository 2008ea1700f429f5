"""Section 3.4's limits as a → ∞, each with a bound on the distance to it at every finite a.

The bounds are in s = √((κ − 1)a + 1). Each is proved for all a and κ, and the distance is also
enclosed at a = 10⁶ and κ = 1.05: that is the claim's value.
"""

from collections.abc import Callable
from dataclasses import replace

import sympy as sp

from staticq_sym.certified.intervals import enclose
from staticq_sym.paper import checks
from staticq_sym.paper.linear_example import Example
from staticq_sym.paper.section_3_4 import EXAMPLE
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic import tightness_limits as linear
from staticq_sym.symbolic.algebra import identical, nonnegative
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import gamma, kappa, lam, n, s
from staticq_sym.verdicts.claim import Claim, Statement

#: What the paper prints as each limit, then our bound on the distance to it.
MATCHED_RATE = ("1", "1/s")
MATCHED_OBJECTIVE = ("(kappa - 1)/2", "(kappa - 1)/s")
PRICE = ("kappa", "(kappa - 1)/s")
OBJECTIVE = ("kappa - 1", "2*(kappa - 1)/s")
SHARE = ("1/2", "1/s")
MATCHED_REVENUE = ("kappa * ((gamma + 1)/(gamma + 2))", "(2*kappa - 1)/s")
REVENUE = ("kappa", "(2*kappa - 1)/s")

_LARGE = Example(a=10**6, b=1_050_000)
_ROOT = r"s = \sqrt{\kappa a - a + 1}"


def approach(
    name: str, texts: tuple[str, str], quantity: sp.Expr, numeric: float, digits: int
) -> Statement:
    """The finding on "`name` tends to ...". `numeric` is the quantity at the paper's example."""
    limit, bound = linear.limit(quantity), formula(texts[1]).expression
    gap = linear.in_root(quantity) - limit
    is_bounded = linear.never_negative(bound - gap) and linear.never_negative(bound + gap)
    found = _finding(name, texts, limit, quantity, numeric, digits)
    return checks.needing(found, is_bounded)


def _finding(
    name: str,
    texts: tuple[str, str],
    limit: sp.Expr,
    quantity: sp.Expr,
    numeric: float,
    digits: int,
) -> Statement:
    """A limit that depends on γ is enclosed at γ = 1, so `quantity` must then be for cutoff 1."""
    printed, bound = map(formula, texts)
    large = {**_LARGE.point, gamma: sp.S.One, s: _LARGE.exactly(linear.optimal_rate() + 1)}
    gap = (linear.in_root(quantity) - limit).xreplace(large)
    distance = enclose(gap if enclose(gap, 1).lower > 0 else -gap, digits)
    is_within = distance.lower <= enclose(bound.expression.xreplace(large), digits).upper
    found = checks.identity(
        checks.equal(printed.expression, limit, [large]),
        is_within and checks.matches(quantity, [(EXAMPLE.point, numeric)]),
        f"tends to {checks.plain(sp.factor(limit))}",
        rf"{name} \to {printed.latex}",
        rf"\left| {name} - {_bracketed(limit)} \right| \leq {bound.latex}, \quad {_ROOT}",
    )
    return replace(found, value=distance)


def _bracketed(limit: sp.Expr) -> str:
    tidy = sp.factor(limit)
    return f"({sp.latex(tidy)})" if tidy.is_Add else sp.latex(tidy)


def optimal_rate(digits: int) -> Statement:
    rate, limit = linear.in_root(linear.optimal_rate()), linear.limit(linear.optimal_rate())
    return checks.identity(
        checks.shown(limit == sp.oo),
        checks.matches(linear.optimal_rate(), [(EXAMPLE.point, EXAMPLE.best().rates[0])]),
        f"tends to {checks.plain(limit)}",
        r"\lambda_0^* \to \infty",
        rf"\lambda_0^* = {sp.latex(rate)}, \quad {_ROOT}",
    )


def matched_rate(digits: int) -> Statement:
    numeric = float(EXAMPLE.best().throughput)
    return approach(r"\tilde\lambda", MATCHED_RATE, linear.matched_rate(), numeric, digits)


def matched_objective(digits: int) -> Statement:
    name = r"\mathcal{Z}(\pi^{\tilde\lambda, 0})"
    quantity = linear.performance(linear.matched_rate()).objective
    numeric = float(EXAMPLE.objective(EXAMPLE.matched()))
    return approach(name, MATCHED_OBJECTIVE, quantity, numeric, digits)


def price(digits: int) -> Statement:
    numeric = float(EXAMPLE.price(EXAMPLE.best().rates)[0])
    return approach(r"p(\lambda_0^*)", PRICE, linear.price(linear.optimal_rate()), numeric, digits)


def objective(digits: int) -> Statement:
    numeric = float(EXAMPLE.objective(EXAMPLE.best()))
    return approach(r"\mathcal{Z}(\pi^*)", OBJECTIVE, linear.optimum().objective, numeric, digits)


def share(digits: int) -> Statement:
    name = r"\frac{\mathcal{Z}(\pi^{\tilde\lambda, 0})}{\mathcal{Z}(\pi^*)}"
    quantity = linear.performance(linear.matched_rate()).objective / linear.optimum().objective
    numeric = float(EXAMPLE.objective(EXAMPLE.matched()) / EXAMPLE.objective(EXAMPLE.best()))
    return approach(name, SHARE, quantity, numeric, digits)


def matched_revenue(digits: int) -> Statement:
    """Revenue is p(λ̃) times the throughput θ = λ̃(1 − blocking) = 1 − P₀.

    Below rate 1 the γ + 2 weights fall, so blocking ≤ 1/(γ + 2) ≤ P₀. With u the share admitted
    at rate 1, that gives λ̃u ≤ θ ≤ u. So the revenue is below κu, by at most κ − λ̃p(λ̃).
    """
    rate, bound = linear.matched_rate(), formula(MATCHED_REVENUE[1]).expression
    admitted = 1 - laws.general_measures(1, 1).blocking
    limit = linear.limit(linear.price(rate)) * admitted
    found = _finding(
        r"\mathcal{R}(\pi^{\tilde\lambda, \gamma})",
        MATCHED_REVENUE,
        limit,
        linear.performance(rate, cutoff=1).revenue,
        float(EXAMPLE.matched(cutoff=1).revenue(EXAMPLE.price)),
        digits,
    )
    throughput = lam * (1 - laws.general_measures(lam, 1).blocking)
    return checks.arguing(
        found,
        identical(throughput, 1 - 1 / laws.general_total(lam, 1)),
        identical(laws.weight_waiting(n + 1, lam, 1), lam * laws.weight_waiting(n, lam, 1)),
        identical(admitted, 1 - 1 / (gamma + 2)),
        nonnegative(linear.price(0) - linear.price(lam)),
        linear.never_negative(1 - linear.in_root(rate)),
        linear.never_negative(bound - kappa + linear.in_root(rate * linear.price(rate))),
    )


def revenue(digits: int) -> Statement:
    numeric = float(EXAMPLE.best().revenue(EXAMPLE.price))
    return approach(r"\mathcal{R}(\pi^*)", REVENUE, linear.optimum().revenue, numeric, digits)


def _limit(name: str, subject: str, check: Callable[[int], Statement]) -> Claim:
    says = f"As a → ∞, {subject} has this limit."
    return Claim(f"section-3.4.{name}-limit", says, check, formal=("section_3_4_limits",))


CLAIMS = (
    Claim(
        "section-3.4.optimal-rate-limit",
        "As a → ∞, the optimal rate grows without bound.",
        optimal_rate,
        formal=("section_3_4_limits",),
    ),
    _limit("matched-rate", "the optimal policy's mean rate λ̃", matched_rate),
    _limit("matched-objective", "the objective at rate λ̃ and cutoff 0", matched_objective),
    _limit("price", "the optimal price", price),
    _limit("objective", "the optimal objective", objective),
    _limit("share", "the share of the objective that rate λ̃ and cutoff 0 keep", share),
    replace(
        _limit("matched-revenue", "the revenue at rate λ̃ and any cutoff", matched_revenue),
        in_words="Below rate 1 the weights fall, so throughput lies between λ̃ and 1 times the "
        "share admitted at rate 1.",
    ),
    _limit("revenue", "the optimal policy's revenue", revenue),
)
