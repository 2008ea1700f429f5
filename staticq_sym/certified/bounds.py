"""The guarantees of Theorems 2 to 5, for any number of servers C and any cutoff γ.

Revenue and sojourn are worst at the rate λ = C, so their bounds are fractions.

The congestion bound g(γ, C) is the maximum of f(λ) = E[L]/λ over [0, C]. By Descartes' rule f
takes no value more than twice, so it has at most one peak, and λ²f′ = Var L − E[L]. Hence:

- if γ < C nobody waits, f = 1 − blocking, and g = 1 is approached as λ → 0;
- if Var L ≥ E[L] at λ = C, which is decided exactly, g = f(C) is a fraction;
- otherwise f′ is shown positive at a and negative at b, just either side of the peak.
  E[L] rises with λ, so f(a) ≤ g ≤ f(b)·b/a.

With many servers f differs from 1 only after thousands of digits, so we work with f − 1 and its
slope, written without that cancellation. The signs and the enclosure are mpmath's intervals,
or Arb's balls where those would be slow. One evaluation takes O(γ) operations.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from staticq_sym.certified import balls, intervals
from staticq_sym.certified.intervals import Interval
from staticq_sym.certified.measures import erlang_sums, measures
from staticq_sym.certified.roots import locate
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import Value

#: mpmath certifies up to this cutoff, which covers the paper's constants, and up to this many
#: states times bits, a few milliseconds' work. Arb certifies the rest.
_MPMATH_CUTOFF, _MPMATH_WORK = 16, 20_000
_SPARE_BITS = 64
#: Where the search starts. The lowest peak is at 0.366, for one server and cutoff 1.
_BELOW_EVERY_PEAK = Fraction(1, 4)


@dataclass(frozen=True)
class Bounds:
    """Ratios to the optimal dynamic policy, and the rate at which `congestion` is attained."""

    revenue: Value
    congestion: Value
    sojourn: Value
    worst_rate: Value


def bounds(servers: int, cutoff: int, digits: int) -> Bounds:
    """Every guarantee of the static policy with this cutoff.

    >>> found = bounds(servers=1, cutoff=2, digits=10)
    >>> print(found.revenue, found.congestion, found.sojourn, found.worst_rate)
    0.75 1.531762859 2 0.7711520126
    """
    saturated = measures(servers, servers, cutoff)
    if cutoff < servers:
        congestion, rate = Value.of(1, digits), Value.of(0, digits)
    elif saturated.variance >= saturated.mean_in_system:
        congestion = Value.of(saturated.mean_in_system / servers, digits)
        rate = Value.of(servers, digits)
    else:
        congestion, rate = _peak(servers, cutoff, digits)
    revenue = Value.of(1 - saturated.blocking, digits)
    return Bounds(revenue, congestion, Value.of(saturated.mean_sojourn, digits), rate)


def any_law_bounds(servers: int, cutoff: int, digits: int) -> tuple[Value, Value]:
    """The share of the revenue, and the factor on congestion and sojourn, for any service law.

    While nobody waits, Erlang's formula holds for every law, and so do the paper's bounds. Waiting
    places never lose revenue, but for some laws they win next to none. And with at most γ + 1 in
    the system, there are at most (γ + 1)/C customers to each busy server.

    >>> print(*any_law_bounds(servers=2, cutoff=4, digits=10))
    0.6 2.5
    """
    revenue = 1 - measures(servers, servers, min(cutoff, servers - 1)).blocking
    return Value.of(revenue, digits), Value.of(Fraction(max(cutoff + 1, servers), servers), digits)


def least_cutoff(servers: int, revenue: Fraction) -> int:
    """The least cutoff that guarantees this share of the revenue, which must be below 1.

    >>> least_cutoff(10, Fraction(9, 10))
    15
    """
    needed = 1 / (1 - revenue)  # What one over the blocking probability must reach.
    for cutoff, (top, bottom) in enumerate(erlang_sums(servers, servers)):
        if top * needed.denominator >= bottom * needed.numerator:
            return cutoff
    # At λ = C each waiting place adds exactly 1 to it.
    return servers - 1 + math.ceil(needed - Fraction(int(top), int(bottom)))


def _peak(servers: int, cutoff: int, digits: int) -> tuple[Value, Value]:
    bits = balls.bits_for(digits)
    left, right = locate(
        lambda rate: _excess_and_slope(rate, servers, cutoff)[1],
        _BELOW_EVERY_PEAK,
        Fraction(servers),
        bits,
    )
    bits += _SPARE_BITS
    number: Callable[[Fraction], Interval] = balls.ball
    ends: Callable[[Interval], tuple[Fraction, Fraction]] = balls.ends
    if cutoff <= _MPMATH_CUTOFF and cutoff * bits <= _MPMATH_WORK:
        number, ends = intervals.intervals(bits), intervals.ends
    with balls.precision(bits):
        excess_left, slope_left = map(ends, _excess_and_slope(number(left), servers, cutoff))
        excess_right, slope_right = map(ends, _excess_and_slope(number(right), servers, cutoff))
        if not (slope_left[0] > 0 > slope_right[1] and right <= servers):
            raise ConvergenceError(f"the peak behind g({cutoff}, {servers}) was not bracketed")
        upper = ends((1 + number(excess_right[1])) * number(right) / number(left))[1]
    return Value(1 + excess_left[0], upper, digits), Value(left, right, digits)


def _excess_and_slope(rate: Interval, servers: int, cutoff: int) -> tuple[Interval, Interval]:
    """f − 1 = E[waiting]/λ − blocking, and a positive multiple of f′, for γ ≥ C."""
    # Weights are relative to that of state C.
    head, inverse = 1, 1 / rate
    for busy in range(1, servers + 1):
        head = head * busy * inverse + 1
    last, ratio = 1, rate / servers
    line = line_first = line_second = 0
    for waiting in range(1, cutoff + 2 - servers):
        last *= ratio
        line += last
        line_first += waiting * last
        line_second += waiting**2 * last
    total = head + line
    mean = (rate * (head - 1) + servers * line + line_first) / total
    slope = (line_second + (servers - 1 - mean) * line_first) / rate - (cutoff + 1 - mean) * last
    return (line_first / rate - last) / total, slope
