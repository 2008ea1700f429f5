"""The numerical facts behind the argument that with one server no MHR demand beats the exponential.

Money is in units of the cost of waiting here, so the best static value S is 1/c of `mhr`. The
heights for cutoffs 0 and 1 are

    φ₀ = S + S/λ    and    φ₁ = S/λ + (S + 1)λ/(1 + λ).

The argument is on the proof page of the sharper MHR constants. This checks only the facts that it
quotes.
"""

from fractions import Fraction
from itertools import pairwise

from flint import arb

from staticq_sym.certified.balls import ball, precision
from staticq_sym.least_share.check.certificate import BITS, FORMAT, Certificate
from staticq_sym.least_share.check.mhr import check_cells, check_open_chain
from staticq_sym.least_share.check.reading import decimal, listed, positive, require

_PIECES = 128


def check_equality(certificate: Certificate) -> Fraction:
    """The share that the facts hold for, or else `Rejected`.

    The argument needs an exponential demand that keeps no more than this share.
    """
    require(certificate.get("format") == FORMAT, f"its format is not {FORMAT}")
    exact = decimal(certificate.get("share"))
    low, high = map(positive, listed(certificate.get("window"), 2))
    rates = listed(certificate.get("tangents"))
    require(low < high and len(rates) > 1, "the window or the list of tangents is empty")
    with precision(BITS):
        share = ball(exact)
        check_cells(certificate.get("below"), 1, share, 0.0, low)
        check_cells(certificate.get("above"), 1, share, high, None)
        for cost in (low, high):
            check_open_chain([[rate, 1] for rate in rates], 1, share, cost)
        # The chain's last side is flatter than every tangent up to the rate at which it starts.
        turn = arb(rates[-2])
        steps = (low + (arb(high) - low) * piece / _PIECES for piece in range(_PIECES + 1))
        for start, end in pairwise(steps):
            _check_turn(1 / start.union(end), turn)
        require(arb(-2).exp() < 1 / share - 1, "the optimum may be too near the static value")
    return exact


def _check_turn(static: arb, turn: arb) -> None:
    """Facts on φ₁'s tangent at the rate `turn`, for every S in a ball."""
    height = static / turn + (static + 1) * turn / (1 + turn)
    slope = static / turn - (static + 1) * turn / (1 + turn) ** 2

    def tangent(rate: arb) -> arb:
        return height - slope * (rate / turn).log()

    # φ₀ has this slope at the rate S/slope, and is nearest to the tangent there.
    clear = turn < static and tangent(static / slope) < static + slope
    require(clear, "the common tangent may touch too early")
    low = slope <= static + 2 and tangent(static / (static + 2)) <= static + 2
    require(low and static / (static + 2) < turn, "a second waiting place may pay")
