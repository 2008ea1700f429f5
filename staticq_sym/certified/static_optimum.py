"""Enclose the best objective of any static policy: any rate, any cutoff, or none.

Let K be the capacity, θ the throughput, Q the mean number waiting and q(λ) the price less c/μ. The
objective is θq(λ) − cQ. A capacity below C earns no more than capacity C, or than selling nothing.

**For one K, the objective is concave in θ**, so any tangent bounds it on all of 0 < θ < Cμ.

- Q is convex in θ. Cleared of its denominator, Q − α − βθ is a polynomial in λ whose coefficients
  have the signs +, −, + at most. By Descartes' rule the curve meets a line at most twice, and lies
  below it in between.
- The slope of θq(λ) in θ is (q − m) − m(1/e − 1), with the markup m = −λq′ and the elasticity
  e = λθ′/θ ≤ 1. The marginal revenue q − m falls with λ, and in all three families m does not.
  It remains that e falls. Its derivative in log λ is V(K − 1) − V(K), where V is the variance of
  the number in the system. The mean number f(K) of free places rises with K, and
  V(K) = (1 − B)V(K − 1) + B·f(K)(1 + f(K − 1)), with B the blocking probability. By induction
  V(K − 1) ≤ V(K) ≤ f(K)(1 + f(K − 1)).

**Every capacity from K on earns at most θq(θ) − cQ**, with the Q that K has at that throughput,
since λ ≥ θ and a longer queue with the same throughput has more waiting. This is concave too.

Capacities are bounded one by one until that bound covers the rest. The tangents are evaluated in
Arb and hold wherever they are taken; the search for a level one is not trusted.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from flint import arb, arb_poly

from staticq_sym.certified.balls import bits_for, ends, precision
from staticq_sym.certified.optimum_demand import Balls, Market
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.core.value import Value

#: The work grows with the square of the places in the queue that must be tried.
MAX_PLACES = 2000
_MAX_STEPS = 300
_ROUGH_DIGITS = 20

#: At a rate: the height of a concave function, its slope in the throughput, and the throughput.
_Tangent = tuple[arb, arb, arb]


def certified_static(market: Market, guess: int = 0, digits: int = DEFAULT_DIGITS) -> Value:
    """The best static objective to `digits` digits. A `guess` at the best cutoff only saves time.

    >>> certified_static(Market("linear", a=Fraction(1), b=Fraction(10)), digits=20).decimal(15)
    '5.48186986461119'
    """
    if market.never_pays:
        return Value.of(0, digits)
    first = max(guess + 1, market.servers)
    lower, upper = _climb(market, first, _one_capacity, Fraction(0), digits)
    for capacity in range(market.servers, market.servers + MAX_PLACES):
        if capacity != first:
            low, high = _climb(market, capacity, _one_capacity, upper, digits)
            lower, upper = max(lower, low), max(upper, high)
        enough = upper + lower / 10 ** (digits + 4)
        rest = _climb(market, capacity + 1, _all_longer, enough, digits, give_up=True)[1]
        if rest <= enough:
            return Value(lower, max(upper, rest), digits)
    raise ConvergenceError(f"no bound on the static policies within {MAX_PLACES:,} places")


class _Queue:
    """The polynomials in λ behind the throughput and the mean number waiting."""

    def __init__(self, market: Market, capacity: int) -> None:
        self.balls = balls = Balls(market)
        self.service = balls.cost / balls.service_rate
        self.top = balls.best(self.service)[1]
        weights = [arb(1)]
        for state in range(1, capacity + 1):
            weights.append(weights[-1] / balls.departures(state))
        self._total = arb_poly(weights)
        self._served = arb_poly([0, *weights[:-1]])
        self._waiting = arb_poly([max(i - market.servers, 0) * w for i, w in enumerate(weights)])

    def at(self, rate: arb) -> tuple[arb, arb, arb, arb]:
        """θ, dθ/dλ, cQ and d(cQ)/dθ."""
        (total, growth), (served, served_growth), (waiting, waiting_growth) = (
            (each(rate), each.derivative()(rate))
            for each in (self._total, self._served, self._waiting)
        )
        throughput, line = served / total, waiting / total
        response = (served_growth - throughput * growth) / total
        line_slope = (waiting_growth - line * growth) / total / response
        return throughput, response, self.balls.cost * line, self.balls.cost * line_slope

    def price_and_markup(self, rate: arb) -> tuple[arb, arb]:
        balls = self.balls
        price = balls.price(rate) - self.service
        if balls.family == "logistic":
            return price, balls.b / (balls.b - rate) / balls.a
        return price, (rate if balls.family == "linear" else 1) / balls.a


def _one_capacity(queue: _Queue, rate: arb) -> _Tangent:
    throughput, response, penalty, penalty_slope = queue.at(rate)
    price, markup = queue.price_and_markup(rate)
    slope = price - throughput * markup / rate / response - penalty_slope
    return throughput * price - penalty, slope, throughput


def _all_longer(queue: _Queue, rate: arb) -> _Tangent:
    throughput, _, penalty, penalty_slope = queue.at(rate)
    # Held level past its maximum, the revenue stays concave, and defined for every throughput.
    sold = throughput.min(queue.top)
    price, markup = queue.price_and_markup(sold)
    return sold * price - penalty, price - markup - penalty_slope, throughput


def _climb(
    market: Market,
    capacity: int,
    function: Callable[[_Queue, arb], _Tangent],
    target: Fraction,
    digits: int,
    give_up: bool = False,
) -> tuple[Fraction, Fraction]:
    """Bounds on a maximum: tight, or below `target`, or with `give_up` above it."""
    for wanted in sorted({min(digits, _ROUGH_DIGITS), digits}):
        with precision(2 * bits_for(_ROUGH_DIGITS) + bits_for(wanted)):
            queue = _Queue(market, capacity)
            # Past the rate with the most revenue, both functions fall.
            most = queue.balls.departures(market.servers).min(queue.top)
            # In heavy traffic the slopes lose their digits, so the search comes up from below.
            start = queue.top.mid()
            while start > 2 * most:
                start /= 2
            for height, slope, throughput in _towards_peak(partial(function, queue), start):
                bound = height + (slope * (most - throughput)).max(-slope * throughput)
                lower, upper = ends(height)[0], ends(bound)[1]
                if upper <= target or (give_up and lower > target):
                    return lower, upper
                if (upper - lower) * 10 ** (wanted + 6) <= lower:
                    break
    return lower, upper


def _towards_peak(function: Callable[[arb], _Tangent], rate: arb) -> Iterator[_Tangent]:
    """Tangents ever nearer the peak: bracket it, halve the bracket, then use false position."""
    yield (tangent := function(rate))
    last, last_slope = old, old_slope = rate, tangent[1].mid()
    for _ in range(_MAX_STEPS):
        bracketed = (old_slope > 0) != (last_slope > 0)
        if not bracketed:
            rate = (2 * last if last_slope > 0 else last / 2).mid()
        elif abs(old - last) > last / 16:
            rate = ((old + last) / 2).mid()
        else:
            rate = (last + (old - last) * last_slope / (last_slope - old_slope)).mid()
        yield (tangent := function(rate))
        slope = tangent[1].mid()
        if not bracketed or (slope > 0) != (last_slope > 0):
            old, old_slope = last, last_slope
        elif abs(old - last) <= last / 16:
            # Anderson and Björck's scaling, so that the far end does not stay for ever.
            shrink = 1 - slope / last_slope
            old_slope = (old_slope * (shrink if shrink > 0 else 0.5)).mid()
        last, last_slope = rate, slope
    raise ConvergenceError("the search for a static policy's best rate did not settle")
