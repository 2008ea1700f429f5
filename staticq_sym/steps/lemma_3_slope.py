"""The heart of Lemma 3: for one server and γ >= 3, the congestion ratio rises on [0, 1]."""

from staticq_sym.steps import model
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, PREVIOUS, Have, Step, by, cases, induction
from staticq_sym.steps.static_queue import SUM_SIGN, WEIGHT_SIGN

INNER = Step(
    "lemma-3-slope/inner",
    "G(0, k) = 0, G(n + 1, k) = G(n, k) + n^2 - n*(k - n + 1)",
    "The sum over j that the paper takes for the coefficient of λ^k.",
    DEFINITION,
)
LOW_RANGE = Step(
    "lemma-3-slope/low-range",
    "k <= γ + 1 => co(k, γ) = G(k + 1, k)",
    "For a low order, j runs from 0 to k.",
    DEFINITION,
)
HIGH_RANGE = Step(
    "lemma-3-slope/high-range",
    "k >= γ + 1, k <= 2*γ + 2 => co(k, γ) = G(γ + 2, k) - G(k - γ - 1, k)",
    "For a high order, j runs from k - γ - 1 to γ + 1. The paper starts it two terms later.",
    DEFINITION,
)
SUMS = Step(
    "lemma-3-slope/sums",
    "tot(0, γ) = co(0, γ), tot(n + 1, γ) = tot(n, γ) + co(n + 1, γ), poly(0, γ, λ) = co(0, γ), "
    "poly(n + 1, γ, λ) = poly(n, γ, λ) + co(n + 1, γ)*w(n + 1, λ)",
    "Partial sums of the coefficients and of the polynomial; with one server w(n, λ) is λ^n.",
    DEFINITION,
)

INNER_SUM = Step(
    "lemma-3-slope/inner-sum",
    "G(n, k) = n*(n - 1)*(4*n - 3*k - 5)/6",
    "Sum the squares and the integers.",
    induction("n >= 0", by(INNER.at()), by(INNER.at(n="n - 1"), PREVIOUS)),
)
LOW = Step(
    "lemma-3-slope/low",
    "k <= γ + 1 => co(k, γ) = (k - 1)*k*(k + 1)/6",
    "The paper's first identity.",
    by(LOW_RANGE.at(), INNER_SUM),
)
_QUADRATIC = "(4*γ^2 - 4*γ*k + 12*γ + k^2 - 9*k + 8)"
HIGH = Step(
    "lemma-3-slope/high",
    f"k >= γ + 1, k <= 2*γ + 2 => co(k, γ) = (2*γ - k + 3)*{_QUADRATIC}/6",
    "The paper's second identity, with the sum's first index corrected.",
    by(HIGH_RANGE.at(), INNER_SUM),
)

# These are the coefficients of the derivative's numerator. Both sides sum in closed form.

_BELOW_ONE = "C = 1, λ < 1"
_NEXT = (model.WEIGHT.at(), model.BUSY_ABOVE.at(), PREVIOUS)
TAILS = Step(
    "lemma-3-slope/tails",
    "λ < 1 => low(n, λ) = n*(n + 1)*(n + 2)*λ/(6*(1 - λ)) + (n + 1)*(n + 2)*λ^2/(2*(1 - λ)^2)"
    " + (n + 2)*λ^3/(1 - λ)^3 + λ^4/(1 - λ)^4, "
    "high(n, γ, λ) = (2*γ + 2 - n)*((2*γ - n)^2 + 8*γ - 7*n)*λ/(6*(1 - λ))"
    " - ((2*γ - n)^2 + 8*γ - 5*n + 2)*λ^2/(2*(1 - λ)^2) + (2*γ + 2 - n)*λ^3/(1 - λ)^3"
    " - λ^4/(1 - λ)^4",
    "Two shorthands, from the finite differences of those cubics. A tail is one of them times λ^n.",
    DEFINITION,
)
LOW_SUM = Step(
    "lemma-3-slope/low-sum",
    f"{_BELOW_ONE}, n <= γ + 1 => poly(n, γ, λ) = λ^2/(1 - λ)^4 - low(n, λ)*w(n, λ)",
    "Add the low-order terms.",
    induction(
        "n >= 0",
        by(SUMS.at(), LOW, TAILS.at(), model.EMPTY.at()),
        by(SUMS.at(n="n - 1"), LOW, TAILS.at(), TAILS.at(n="n - 1"), *_NEXT),
    ),
)
HIGH_SUM = Step(
    "lemma-3-slope/high-sum",
    f"{_BELOW_ONE}, n >= γ + 1, n <= 2*γ + 2 => "
    "poly(n, γ, λ) = poly(γ + 1, γ, λ) + high(γ + 1, γ, λ)*w(γ + 1, λ) - high(n, γ, λ)*w(n, λ)",
    "Add the high-order terms.",
    induction(
        "n >= γ + 1",
        by(),
        by(SUMS.at(n="n - 1"), HIGH.at(k="n"), TAILS.at(), TAILS.at(n="n - 1"), *_NEXT),
    ),
)
GEOMETRIC = Step(
    "lemma-3-slope/geometric",
    f"{_BELOW_ONE} => S(n, λ) = (1 - λ*w(n, λ))/(1 - λ), "
    "M(n, λ) = λ*(S(n, λ) - (n + 1)*w(n, λ))/(1 - λ), "
    "Q(n, λ) = λ*(2*M(n, λ) + S(n, λ) - (n + 1)^2*w(n, λ))/(1 - λ)",
    "The geometric sum and its first two moments.",
    induction(
        "n >= 0",
        by(model.EMPTY.at()),
        by(model.SUM.at(), model.FIRST_MOMENT.at(), model.SECOND_MOMENT.at(), *_NEXT),
    ),
)
POWERS = Step(
    "lemma-3-slope/powers",
    "C = 1 => w(n + i, λ) = w(n, λ)*w(i, λ)",
    "With one server the weights are powers.",
    induction(
        "n >= 0",
        by(model.EMPTY.at()),
        by(model.WEIGHT.at(n="n + i"), model.BUSY_ABOVE.at(n="n + i"), *_NEXT),
    ),
)
PRODUCT = Step(
    "lemma-3-slope/product",
    f"{_BELOW_ONE} => "
    "poly(2*γ + 2, γ, λ) = (Q(γ + 1, λ) - M(γ + 1, λ))*S(γ + 1, λ) - M(γ + 1, λ)^2",
    "So with the corrected range, the polynomial is the numerator of the derivative.",
    by(
        HIGH_SUM.at(n="2*γ + 2"),
        POWERS.at(n="γ + 1", i="γ + 1"),
        *(step.at(n="γ + 1") for step in (LOW_SUM, GEOMETRIC, TAILS)),
        TAILS.at(n="2*γ + 2"),
    ),
)

# Their signs.

LOW_TOTAL = Step(
    "lemma-3-slope/low-total",
    "n <= γ + 1 => tot(n, γ) = (n - 1)*n*(n + 1)*(n + 2)/24",
    "Add the low-order coefficients.",
    induction("n >= 0", by(SUMS.at(λ=0), LOW), by(SUMS.at(n="n - 1", λ=0), LOW, PREVIOUS)),
)
HIGH_TOTAL = Step(
    "lemma-3-slope/high-total",
    "i <= γ + 1 => tot(γ + 1 + i, γ) = γ*(γ + 1)*(γ + 2)*(γ + 3)/24 + i*(4*γ^3 - 6*γ^2*i + 6*γ^2"
    " + 4*γ*i^2 - 18*γ*i - 14*γ - i^3 + 10*i^2 - 11*i - 22)/24",
    "Add the first i high-order coefficients.",
    induction(
        "i >= 0",
        by(LOW_TOTAL.at(n="γ + 1")),
        by(SUMS.at(n="γ + i", λ=0), HIGH.at(k="γ + i + 1"), PREVIOUS),
    ),
)
TOTAL = Step(
    "lemma-3-slope/total",
    "tot(2*γ + 2, γ) = (γ + 1)*(γ + 2)^2*(γ - 3)/12",
    "The paper's third identity.",
    by(HIGH_TOTAL.at(i="γ + 1")),
)
ONE_CHANGE = Step(
    "lemma-3-slope/one-change",
    "k + 1 <= 2*γ + 2, co(k + 1, γ) >= 0 => co(k, γ) >= 0",
    "The signs change once: low orders are nonnegative, and the quadratic in the high ones falls.",
    cases(
        "k <= γ + 1",
        cases("k <= 0", by(Have("k = 0"), LOW.at()), by(LOW.at())),
        by(
            HIGH,
            gap="(2*γ - k + 3)*(co(k + 1, γ)/(2*γ + 2 - k) + (2*γ + 4 - k)/3)",
        ),
    ),
)
EARLY = Step(
    "lemma-3-slope/early",
    "n <= 2*γ + 2, co(n, γ) >= 0 => tot(n, γ) >= 0",
    "So up to the change, the partial sums add nonnegative terms.",
    induction(
        "n >= 0",
        by(SUMS.at(λ=0)),
        by(ONE_CHANGE.at(k="n - 1"), PREVIOUS, SUMS.at(n="n - 1", λ=0)),
    ),
)
PARTIAL_TOTALS = Step(
    "lemma-3-slope/partial-totals",
    "γ >= 3, i <= 2*γ + 2 => tot(2*γ + 2 - i, γ) >= 0",
    "After it they fall towards the total, which is nonnegative for γ >= 3.",
    induction(
        "i >= 0",
        by(TOTAL.at()),
        cases(
            "co(2*γ + 3 - i, γ) < 0",
            by(PREVIOUS, SUMS.at(n="2*γ + 2 - i", λ=0)),
            by(ONE_CHANGE.at(k="2*γ + 2 - i"), EARLY.at(n="2*γ + 2 - i")),
        ),
    ),
)
ABEL = Step(
    "lemma-3-slope/by-parts",
    "C = 1, γ >= 3, λ <= 1, n <= 2*γ + 2 => poly(n, γ, λ) >= tot(n, γ)*w(n, λ)",
    "Sum by parts: the partial sums are nonnegative and the powers of λ fall.",
    induction(
        "n >= 0",
        by(SUMS.at(), model.EMPTY.at()),
        by(
            SUMS.at(n="n - 1"),
            model.WEIGHT.at(),
            model.BUSY_ABOVE.at(),
            PREVIOUS,
            PARTIAL_TOTALS.at(i="2*γ + 3 - n"),
            WEIGHT_SIGN.at(n="n - 1"),
            gap="tot(n - 1, γ)*w(n - 1, λ)*(1 - λ)",
        ),
    ),
)
SLOPE = Step(
    "lemma-3-slope/slope",
    "C = 1, γ >= 3, λ > 0, λ < 1 => df(γ, λ) >= 0",
    "So the numerator of the derivative is nonnegative.",
    by(
        model.DERIVATIVE.at(),
        PRODUCT.at(),
        SUM_SIGN.at(n="γ + 1"),
        ABEL.at(n="2*γ + 2"),
        PARTIAL_TOTALS.at(i=0),
        WEIGHT_SIGN.at(n="2*γ + 2"),
    ),
)
RISES = Step(
    "lemma-3-slope/rises",
    "C = 1, γ >= 3, λ <= 1 => f(γ, λ) <= f(γ, 1)",
    "A function with no negative slope is largest at the right end.",
    cases(
        "λ < 1",
        by(
            model.MEAN_VALUE.at(ν=1),
            SLOPE.at(λ="between(γ, λ, 1)"),
            gap="(1 - λ)*df(γ, between(γ, λ, 1))",
        ),
        by(Have("λ = 1")),
    ),
)

CHAIN = Chain(
    "lemma-3-slope",
    "Lemma 3: the slope",
    "With one server and γ ≥ 3, the congestion ratio does not fall on [0, 1]. The coefficients of "
    "its derivative's numerator change sign once, from plus to minus, and their total is "
    "nonnegative. The paper checks only the low-order signs and the total, which is not enough.",
    __name__,
    (
        INNER, LOW_RANGE, HIGH_RANGE, SUMS, INNER_SUM, LOW, HIGH, TAILS, LOW_SUM, HIGH_SUM,
        GEOMETRIC, POWERS, PRODUCT, LOW_TOTAL, HIGH_TOTAL, TOTAL, ONE_CHANGE, EARLY, PARTIAL_TOTALS,
        ABEL, SLOPE, RISES,
    ),
)  # fmt: skip
