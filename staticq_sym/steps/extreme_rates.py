"""How fast the static queue's measures approach their values at the two ends of [0, C]."""

from staticq_sym.steps import static_queue as queue
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import PREVIOUS, Step, by, induction
from staticq_sym.steps.model import EMPTY, RATIO, SOJOURN, STAY, STAY_SUM, SUM, WEIGHT

WEIGHTS = Step(
    "ends/weights",
    "λ = (1 - α)*C => w(n, λ) <= w(n, C), w(n, λ) >= (1 - n*α)*w(n, C)",
    "Lowering the rate by the fraction α scales a weight by (1 - α)^n: Bernoulli's inequality.",
    induction(
        "n >= 0",
        by(EMPTY.at(), EMPTY.at(λ="C")),
        by(
            WEIGHT,
            queue.BUSY,
            PREVIOUS,
            queue.WEIGHT_SIGN.at(n="n - 1", λ="C"),
            queue.WEIGHT_SIGN.at(n="n - 1"),
            gap="λ/m(n)*(w(n - 1, λ) - (1 - (n - 1)*α)*w(n - 1, C))",
        ),
    ),
)
STAY_SIGN = Step("ends/stay-sign", "t(n) > 0", "A stay takes time.", by(STAY, queue.BUSY))
SUMS = Step(
    "ends/sums",
    "λ = (1 - α)*C => N(n, C) >= 0, S(n, λ) <= S(n, C), N(n, λ) >= (1 - n*α)*N(n, C)",
    "Add over the states.",
    induction(
        "n >= 0",
        by(EMPTY.at(), EMPTY.at(λ="C"), queue.STAY_SERVED),
        by(
            SUM,
            STAY_SUM,
            PREVIOUS,
            WEIGHTS.at(),
            STAY_SIGN,
            queue.WEIGHT_SIGN.at(λ="C"),
            gap="t(n)*(w(n, λ) - (1 - n*α)*w(n, C)) + α*N(n - 1, C)",
        ),
    ),
)


def _near_capacity(name: str, measure: str, definition: Step, states: str) -> Step:
    low, high = f"S({states}, λ)", f"S({states}, C)"
    return Step(
        f"ends/{name}",
        f"λ = (1 - α)*C, γ*α <= 1 => {measure}(γ, λ) >= (1 - γ*α)*{measure}(γ, C)",
        f"So the {name} tends to its value at C: its numerator shrinks by at most that fraction, "
        "and its denominator does not grow.",
        by(
            definition,
            SUMS.at(n="γ"),
            SUMS.at(n=states),
            queue.SUM_SIGN,
            gap=f"(N(γ, λ) - (1 - γ*α)*N(γ, C))/{low}"
            f" + (1 - γ*α)*N(γ, C)*({high} - {low})/({low}*{high})",
        ),
    )


RATIO_NEAR_CAPACITY = _near_capacity("ratio", "f", RATIO, "γ + 1")
SOJOURN_NEAR_CAPACITY = _near_capacity("sojourn", "W", SOJOURN, "γ")

LITTLE_BLOCKING = Step(
    "ends/little-blocking",
    "B(γ, λ) <= λ",
    "A low rate blocks little.",
    induction(
        "γ >= 0",
        by(queue.NO_ROOM),
        by(
            queue.BLOCKING_STEP.at(),
            queue.BUSY,
            queue.BLOCKING_RANGE.at(γ="γ - 1"),
        ),
    ),
)
RATIO_NEAR_ZERO = Step(
    "ends/ratio-near-zero",
    "γ + 1 <= C => f(γ, λ) >= 1 - λ, f(γ, λ) <= 1",
    "So if nobody waits, the ratio tends to its supremum 1 as the rate tends to 0.",
    by(queue.NO_WAIT.at(), LITTLE_BLOCKING, queue.BLOCKING_RANGE),
)

CHAIN = Chain(
    "ends",
    "The ends of the range",
    "No stable policy has mean rate C, and none that sells has mean rate 0, so a worst case at "
    "either end is only approached. These steps bound the distance.",
    __name__,
    (
        WEIGHTS, STAY_SIGN, SUMS, RATIO_NEAR_CAPACITY, SOJOURN_NEAR_CAPACITY, LITTLE_BLOCKING,
        RATIO_NEAR_ZERO,
    ),
)  # fmt: skip
