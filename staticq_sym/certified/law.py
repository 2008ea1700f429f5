"""The whole stationary law of a queue: exact while that is short, and enclosed beyond.

Every sum has positive terms, so running it once rounded down and once rounded up encloses it.
That is done in decimal, where a probability of 1e-30000 is as short as any other.

With no cutoff the law has no end. It is listed until the states left out hold less than 1e-12,
or for 1,000 waiting places if that comes first, and `tail` is the probability of the rest.
"""

import decimal
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Generic, TypeVar, overload

from staticq_sym.core.decimals import decimal_context
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.core.value import Value

#: The law is exact if its fractions have about this many digits or fewer.
EXACT_DIGITS = 1_000
LISTED_PLACES = 1_000
_TAIL_DIGITS = 12
_WORKING_DIGITS = DEFAULT_DIGITS + 12
_JSON_DIGITS = DEFAULT_DIGITS + 3

_Number = TypeVar("_Number", Fraction, Decimal)
_Entry = Fraction | tuple[Decimal, Decimal]


@dataclass(frozen=True, repr=False)
class Probabilities(Sequence[Value]):
    """The probability of each state from 0 up. A value is made when it is asked for."""

    _entries: tuple[_Entry, ...]

    def __len__(self) -> int:
        return len(self._entries)

    @overload
    def __getitem__(self, state: int) -> Value: ...
    @overload
    def __getitem__(self, state: slice) -> "Probabilities": ...
    def __getitem__(self, state: int | slice) -> "Value | Probabilities":
        if isinstance(state, slice):
            return Probabilities(self._entries[state])
        return _value(self._entries[state])

    def __repr__(self) -> str:
        return f"<probabilities of {len(self):,} states>"

    def floats(self) -> list[float]:
        """Every probability as a float, which is quick however small they are."""
        return [float(each if isinstance(each, Fraction) else each[0]) for each in self._entries]

    def to_json(self) -> list[dict[str, str | None]]:
        down, up = (decimal_context(_JSON_DIGITS, side) for side in ("down", "up"))
        return [
            _value(each).to_json()
            if isinstance(each, Fraction)
            else {
                "lower": f"{down.plus(each[0]):g}",
                "upper": f"{up.plus(each[1]):g}",
                "exact": None,
            }
            for each in self._entries
        ]


@dataclass(frozen=True)
class Law:
    probabilities: Probabilities
    tail: Value
    blocking: Value
    mean_in_system: Value
    mean_sojourn: Value


@dataclass(frozen=True)
class _Sums(Generic[_Number]):
    """The weight of each listed state, and sums over all states."""

    weights: list[_Number]
    tail: _Number
    blocked: _Number
    total: _Number
    customers: _Number
    admissions: _Number


def law(arrival: Fraction, service_rate: Fraction, servers: int, cutoff: int | None) -> Law:
    """The law of a stable queue. A cutoff of None admits everyone.

    >>> found = law(Fraction(1), Fraction(2), servers=1, cutoff=1)
    >>> [each.exact for each in found.probabilities], found.mean_sojourn.exact
    (['4/7', '2/7', '1/7'], '2/3')
    """
    rate = arrival / service_rate
    last = _last_listed(rate, servers) if cutoff is None else cutoff + 1
    endless = cutoff is None
    # With no cutoff only the first C states enter the denominators.
    states = servers if endless else last
    size = _log10(Fraction(rate.numerator * rate.denominator * min(servers, last) + 1))
    if states * size <= EXACT_DIGITS and last * size <= 10 * EXACT_DIGITS:
        exact = _sums(Fraction, arrival, rate, servers, last, endless)
        entries: list[_Entry] = [top / bottom for top, bottom in _ratios(exact, exact)]
    else:
        down, up = (decimal_context(_WORKING_DIGITS, side) for side in ("down", "up"))
        with decimal.localcontext(down):
            low = _sums(_rounded, arrival, rate, servers, last, endless)
        with decimal.localcontext(up):
            high = _sums(_rounded, arrival, rate, servers, last, endless)
        entries = [
            (down.divide(*least), up.divide(*most))
            for least, most in zip(_ratios(low, high), _ratios(high, low), strict=True)
        ]
    return Law(Probabilities(tuple(entries[:-4])), *map(_value, entries[-4:]))


def spread(rate: Fraction, servers: int, cutoff: int | None) -> float:
    """About how many powers of ten lie between the likeliest state and the least likely listed."""
    last = _last_listed(rate, servers) if cutoff is None else cutoff + 1
    mode = last if rate >= servers else min(int(rate), last)
    return _log_weight(rate, servers, mode) - min(0, _log_weight(rate, servers, last))


def _sums(
    number: Callable[[Fraction], _Number],
    arrival: Fraction,
    rate: Fraction,
    servers: int,
    last: int,
    endless: bool,
) -> _Sums[_Number]:
    zero, load = number(Fraction(0)), number(rate)
    weights, admitted, customers = [zero + 1], zero, zero
    for state in range(1, last + 1):
        admitted += weights[-1]
        weights.append(weights[-1] * load / min(state, servers))
        customers += state * weights[-1]
    if not endless:
        total = admitted + weights[-1]
        return _Sums(weights, zero, weights[-1], total, customers, admitted * number(arrival))
    tail = weights[-1] * number(rate / (servers - rate))
    customers += tail * number(last + servers / (servers - rate))
    total = admitted + weights[-1] + tail
    return _Sums(weights, tail, zero, total, customers, total * number(arrival))


def _rounded(number: Fraction) -> Decimal:
    """In the direction of the current context."""
    return Decimal(number.numerator) / number.denominator


def _ratios(top: _Sums[_Number], bottom: _Sums[_Number]) -> Iterator[tuple[_Number, _Number]]:
    """The probabilities, then the other fields of a law in order, each as a pair to divide."""
    yield from ((weight, bottom.total) for weight in top.weights)
    yield from ((weight, bottom.total) for weight in (top.tail, top.blocked, top.customers))
    yield top.customers, bottom.admissions


def _last_listed(rate: Fraction, servers: int) -> int:
    # With ρ = λ/C, the states past C + n hold at most ρ to the power n + 1.
    per_place = _log10(servers / rate)
    if per_place * LISTED_PLACES <= _TAIL_DIGITS:
        return servers + LISTED_PLACES
    return servers + math.ceil(_TAIL_DIGITS / per_place)


def _log_weight(rate: Fraction, servers: int, state: int) -> float:
    busy = min(state, servers)
    services = math.lgamma(busy + 1) / math.log(10) + (state - busy) * math.log10(servers)
    return state * _log10(rate) - services


def _log10(number: Fraction) -> float:
    return math.log10(number.numerator) - math.log10(number.denominator)


def _value(entry: _Entry) -> Value:
    if isinstance(entry, Fraction):
        return Value.of(entry)
    lower, upper = map(Fraction, entry)
    return Value.of(lower) if lower == upper else Value(lower, upper)
