"""Descartes' rule of signs, in the form that the results beyond the paper use."""

from staticq_sym.proof.chains import Chain
from staticq_sym.proof.step import DEFINITION, Step, cited

CHAIN = Chain(
    "descartes",
    "Descartes' rule",
    "Take a polynomial in which, the last coefficient aside, no positive coefficient comes before "
    "a negative one. Its signs change at most twice, so it has at most two positive roots, and it "
    "is positive on one interval at most. It is therefore negative to the left of a root where it "
    "does not fall, and to the right of one where it does not rise. The steps give the "
    "contrapositive.",
    __name__,
)
_RULE = cited("Descartes' rule of signs")
_ROOT = "ν > 0, h(n, ν, q) = 0, (ν - λ)*dh(n, ν, q) >= 0"
_OUT_OF_ORDER = (
    "plus(n, q) >= 0, plus(n, q) <= minus(n, q), minus(n, q) + 1 <= n, "
    "coef(plus(n, q), q) > 0, coef(minus(n, q), q) < 0"
)

START = Step(
    "descartes/start",
    "h(0, λ, q) = coef(0, q), dh(0, λ, q) = 0",
    "A polynomial is written in the weights, each a positive multiple of a power of λ.",
    DEFINITION,
)
TERMS = Step(
    "descartes/terms",
    "n >= 1 => h(n, λ, q) = h(n - 1, λ, q) + coef(n, q)*w(n, λ), "
    "dh(n, λ, q) = dh(n - 1, λ, q) + n*coef(n, q)*w(n, λ)",
    "The polynomial, and λ times its derivative, one term at a time.",
    DEFINITION,
)
POSITIVE = Step(
    "descartes/positive",
    f"{_ROOT}, h(n, λ, q) > 0 => {_OUT_OF_ORDER}",
    "If the polynomial is positive on the wrong side of a root, two coefficients are out of order.",
    _RULE,
)
NONNEGATIVE = Step(
    "descartes/nonnegative",
    f"{_ROOT}, h(n, λ, q) >= 0, λ > 0, (ν - λ)^2 > 0, coef(n, q) < 0 => {_OUT_OF_ORDER}",
    "A second positive root on that side is enough, unless the polynomial is zero.",
    _RULE,
)
