"""What Section 3 says around Theorems 1 and 2: the polynomials behind g(γ), and its footnote."""

from dataclasses import replace
from functools import partial

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.certified.intervals import enclose
from staticq_sym.numeric import chain
from staticq_sym.paper import checks, lemma_3, theorem_2
from staticq_sym.symbolic import radicals
from staticq_sym.symbolic.algebra import nonnegative
from staticq_sym.symbolic.lemma_3_identities import high_order, low_order
from staticq_sym.symbolic.peak_quartic import peak_polynomial, worst_rate
from staticq_sym.symbolic.symbols import gamma, k
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

DEGREE = "2*gamma"


def maximiser(digits: int) -> Statement:
    def agrees(cutoff: int, rate: sp.Expr) -> bool:
        height = float(chain.static(float(rate), 1, cutoff).stay)
        certified = float(bounds(1, cutoff, digits).worst_rate)
        return agree(height, chain.worst_congestion(1, cutoff)) and agree(certified, float(rate))

    rates = {cutoff: worst_rate(cutoff) for cutoff in (1, 2, 3)}
    is_inside = all(0 < rates[cutoff] < 1 for cutoff in (1, 2))
    return Statement(
        checks.all_hold(is_inside, checks.shown(theorem_2.rises_from_3())),
        Method.PARTS,
        all(agrees(cutoff, rate) for cutoff, rate in rates.items()),
        "λ = " + ", ".join(f"{float(rate):.3g}" for rate in rates.values()) + " for γ = 1, 2, 3",
    )


def degree(digits: int) -> Statement:
    """The coefficients of λ² times the polynomial are nonzero from k = 2 to k = 2γ + 2."""
    lowest = next(power for power in range(3) if low_order().subs(k, power) != 0)
    highest = 2 * (gamma + 1)  # Both i and j end at γ + 1.
    samples = [({gamma: cutoff}, chain.slope_degree(cutoff)) for cutoff in (1, 2, 5)]
    found = checks.judge_formula(r"\deg", DEGREE, sp.expand(highest - lowest), samples)
    found = replace(found, layers_agree=found.layers_agree and lemma_3.coefficients_agree())
    return checks.arguing(found, nonnegative(-high_order().subs(k, highest) - 1))


def closed_form(digits: int) -> Statement:
    """The footnote expects pages. With two abbreviations it is a line."""
    polynomial = peak_polynomial(2)
    radical = radicals.largest_root(polynomial)
    value, peak = enclose(radical.written_out(), digits), bounds(1, 2, digits).congestion
    # Both enclosures hold a root of the quartic, whose two real roots are far apart.
    overlap = value.lower <= peak.upper and peak.lower <= value.upper
    is_quartic = polynomial.degree() == 4 and polynomial.is_irreducible
    return Statement(
        checks.shown(is_quartic, radicals.solves(radical, polynomial)),
        Method.PARTS,
        overlap and agree(float(value), chain.worst_congestion(1, 2)),
        f"root of {checks.plain(polynomial.as_expr())}",
        derived=f"g(2) = {radical.latex()}",
        value=value,
    )


CLAIMS = (
    Claim(
        "section-3.half",
        "With one server, cutoff 0 keeps at least this share of the objective.",
        partial(checks.profit, 1),
        formal=("theorem_1",),
    ),
    Claim(
        "section-3.maximiser",
        "The congestion ratio is highest strictly inside [0, 1] for cutoffs 1 and 2, and at rate 1 "
        "for every higher cutoff.",
        maximiser,
        proof=("lemma-3/peak-1", "lemma-3/g-2", "lemma-3-slope/rises"),
        formal=("g_1", "g_2_maximiser", "g_from_3_maximiser"),
    ),
    Claim(
        "section-3.degree",
        "The congestion ratio turns at the roots of a polynomial of this degree: the numerator of"
        " its slope, in lowest terms.",
        degree,
        in_words="SymPy finds the lowest and the highest coefficient, and that neither is 0. The "
        "degree is the difference of their powers.",
        formal=("slope_has_degree_2_gamma",),
    ),
    Claim(
        "section-3.footnote",
        "g(2) is a root of an irreducible quartic. Its closed form, which the paper's footnote "
        "expects to take pages, fits on one line.",
        closed_form,
        in_words="The radical and g(2) are both roots of the quartic, and their enclosures "
        "overlap, while its two real roots lie far apart.",
        formal=("g_2_minimal_polynomial", "g_2_radicals"),
    ),
)
