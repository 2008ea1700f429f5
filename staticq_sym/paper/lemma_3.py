"""Lemma 3's proof: the ratio f, the quartic for γ = 2, and the coefficients of the slope of f."""

from dataclasses import replace

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.certified.intervals import enclose
from staticq_sym.numeric import chain
from staticq_sym.paper import checks, theorem_2
from staticq_sym.symbolic import lemma_3_identities as identities
from staticq_sym.symbolic import radicals
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import evaluate
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.slope_polynomial import slope_polynomial
from staticq_sym.symbolic.symbols import gamma, i, j, k, lam
from staticq_sym.verdicts.claim import Claim, Correction, Fault, Harm, Method, Statement
from staticq_sym.verdicts.judge import agree

QUARTIC = "-3*lam**4 - 4*lam**3 - 2*lam**2 + 4*lam + 1"
RATIO = "sum(j * lam**j, j, 1, gamma + 1) / sum(lam**i, i, 1, gamma + 2)"
SLOPE_TERM = "j**2 - j*(i + 1)"

LOW_SUM = "sum(j**2 - j*(k - j + 1), j, 0, k)"
LOW = "(k - 1)*k*(k + 1)/6"

HIGH_SUM = "sum(j**2 - j*(k - j + 1), j, k - gamma + 1, gamma + 1)"
HIGH = "(2*gamma - k + 3)*(4*gamma**2 - 4*gamma*k + 12*gamma + k**2 - 9*k + 8)/6"
HIGH_SUM_CORRECTED = "sum(j**2 - j*(k - j + 1), j, k - gamma - 1, gamma + 1)"

TOTAL_SUM = f"sum({LOW}, k, 2, gamma + 1) + sum({HIGH}, k, gamma + 2, 2*gamma + 2)"
TOTAL = "1/12 * (gamma + 1) * (gamma + 2)**2 * (gamma - 3)"

AT_ONE_SUM = "sum(i/(gamma + 2), i, 1, gamma + 1)"
AT_ONE = "(gamma + 1)/2"

#: For γ = 3 this meets the paper's two conditions, and yet it is negative at λ = 1/2.
SIGN_WITNESS = "lam**2 + lam**3 + lam**4 - 40*lam**5 + 40*lam**6"

_CUTOFFS = (1, 3, 6)
_RATES = (sp.Rational(1, 2), sp.Rational(5, 4))


def slope(cutoff: int, rate: sp.Rational) -> float:
    """λ² times the numerator of f′, from the generator matrix: λ²f′ = Var L − E[L]."""
    solved = chain.static(float(rate), 1, cutoff)
    return float((solved.variance - solved.mean_in_system) / solved.probabilities[0] ** 2)


def agrees_with_slope(polynomial: sp.Expr) -> bool:
    points = ({gamma: cutoff, lam: rate} for cutoff in _CUTOFFS for rate in _RATES)
    return checks.matches(polynomial, ((each, slope(each[gamma], each[lam])) for each in points))


def coefficients_agree() -> bool:
    low = sp.Sum(identities.low_order() * lam**k, (k, 0, gamma + 1))
    high = sp.Sum(identities.high_order() * lam**k, (k, gamma + 2, 2 * gamma + 2))
    return agrees_with_slope(low + high)


def quartic(digits: int) -> Statement:
    polynomial = slope_polynomial(2)
    samples = [({lam: rate}, slope(2, rate) / float(rate) ** 2) for rate in _RATES]
    found = checks.judge_formula(r"p_2(\lambda)", QUARTIC, polynomial.as_expr(), samples)
    root = radicals.largest_root(polynomial)
    value, peak = enclose(root.written_out(), digits), bounds(1, 2, digits).worst_rate
    overlap = value.lower <= peak.upper and peak.lower <= value.upper
    found = replace(
        found,
        layers_agree=found.layers_agree and overlap,
        computed=f"{found.computed}; root {value.decimal(min(digits, 6))}",
        printed=f"{formula(QUARTIC).latex} = 0",
        derived=rf"\lambda = {root.latex()}",
        value=value,
    )
    return checks.needing(found, radicals.solves(root, polynomial), polynomial.count_roots(0) == 1)


def congestion_ratio(digits: int) -> Statement:
    samples = [
        ({gamma: cutoff, lam: rate}, chain.static(float(rate), 1, cutoff).stay)
        for cutoff in _CUTOFFS
        for rate in _RATES
    ]
    derived = sp.powsimp(sp.factor(laws.general_measures(lam, 1).mean_in_system / lam), deep=True)
    return checks.judge_formula(r"f_\gamma(\lambda)", RATIO, derived, samples)


def slope_sum(digits: int) -> Statement:
    def double_sum(term: str) -> str:
        return f"sum(sum(({term}) * lam**(i + j), j, 0, gamma + 1), i, 0, gamma + 1)"

    derived = identities.slope_term()
    whole = sp.Sum(derived * lam ** (i + j), (j, 0, gamma + 1), (i, 0, gamma + 1))
    points = ({i: first, j: second} for first in range(3) for second in range(3))
    holds = checks.equal(formula(SLOPE_TERM).expression, derived, points)
    latex = formula(double_sum(SLOPE_TERM)).latex
    return checks.identity(
        holds,
        agrees_with_slope(whole),
        checks.compared(holds, whole),
        rf"\mathrm{{sgn}}\, f'_\gamma(\lambda) = \mathrm{{sgn}} {latex}",
    )


def summation(left: str, right: str, derived: sp.Expr, layers_agree: bool) -> Statement:
    """Whether both sides of a printed identity are the derived formula."""
    first, second = formula(left), formula(right)
    points = [{gamma: cutoff, k: cutoff + 3} for cutoff in _CUTOFFS]
    holds = checks.all_hold(
        checks.equal(first.expression, derived, points),
        checks.equal(second.expression, derived, points),
    )
    printed = f"{first.latex} = {second.latex}"
    computed = checks.compared(holds, derived)
    return checks.identity(holds, layers_agree, computed, printed, sp.latex(derived))


def low_order(digits: int) -> Statement:
    return summation(LOW_SUM, LOW, identities.low_order(), coefficients_agree())


def high_order(digits: int) -> Statement:
    derived, point = identities.high_order(), {gamma: 3, k: 6}
    layers_agree = coefficients_agree()
    corrected = summation(HIGH_SUM_CORRECTED, HIGH, derived, layers_agree)
    correction = Correction(
        f"At γ = {point[gamma]} and k = {point[k]} the sum as printed is "
        f"{evaluate(formula(HIGH_SUM).expression, point)}, but the coefficient is "
        f"{checks.plain(evaluate(derived, point))}.",
        "The sum starts at j = k − γ − 1.",
        corrected.printed or "",
        corrected.holds,
    )
    found = summation(HIGH_SUM, HIGH, derived, layers_agree)
    return replace(found, derived=corrected.printed, correction=correction)


def total(digits: int) -> Statement:
    derived = identities.coefficient_total()
    samples = [({gamma: cutoff}, slope(cutoff, sp.S.One)) for cutoff in (1, 4, 6)]
    return summation(TOTAL_SUM, TOTAL, derived, checks.matches(derived, samples))


def at_one(digits: int) -> Statement:
    derived = sp.factor(laws.general_measures(1, 1).mean_in_system)
    samples = [({gamma: each}, chain.static(1, 1, each).mean_in_system) for each in _CUTOFFS]
    return summation(AT_ONE_SUM, AT_ONE, derived, checks.matches(derived, samples))


def sign_argument(digits: int) -> Statement:
    witness, cutoff, rate = formula(SIGN_WITNESS).expression, 3, sp.Rational(1, 2)
    coefficients = sp.Poly(witness, lam).all_coeffs()[::-1]
    meets_conditions = min(coefficients[2 : cutoff + 2]) > 0 and sum(coefficients) > 0
    height = evaluate(witness, {lam: rate})
    # Past its change of sign at m, λᵏ ≤ λᵐ, and before it λᵏ ≥ λᵐ: so p(λ) ≥ λᵐ·p(1).
    correction = Correction(
        "The made-up polynomial λ² + λ³ + λ⁴ − 40λ⁵ + 40λ⁶ meets both conditions for "
        f"γ = {cutoff}, yet it is {checks.plain(height)} at λ = {rate}.",
        "The coefficients also change sign only once, from positive to negative, and with a "
        "nonnegative sum that does suffice.",
        r"c_k \geq 0 \ (k \leq m), \quad c_k \leq 0 \ (k > m) \quad \Longrightarrow \quad "
        r"\sum_k c_k \lambda^k \geq \lambda^m \sum_k c_k \quad (0 \leq \lambda \leq 1)",
        checks.shown(theorem_2.rises_from_3()),
    )
    grid = chain.maximise(lambda x: chain.static(x, 1, cutoff + 1).stay, 0, 1)
    return Statement(
        False if meets_conditions and height < 0 else None,
        Method.PARTS,
        coefficients_agree() and agree(grid[0], 1),
        "the argument needs a single change of sign",
        correction=correction,
    )


CLAIMS = (
    Claim(
        "lemma-3.statement",
        "With one server, rate λ̃ and cutoff γ give at most g(γ) times the optimal policy's "
        "congestion.",
        proof=(
            "lemma-6/congestion",
            "lemma-3/g-0",
            "lemma-3/g-1",
            "lemma-3/g-2",
            "lemma-3/enclosed-2",
            "lemma-3/root-2",
            "lemma-3/g-large",
        ),
        formal=("lemma_3",),
    ),
    *theorem_2.g_claims("lemma-3"),
    Claim(
        "lemma-3.quartic",
        "For cutoff 2 the congestion ratio peaks at the one positive root of this quartic.",
        quartic,
        proof=("lemma-3/g-2",),
        formal=("g_2_maximiser",),
    ),
    Claim(
        "lemma-3.ratio",
        "With one server, this is the congestion ratio: the mean number in system over the rate.",
        congestion_ratio,
        formal=("lemma_3_ratio",),
    ),
    Claim(
        "lemma-3.slope",
        "The slope of that ratio has the sign of this double sum.",
        slope_sum,
        formal=("lemma_3_slope", "sympy_double_sum_is_right"),
    ),
    Claim(
        "lemma-3.low-order",
        "This is the double sum's coefficient of λ^k for k ≤ γ + 1.",
        low_order,
        proof=("lemma-3-slope/low",),
        formal=("lemma_3_by_powers", "lemma_3_low_order", "sympy_coefficients_are_right"),
    ),
    Claim(
        "lemma-3.high-order",
        "This is the double sum's coefficient of λ^k for k > γ + 1.",
        high_order,
        proof=("lemma-3-slope/high",),
        formal=(
            "lemma_3_high_order",
            "lemma_3_printed_limit_is_wrong",
            "sympy_coefficients_are_right",
        ),
        effect="No conclusion changes. The closed form on the right is the true coefficient, and "
        "the proof uses only that.",
        fault=Fault(Harm.MISPRINT, "A sum starts two terms too late"),
    ),
    Claim(
        "lemma-3.total",
        "This is the sum of all the coefficients.",
        total,
        proof=("lemma-3-slope/total",),
        formal=("lemma_3_total", "sympy_coefficients_are_right"),
    ),
    Claim(
        "lemma-3.sign-argument",
        "Positive low-order coefficients and a positive sum of coefficients suffice to make a "
        "polynomial nonnegative on [0, 1].",
        sign_argument,
        proof=("lemma-3-slope/one-change", "lemma-3-slope/rises"),
        formal=(
            "lemma_3_printed_argument_fails",
            "lemma_3_one_change_of_sign",
            "one_change_of_sign_suffices",
            "lemma_3_slope_is_not_negative",
        ),
        effect="Lemma 3 and Theorem 2 stand. The proof needs one more line: each high-order "
        "coefficient is 2γ − k + 3 > 0 times a factor that falls with k, so the signs change once.",
        fault=Fault(Harm.GAP, "The argument from the coefficients' signs is incomplete"),
    ),
    Claim(
        "lemma-3.at-one",
        "At rate 1 the congestion ratio is this sum.",
        at_one,
        proof=("lemma-3/at-one",),
        formal=("lemma_3_ratio_at_1",),
    ),
)
