"""Show that an irreducible polynomial cannot be solved in radicals, by factoring it modulo primes.

Its Galois group permutes its d roots transitively. The argument uses three classical facts, for
which see Wielandt, *Finite Permutation Groups*, Section 13, and any text on Galois theory.

- Dedekind: if the polynomial keeps its degree and has no repeated factor modulo a prime, the
  degrees of its factors there are the cycle lengths of some member of the group.
- A transitive group with a cycle of prime length q > d/2 is primitive. The cycle cannot move
  blocks, of which there are at most d/2, and it does not fit inside one. So is any transitive
  group of prime degree.
- Jordan: a primitive group with a cycle of length 2, 3 or a prime q ≤ d − 3 holds every even
  permutation. For d ≥ 5 it is then not solvable, so no root can be written in radicals.

The search can only ever show that a group is this large. When it fails, nothing follows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flint import fmpz, nmod_poly

#: For the full symmetric group, one prime in ten or so is enough by itself.
_PRIMES_BELOW = 5000
LEAST_UNSOLVABLE_DEGREE = 5


@dataclass(frozen=True)
class Splitting:
    """The degrees of the irreducible factors modulo a prime, in rising order."""

    prime: int
    degrees: tuple[int, ...]

    def cycles(self) -> list[int]:
        """The primes q for which a power of this permutation is a single cycle of length q.

        >>> Splitting(7, (2, 3, 4, 5)).cycles()
        [3, 5]
        """
        return [
            length
            for length in self.degrees
            if fmpz(length).is_prime() and sum(each % length == 0 for each in self.degrees) == 1
        ]

    def is_odd(self) -> bool:
        return (sum(self.degrees) - len(self.degrees)) % 2 == 1


@dataclass(frozen=True)
class Unsolvable:
    """Why a Galois group holds every even permutation of the roots.

    `primitive` is a splitting with the length of its long cycle, or None if the degree is prime.
    `jordan` is one with the length of the cycle for Jordan's theorem. `odd` is an odd permutation,
    which makes the group the full symmetric one, or None if none was found.
    """

    degree: int
    primitive: tuple[Splitting, int] | None
    jordan: tuple[Splitting, int]
    odd: Splitting | None


def unsolvable(polynomial: Sequence[int]) -> Unsolvable | None:
    """The argument for an irreducible polynomial, highest power first, or None if none is found.

    >>> unsolvable((1, 0, 0, 0, -1, -1)).jordan
    (Splitting(prime=2, degrees=(2, 3)), 2)
    >>> unsolvable((1, 0, 0, 0, 0, -2)) is None
    True
    """
    degree = len(polynomial) - 1
    if degree < LEAST_UNSOLVABLE_DEGREE:
        return None
    is_primitive = bool(fmpz(degree).is_prime())
    primitive = jordan = odd = None
    for splitting in splittings(polynomial):
        for length in splitting.cycles():
            is_short = length <= max(3, degree - 3)
            if not is_primitive and 2 * length > degree:
                is_primitive, primitive = True, (splitting, length)
                jordan = primitive if is_short else jordan  # One cycle makes a shorter argument.
            if is_short and jordan is None:
                jordan = (splitting, length)
        if odd is None and splitting.is_odd():
            odd = splitting
        if is_primitive and jordan and odd:
            break
    if not (is_primitive and jordan):
        return None
    return Unsolvable(degree, primitive, jordan, jordan[0] if jordan[0].is_odd() else odd)


def splittings(polynomial: Sequence[int]) -> Iterator[Splitting]:
    """How the polynomial splits modulo each small prime to which Dedekind's theorem applies."""
    for prime in range(2, _PRIMES_BELOW):
        if fmpz(prime).is_prime() and polynomial[0] % prime:
            reduced = nmod_poly([each % prime for each in reversed(polynomial)], prime)
            if reduced.gcd(reduced.derivative()).degree() == 0:
                degrees = sorted(factor.degree() for factor, _ in reduced.factor()[1])
                yield Splitting(prime, tuple(degrees))
