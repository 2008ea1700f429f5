"""The stationary measures of a static policy at a rational rate, exactly.

Units are μ = 1. Weights are taken relative to that of the last state without a waiting line.
Below it they sum by Erlang's recursion, and above it they are geometric.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq, fmpz


@dataclass(frozen=True)
class Measures:
    """`variance` is that of the number in system. The sojourn is per admitted customer."""

    blocking: Fraction
    throughput: Fraction
    mean_in_system: Fraction
    variance: Fraction
    mean_sojourn: Fraction


def measures(rate: Fraction | int, servers: int, cutoff: int) -> Measures:
    """The measures at a positive rate.

    The fractions have about `cutoff` times as many digits as the rate, unless it equals `servers`.

    >>> found = measures(Fraction(1, 2), servers=1, cutoff=1)
    >>> print(found.blocking, found.mean_in_system, found.mean_sojourn)
    1/7 4/7 4/3
    """
    if rate <= 0:
        raise ValueError(f"no stationary measures at rate {rate} with {servers} servers")
    load = fmpq(rate.numerator, rate.denominator)
    busy = min(servers, cutoff + 1)
    for top, bottom in erlang_sums(rate, busy):  # noqa: B007 - only the last is needed
        pass
    head = fmpq(top, bottom)
    last, line, line_first, line_second = _line_sums(load / servers, cutoff + 1 - busy)

    total = head + line
    head_first = load * (head - 1)
    head_second = (load + 1) * head_first - load * busy
    mean = (head_first + busy * line + line_first) / total
    square = (head_second + busy**2 * line + 2 * busy * line_first + line_second) / total
    throughput = load * (1 - last / total)
    found = (last / total, throughput, mean, square - mean**2, mean / throughput)
    return Measures(*(Fraction(int(each.p), int(each.q)) for each in found))


def erlang_sums(rate: Fraction | int, servers: int) -> Iterator[tuple[fmpz, fmpz]]:
    """One over Erlang's loss probability for 1, 2, ... servers, as an unreduced fraction.

    >>> [(int(top), int(bottom)) for top, bottom in erlang_sums(2, 2)]
    [(3, 2), (10, 4)]
    """
    top = bottom = fmpz(1)
    for busy in range(1, servers + 1):
        bottom *= rate.numerator
        top = bottom + top * (busy * rate.denominator)
        yield top, bottom


def _line_sums(ratio: fmpq, n: int) -> tuple[fmpq, fmpq, fmpq, fmpq]:
    """With ρ the ratio and n the places: ρⁿ, and the sums of ρʲ, jρʲ and j²ρʲ over 1 ≤ j ≤ n."""
    last = ratio**n
    if ratio == 1:
        return last, fmpq(n), fmpq(n * (n + 1), 2), fmpq(n * (n + 1) * (2 * n + 1), 6)
    beyond = last * ratio
    plain = (ratio - beyond) / (1 - ratio)
    first = (plain - n * beyond) / (1 - ratio)
    return last, plain, first, (2 * first - plain - n**2 * beyond) / (1 - ratio)
