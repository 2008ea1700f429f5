"""Enclose the optimal objective of the infinite chain, under the occupancy penalty.

Write μᵢ = μ·min(i, C), and φ(Δ) for the maximum of λ·(p(λ) − Δ).

From below: any policy's own value. Ours charges an exact price in each of the states below N and
sells nothing in N, so its value is a finite sum.

From above: take any numbers Δ₀, Δ₁, ... that are constant from some state on. In a stable chain
λᵢPᵢ = μᵢ₊₁Pᵢ₊₁, so the terms μᵢΔᵢ₋₁ − λᵢΔᵢ average to zero, and every policy earns at most

    sup over i of  φ(Δᵢ) + μᵢΔᵢ₋₁ − c·i.

Our Δᵢ equals Δ at N − 1 for all i ≥ N, and N ≥ C. Beyond N only −c·i changes, so the supremum over
the whole tail is the term at N. If only waiting is charged, read c·max(i − C, 0) for c·i.

Both bounds are evaluated in Arb and hold for whatever prices and Δ they are given. Policy iteration
on midpoints only finds numbers that bring them together, and N is where the chain's probability
has fallen below the digits asked for.

Limits: at most 3,000 digits lost to cancellation, which leaves out an optimum below about 1e-3000.
With n = digits + 100 + the digits lost, states × n × max(1, √(n/1000)) is at most 20 million. That
allows about 130,000 states at 50 digits, 17,000 at 1,000 and 620 at 10,000.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import takewhile

from flint import arb

from staticq_sym.certified.balls import ball, bits_for, ends, precision
from staticq_sym.certified.optimum_demand import Balls, Market
from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.core.value import Value

MAX_WORK = 20_000_000
MAX_LOST_DIGITS = 3000
_GUARD_DIGITS = 8
_GUARD_BITS = 64
#: Enough to tell apart any two parameters that can be typed.
_INPUT_BITS = 8192
_TAIL_LOAD = 0.999
_ATTEMPTS = 5
_ITERATIONS = 200


def certified_optimum(
    market: Market,
    guess: Iterable[float] = (),
    digits: int = DEFAULT_DIGITS,
    *,
    limited: bool = True,
) -> Value:
    """The optimum to `digits` digits. A `guess` at the opportunity costs Δᵢ only saves time.

    Unless `limited` is off, a certificate that would take long is refused.

    >>> market = Market("linear", a=Fraction(1), b=Fraction(10))
    >>> certified_optimum(market, digits=30).decimal(25)
    '5.808325415777574609450231'
    """
    if market.never_pays:
        # Δ = c/μ in every state gives an upper bound of 0, which selling nothing attains.
        return Value.of(0, digits)
    lost = _lost_digits(market)
    start = [*takewhile(math.isfinite, guess)] or [float(market.service_cost)]
    opportunities = [
        arb(float(each)) for each in start + start[-1:] * (market.servers - len(start))
    ]
    if limited:
        _check_work(len(opportunities), digits, lost)
    bits = bits_for(lost) + _GUARD_BITS
    for attempt in range(_ATTEMPTS):
        wanted = (digits + _GUARD_DIGITS) * (2 + attempt) // 2
        with precision(bits):
            balls, size = Balls(market), 0
            while 10 * len(opportunities) > 11 * size:
                size = len(opportunities)
                opportunities = _refine(balls, opportunities, _GUARD_BITS // 2)
                opportunities = _resize(balls, opportunities, wanted)
                if limited:
                    _check_work(len(opportunities), digits, lost)
        # Each iteration doubles the digits that are right, so the precision doubles with it.
        final = bits_for(wanted + lost) + _GUARD_BITS
        for shift in reversed(range((final // bits).bit_length() + 1)):
            working = max(final >> shift, bits)
            with precision(working):
                accuracy = (working - bits + _GUARD_BITS) // 2
                opportunities = _refine(Balls(market), opportunities, accuracy)
        with precision(final):
            balls = Balls(market)
            policy = [balls.best(each)[0].mid() for each in opportunities]
            lower, upper = lower_bound(balls, policy), upper_bound(balls, opportunities)
        value = Value(lower, upper, digits)
        if value.is_tight():
            return value
    raise ConvergenceError(f"the bounds on the optimum did not meet to {digits} digits")


def lower_bound(balls: Balls, prices: Sequence[arb]) -> Fraction:
    """What charging `prices` in turn, and then not selling, certainly earns."""
    weight, total, earned = arb(1), arb(1), arb(0)
    for state, price in enumerate(prices, 1):
        price = price.max(arb(0))
        sales = weight * balls.rate(price)
        weight = sales / balls.departures(state)
        earned += sales * price - balls.penalty(state) * weight
        total += weight
    return ends(earned / total)[0]


def upper_bound(balls: Balls, opportunities: Sequence[arb]) -> Fraction:
    """What no policy exceeds, by these opportunity costs with the last one repeated for ever."""
    padding = [opportunities[-1]] * max(balls.servers + 1 - len(opportunities), 1)
    bounds, previous = [], arb(0)
    for state, opportunity in enumerate([*opportunities, *padding]):
        term = (
            balls.surplus(opportunity) + balls.departures(state) * previous - balls.penalty(state)
        )
        if not term.is_finite():
            raise ConvergenceError("the upper bound on the optimum is not finite")
        bounds.append(term.upper())
        previous = opportunity
    return ends(max(bounds))[1]


def _evaluate(balls: Balls, policy: Sequence[tuple[arb, arb]]) -> tuple[arb, list[arb]]:
    """The value and the opportunity costs of selling at these (price, rate) pairs, roughly.

    In state N, the last price goes on for ever and the cost stays at c·N. That is the policy which
    matches the tail of the upper bound. Its rate is capped, to keep it stable.
    """
    size = len(policy)
    price, tail = policy[-1]
    departures = [balls.departures(state).mid() for state in range(size + 1)]
    if tail > _TAIL_LOAD * departures[size]:
        tail = (_TAIL_LOAD * departures[size]).mid()
        price = balls.price(tail)
    rewards = [rate * price - balls.penalty(state) for state, (price, rate) in enumerate(policy)]
    rewards.append(tail * price - balls.penalty(size))
    weights = [arb(1)]
    for state, (_, rate) in enumerate(policy, 1):
        weights.append((weights[-1] * rate / departures[state]).mid())
    mode = max(range(size + 1), key=weights.__getitem__)
    weights[size] *= departures[size] / (departures[size] - tail)
    value = (sum(map(arb.__mul__, weights, rewards), arb(0)) / sum(weights, arb(0))).mid()
    # The recursion is stable only towards the mode, so it runs from both ends.
    opportunities, inflow, outflow = [arb(0)] * size, arb(0), arb(0)
    for state in range(mode):
        opportunities[state] = ((rewards[state] - value + inflow) / policy[state][1]).mid()
        inflow = departures[state + 1] * opportunities[state]
    for state in range(size, mode, -1):
        speed = departures[state] - (tail if state == size else 0)
        opportunities[state - 1] = ((value - rewards[state] + outflow) / speed).mid()
        outflow = policy[state - 1][1] * opportunities[state - 1]
    return value, opportunities


def _policy(balls: Balls, opportunities: Sequence[arb]) -> list[tuple[arb, arb]]:
    return [(price.mid(), rate.mid()) for price, rate in map(balls.best, opportunities)]


def _refine(balls: Balls, opportunities: list[arb], accuracy: int) -> list[arb]:
    """Iterate until a step changes no opportunity cost by more than `accuracy` bits."""
    tolerance = arb(2) ** -accuracy
    # If service costs nothing, an opportunity cost can be next to 0, and matters beside the price.
    least = balls.best(arb(0))[0] if balls.uncharged else arb(0)
    for _ in range(_ITERATIONS):
        old, opportunities = opportunities, _evaluate(balls, _policy(balls, opportunities))[1]
        pairs = zip(old, opportunities, strict=True)
        if all(abs(after - before) <= tolerance * (abs(after) + least) for before, after in pairs):
            return opportunities
    raise ConvergenceError("policy iteration did not settle on the optimum to be certified")


def _resize(balls: Balls, old: list[arb], wanted: int) -> list[arb]:
    """Opportunity costs for as many states as matter to `wanted` digits."""
    value = _evaluate(balls, _policy(balls, old))[0]
    negligible = abs(value) * arb(10) ** -wanted
    new: list[arb] = []
    weight, total, opportunity = arb(1), arb(1), old[0]
    surplus = balls.surplus(opportunity)
    while len(new) < balls.servers or weight * (surplus + balls.cost) > negligible * total:
        if len(new) > 4 * len(old) + 100:
            break  # So far out, the estimate below is too poor to go on with.
        state = len(new) + 1
        if state <= len(old):
            opportunity = old[state - 1]
        else:
            # The optimality equation, with φ one state out of date. That errs towards more states.
            estimate = (value + balls.penalty(state) - surplus) / balls.departures(state)
            opportunity = opportunity.max(estimate).mid()
        price, rate = balls.best(opportunity)
        surplus = (rate * (price - opportunity)).mid()
        weight = (weight * rate / balls.departures(state)).mid()
        total = (total + weight).mid()
        new.append(opportunity)
    return new


def _lost_digits(market: Market) -> int:
    """The digits that cancel, because the optimum is smaller than the terms that bound it."""
    with precision(_INPUT_BITS):
        balls = Balls(market)
        least = ball(market.service_cost)
        price, rate = balls.best(least)
        earned = balls.surplus(least) / (1 + rate / balls.service_rate)
        terms = rate * price + balls.cost * balls.servers
        lost = float((terms / earned).log_base(10).mid())
    if not lost < MAX_LOST_DIGITS:
        rule = f"must not make the optimum so small that over {MAX_LOST_DIGITS:,} digits cancel"
        raise InputError("cost", market.cost, rule)
    return int(lost) + 1


def _check_work(states: int, digits: int, lost: int) -> None:
    length = digits + lost + 100
    if (states + 1) * length * max(1, length / 1000) ** 0.5 > MAX_WORK:
        rule = f"must be fewer for this market, whose certificate needs {states:,} states or more"
        raise InputError("digits", digits, rule)
