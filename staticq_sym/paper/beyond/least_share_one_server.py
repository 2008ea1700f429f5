"""What more can be said of the best static policy's least share when there is one server."""

from dataclasses import replace
from fractions import Fraction

import sympy as sp

from staticq_sym.least_share.check.certificate import enclosure, stored, witness
from staticq_sym.least_share.check.one_server import check_equality
from staticq_sym.paper.beyond.least_share import LOWER_END, between, solved_share
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.linear_share import stationary_shares
from staticq_sym.symbolic.stationary_laws import measures
from staticq_sym.symbolic.symbols import lam, y
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

_CLOSE = Fraction(1, 10**8)


def _two_thirds(digits: int) -> Statement:
    """The algebra of the proof, which compares cutoff 0 at y + y² with cutoff 1 at y."""
    rate = y + y**2
    no_line, one_place = measures(rate, 1, 0), measures(y, 1, 1)
    throughput = y * (1 - one_place.blocking)
    matched = identical(throughput, rate * (1 - no_line.blocking)) and identical(
        one_place.mean_in_system - throughput, throughput * y / (1 + y)
    )
    # (1 + y)^y is at most its binomial series up to the cube, since the next term is negative.
    series = sum(sp.Poly(sp.ff(y, n, evaluate=True) * y**n / sp.factorial(n), y) for n in range(4))
    slack = 3 - sp.Poly((1 - y) * (2 + y) * (1 + y), y) * series**2
    positive = slack.eval(0) > 0 and not slack.intervals(inf=0, sup=1)
    points = (step / 1000 for step in range(1001))
    most = max((1 - at) * (2 + at) * (1 + at) ** (1 + 2 * at) for at in points)
    return Statement(
        holds=bool(matched and positive) or None,
        method=Method.PARTS,
        layers_agree=most < 3,
        computed=f"the proof's last polynomial, of degree {slack.degree()}, is positive on [0, 1]",
    )


def heights(static: sp.Expr) -> list[sp.Expr]:
    """The net prices at which cutoffs 0 and 1 earn `static`, at the rate λ."""
    found = []
    for cutoff in (0, 1):
        queue = measures(lam, 1, cutoff)
        throughput = lam * (1 - queue.blocking)
        found.append((static + queue.mean_in_system - throughput) / throughput)
    return found


def _exponential_is_worst(digits: int) -> Statement:
    certificate = stored("exponential-1")
    share = enclosure(certificate, "exponential", 1)
    elsewhere = check_equality(stored("mhr-1-equality"))
    quoted = y + y / lam, y / lam + (y + 1) * lam / (1 + lam)
    return Statement(
        holds=(share.upper <= elsewhere and all(map(identical, heights(y), quoted))) or None,
        method=Method.PARTS,
        layers_agree=agree(float(share.upper), solved_share(witness(certificate))),
        computed=between(share, 6),
        value=share,
    )


def _linear_polynomial(digits: int) -> Statement:
    certificate = stored("linear-1-close")
    share = enclosure(certificate, "linear", 1)
    crossing = [p for p in stationary_shares() if p.eval(share.lower) * p.eval(share.upper) < 0]
    if len(crossing) != 1 or share.upper - share.lower > _CLOSE:
        return Statement(None, Method.EXACT, True, "no one polynomial has a root close enough")
    return Statement(
        holds=True,
        method=Method.EXACT,
        layers_agree=agree(float(share.upper), solved_share(witness(certificate))),
        computed=f"degree {crossing[0].degree()}, with a root from {between(share, 9)}",
        derived=_in_rows(crossing[0]),
        value=replace(share, digits=7),
    )


def _in_rows(polynomial: sp.Poly) -> str:
    """LaTeX with three terms to a line, since the coefficients are long."""
    terms = [
        ("+ " if term.as_coeff_Mul()[0] > 0 else "") + sp.latex(term)
        for term in polynomial.as_expr().as_ordered_terms()
    ]
    rows = (" ".join(terms[start : start + 3]) for start in range(0, len(terms), 3))
    return r"\begin{aligned} & " + r" \\ & ".join(rows).removeprefix("+ ") + r" \end{aligned}"


CLAIMS = (
    Claim(
        "beyond.least-share.two-thirds",
        "With one server and a monotone hazard rate, cutoff 0 or cutoff 1 at the right price keeps "
        "at least 2/3 of the optimum.",
        _two_thirds,
        formal=("mhr_two_thirds",),
        in_words="The check covers the algebra and the last inequality. Jensen's inequality and "
        "the log-sum inequality are applied in words.",
    ),
    Claim(
        "beyond.least-share.exponential-is-worst",
        "With one server, the least share over all demands with a monotone hazard rate is exactly "
        "the least share over exponential demands.",
        _exponential_is_worst,
        in_words="The numbers that the argument needs are certified. The comparison of any other "
        "demand with an exponential one is in words.",
    ),
    Claim(
        "beyond.least-share.linear-polynomial",
        "With one server, the least share over all linear demands is within 1e-8 of a root of an "
        "irreducible polynomial with whole coefficients. Coq proves the lower end of the range.",
        _linear_polynomial,
        formal=("linear_static_keeps_92_8_percent",),
        in_words=LOWER_END,
    ),
)
