"""Section 3.4: linear demand λ = b − ap with b = κa and 1 < κ < 2, for which the bounds are tight.

The limits as a → ∞ are in `section_3_4_limits`.
"""

from collections.abc import Callable
from functools import partial

import sympy as sp

from staticq_sym.certified.algebraic import real_roots
from staticq_sym.certified.bounds import bounds
from staticq_sym.certified.intervals import enclose
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import Value
from staticq_sym.numeric import chain
from staticq_sym.paper import checks
from staticq_sym.paper.linear_example import Example
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic import tightness_limits as linear
from staticq_sym.symbolic.algebra import identical, nonnegative
from staticq_sym.symbolic.symbols import a, b, gamma, kappa, lam, s
from staticq_sym.verdicts.claim import Claim, Constant, Fault, Harm, Method, Statement
from staticq_sym.verdicts.judge import agree

KAPPA_BELOW = 2
OPTIMAL_RATE = "sqrt(b - a + 1) - 1"
MATCHED_OBJECTIVE = "lam * ((kappa*a - lam)/(a*(1 + lam))) - lam/(1 + lam)"
OPTIMAL_PRICE = "(kappa*a - sqrt(kappa*a - a + 1) + 1)/a"
#: With λ for the optimal rate, and its price written out.
OPTIMAL_OBJECTIVE = "lam/(1 + lam) * ((kappa*a - lam)/a) - lam/(1 + lam)"

#: The paper's example, a = 1000 and κ = 1.05, and another at which NumPy also looks.
EXAMPLE = Example(a=1000, b=1050)
_EXAMPLES = (EXAMPLE, Example(a=10, b=19))


def no_queue(digits: int) -> Statement:
    slack = linear.optimality_slack()
    best = [(each, each.best(states=3)) for each in _EXAMPLES]
    samples = [(each.point, each.objective(found)) for each, found in best]
    return Statement(
        checks.shown(
            slack is not None and linear.never_negative(linear.in_root(slack) - (2 - kappa))
        ),
        Method.PARTS,
        checks.matches(linear.optimum().objective, samples)
        and all(found.rates[1] == 0 for _, found in best),
        "no policy earns more",
    )


def optimal_rate(digits: int) -> Statement:
    samples = [(each.point, each.best().rates[0]) for each in _EXAMPLES]
    found = checks.judge_formula(r"\lambda_0^*", OPTIMAL_RATE, linear.optimal_rate(), samples)
    return checks.arguing(found, linear.optimality_slack() is not None)


def no_line_objective(printed: str) -> Statement:
    rate, derived = sp.Rational(2, 3), linear.performance(lam).objective.subs(b, kappa * a)
    samples = [
        ({**each.point, lam: rate}, each.objective(chain.static(float(rate), 1, 0)))
        for each in _EXAMPLES
    ]
    name = r"\mathcal{Z}(\pi^{\lambda, 0})"
    return checks.judge_formula(name, printed, sp.factor(derived), samples)


def optimal_price(digits: int) -> Statement:
    derived = linear.price(linear.optimal_rate()).subs(b, kappa * a)
    samples = [(each.point, each.price(each.best().rates)[0]) for each in _EXAMPLES]
    return checks.judge_formula(r"p(\lambda_0^*)", OPTIMAL_PRICE, derived, samples)


def higher_cutoffs(digits: int) -> Statement:
    """The objective is a sum over states, divided by their total weight."""

    def weighted_objective(cutoff: sp.Expr) -> sp.Expr:
        found = laws.general_measures(lam, 1, cutoff)
        objective = lam * linear.price(lam) * (1 - found.blocking) - found.mean_in_system
        return objective * laws.general_total(lam, 1, cutoff)

    added = lam ** (gamma + 2)
    holds = checks.shown(
        identical(laws.general_total(lam, 1, gamma + 1) - laws.general_total(lam, 1), added),
        identical(
            weighted_objective(gamma + 1) - weighted_objective(gamma),
            added * (linear.price(lam) - 2 - gamma),
        ),
        nonnegative(linear.price(0) - linear.price(lam)),
        nonnegative(2 + gamma - linear.price(0).subs(b, KAPPA_BELOW * a)),
        linear.never_negative(linear.in_root(linear.performance(linear.matched_rate()).objective)),
    )
    return Statement(holds, Method.PARTS, EXAMPLE.prefers_no_queue(), "every γ > 0 does worse")


def attains_g(digits: int) -> Statement:
    """The optimum's congestion is exactly λ̃, so the ratio is f(λ̃); and λ̃ can be anything."""
    surplus = linear.surplus_for(lam)
    holds = checks.shown(
        identical(linear.in_root(linear.optimum().congestion - linear.matched_rate()), 0),
        identical(surplus.xreplace({lam: linear.in_root(linear.matched_rate())}), s**2 - 1),
    )

    def found_on(cutoff: int) -> tuple[float, bool]:
        worst = bounds(1, cutoff, digits)
        excess = float(surplus.xreplace({lam: float(worst.worst_rate)}))
        example = Example(a=2 * excess, b=3 * excess)
        ratio = example.matched(cutoff).mean_in_system / example.best().mean_in_system
        return excess, agree(float(ratio), float(worst.congestion))

    (first, first_agrees), (second, second_agrees) = found_on(1), found_on(2)
    return Statement(
        holds,
        Method.PARTS,
        first_agrees and second_agrees,
        f"g(1), g(2) at b − a = {first:.4g}, {second:.4g}",
        derived=rf"\tilde\lambda = \lambda \quad \text{{when}} \quad b - a = {sp.latex(surplus)}",
    )


def unthresholded_share(digits: int) -> Statement:
    """With no cutoff a policy earns at most (√κ − 1)², and from s = 3 the optimum is (κ − 1)/2."""
    ceiling, share = linear.unthresholded_ceiling(), (kappa - 1) / 2
    excess = sp.Dummy(positive=True)
    optimum = linear.in_root(linear.optimum().objective).xreplace({s: 3 + excess})
    holds = checks.shown(
        ceiling is not None
        and linear.never_negative((share * optimum - ceiling).xreplace({kappa: s**2}))
    )
    examples = (EXAMPLE, Example(a=10**5, b=10**5 + 100))
    return Statement(
        holds,
        Method.PARTS,
        all(
            0 < each.unthresholded() / each.objective(each.best()) <= share.subs(each.point)
            for each in examples
        ),
        f"share at most {checks.plain(sp.factor(share))}",
        derived=r"\frac{\mathcal{Z}(\pi^{\lambda, \infty})}{\mathcal{Z}(\pi^*)} \leq "
        rf"{sp.latex(sp.factor(share))} \quad \text{{for}} \quad a \geq \frac{{8}}{{\kappa - 1}}",
    )


def optimum(digits: int, example: Example = EXAMPLE) -> Constant:
    value = enclose(example.exactly(linear.optimum().objective), digits)
    return Constant(value, (float(example.objective(example.best(states=3))),))


def _at_best_rate(quantity: Callable[[sp.Expr], sp.Expr], digits: int, example: Example) -> Value:
    """A function of the unthresholded objective, which is concave, where its slope vanishes."""
    objective = linear.unthresholded().xreplace(example.point)
    slope = objective.diff(lam)
    if not nonnegative(-slope.diff(lam).xreplace({lam: lam / (1 + lam)})):
        raise ArithmeticError("the unthresholded objective is not shown to be concave")
    cubic = sp.Poly(sp.cancel(slope * (1 - lam) ** 2), lam).clear_denoms()[1]
    roots = real_roots(tuple(map(int, cubic.all_coeffs())), digits)
    rate = next((each for each in roots if each.lower > 0 and each.upper < 1), None)
    if rate is None:
        raise ConvergenceError("the unthresholded objective has no peak between 0 and 1")
    return enclose(quantity(objective), digits, where={lam: rate})


def unthresholded(digits: int, example: Example = EXAMPLE) -> Constant:
    return Constant(_at_best_rate(lambda found: found, digits, example), (example.unthresholded(),))


def ratio(digits: int, example: Example = EXAMPLE) -> Constant:
    best = example.exactly(linear.optimum().objective)
    opinion = example.unthresholded() / float(example.objective(example.best(states=3)))
    return Constant(_at_best_rate(lambda found: found / best, digits, example), (opinion,))


#: What the steps leave to words wherever they name an optimal policy.
STATIC_IS_OPTIMAL = (
    "The steps bound what every policy earns. A static policy meets that bound, and so is optimal."
)
_AT_EXAMPLE = "With a = 1000 and κ = 1.05, "
_decimal_point = partial(
    Claim,
    check=optimum,
    fault=Fault(Harm.NUMBER, "An optimum is ten times too large"),
    effect="No conclusion changes. A zero seems to have dropped out after the decimal point: the "
    "printed ratio is the one that the corrected value gives.",
)

CLAIMS = (
    Claim(
        "section-3.4.no-queue",
        "With one server and demand λ = b − ap, where a < b < 2a, no policy beats the best one "
        "that sells only when the system is empty.",
        no_queue,
        proof=("section-3.4/optimal",),
        in_words=STATIC_IS_OPTIMAL,
        formal=("section_3_4_optimal_policy",),
    ),
    Claim(
        "section-3.4.optimal-rate",
        "The optimal policy sells at this rate while the system is empty.",
        optimal_rate,
        in_words=STATIC_IS_OPTIMAL,
        formal=("section_3_4_optimal_policy",),
    ),
    Claim(
        "section-3.4.matched-objective",
        "With cutoff 0, this is the objective at any rate, and so at rate λ̃.",
        lambda digits: no_line_objective(MATCHED_OBJECTIVE),
        formal=("section_3_4_matched_objective",),
    ),
    Claim(
        "section-3.4.optimal-price",
        "The optimal policy charges this price.",
        optimal_price,
        formal=("section_3_4_optimal_measures",),
    ),
    Claim(
        "section-3.4.optimal-objective",
        "With λ for its rate, this is the optimal policy's objective.",
        lambda digits: no_line_objective(OPTIMAL_OBJECTIVE),
        formal=("section_3_4_optimal_measures",),
    ),
    Claim(
        "section-3.4.higher-cutoffs",
        "For a < b < 2a and rate λ̃, every cutoff above 0 does worse than cutoff 0.",
        higher_cutoffs,
        in_words="Each further state adds weight and a loss, as the price is below 2. The "
        "objective starts positive, so by induction on the cutoff it stays below its first value.",
        formal=(
            "section_3_4_higher_cutoffs",
            "section_3_4_optimal_policy",
            "matched_policy_exists",
        ),
    ),
    Claim(
        "section-3.4.attains-g",
        "On these demands, rate λ̃ gives exactly f(λ̃) times the optimal policy's congestion, and"
        " λ̃ takes every value in (0, 1). So g(1) and g(2) are attained, and every other g(γ) is "
        "approached.",
        attains_g,
        proof=("section-3.4/optimal", "section-3.4/congestion"),
        in_words=STATIC_IS_OPTIMAL,
        formal=(
            "section_3_4_congestion_ratio",
            "section_3_4_any_mean_rate",
            "theorem_2_congestion_attained",
            "theorem_2_congestion_tight",
            "section_3_4_optimal_measures",
        ),
    ),
    Claim(
        "section-3.4.unthresholded-share",
        "With a large and κ near 1, a static policy with no cutoff keeps as small a share of the "
        "optimum as one likes.",
        unthresholded_share,
        in_words="The check bounds the objective with no cutoff by (√κ − 1)², and the optimum "
        "from below. The share is their quotient.",
        formal=("section_3_4_no_cutoff", "section_3_4_optimal_policy"),
    ),
    _decimal_point(
        "section-3.4.optimum",
        _AT_EXAMPLE + "the optimal policy earns this.",
        formal=("section_3_4_example_optimum",),
    ),
    Claim(
        "section-3.4.unthresholded",
        _AT_EXAMPLE + "the best static policy with no cutoff earns this.",
        unthresholded,
        formal=("section_3_4_example_no_cutoff",),
    ),
    Claim(
        "section-3.4.ratio-numerator",
        "The numerator of the example's ratio is what the policy with no cutoff earns.",
        unthresholded,
        formal=("section_3_4_example_no_cutoff",),
    ),
    _decimal_point(
        "section-3.4.ratio-denominator",
        "The denominator of the example's ratio is what the optimal policy earns.",
        formal=("section_3_4_example_optimum",),
    ),
    Claim(
        "section-3.4.ratio",
        _AT_EXAMPLE + "a static policy with no cutoff keeps this share of the optimum.",
        ratio,
        formal=("section_3_4_example_ratio",),
    ),
)
