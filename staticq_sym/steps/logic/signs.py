"""Find a witness for a sign: the same quantity, written in the gaps of known facts.

A witness is built from facts' names, nonnegative numbers and squares by adding, multiplying and
dividing, so its sign can be read off. The search is short on purpose. It factors, shifts each
atom to its lower bound, and cancels the few negative terms that remain against the facts. Where
that is not enough, the step's author says what the gap is.
"""

import heapq
from collections.abc import Iterable, Iterator, Mapping
from operator import ge, sub
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from staticq_sym.steps.logic.algebra import GENERATORS, RING, Algebra, number, power, product, total
from staticq_sym.steps.logic.term import ONE, ZERO, Term, apply, gap

_EFFORT = 24
Powers = tuple[int, ...]


def sign(witness: Term, facts: Mapping[str, Term]) -> str | None:
    """How a witness compares with zero: "=", ">=" or ">"; or None if it is no witness."""
    if witness.head.isdigit():
        return "=" if witness == ZERO else ">"
    if witness.head in facts:
        return facts[witness.head].head.replace("<", ">")
    if witness.head == "^":
        base, exponent = witness.args
        return sign(base, facts) or (None if int(exponent.head) % 2 else ">=")
    if witness.head not in ("+", "*", "/"):
        return None
    found = {sign(argument, facts) for argument in witness.args}
    order = (None, ">", ">=", "=") if witness.head == "+" else ("=", None, ">=", ">")
    return next(each for each in order if each in found)


class _Row(NamedTuple):
    """A polynomial in the shifted atoms, whose sign is known from a witness."""

    polynomial: fmpq_mpoly
    witness: Term
    sign: str


class Signs:
    """The search, for one set of facts."""

    def __init__(self, algebra: Algebra, facts: Mapping[str, Term]) -> None:
        self._algebra, self._facts = algebra, facts
        values = {name: algebra.value(gap(relation)) for name, relation in facts.items()}
        self._values = {name: value for name, value in values.items() if not value.top.is_zero()}
        self._bounds: dict[int, tuple[fmpq, bool, Term]] = {}
        for name, (top, bottom, _) in self._values.items():
            self._note_bound(name, top, bottom)
        self._shift = [
            atom + self._bounds[index][0] if index in self._bounds else atom
            for index, atom in enumerate(GENERATORS)
        ]
        self._rows: list[_Row] = []
        bounds = {part for *_, term in self._bounds.values() for part in (term, *term.args)}
        # Polynomial facts come first, since they give the signs of the others' denominators.
        for name in sorted(self._values, key=lambda name: not self._values[name].bottom.is_one()):
            if Term(name) not in bounds:
                self._note_row(name)

    def find(self, term: Term, needed: str) -> Term | None:
        """A witness that `term` is zero ("="), nonnegative (">=") or positive (">")."""
        top, bottom, _ = self._algebra.value(term)
        if top.is_zero():
            return self._contradiction() if needed == ">" else ZERO
        if (known := self._as_fact(term, needed)) is not None:
            return known
        for flip in (1,) if bottom.is_one() else (1, -1):
            below = self._factored(flip * bottom, True)
            if below is not None:
                above = self._vanishing(flip * top) if needed != ">" else None
                if above is None and needed != "=":
                    above = self._factored(flip * top, needed == ">")
                return above if above is None or below == ONE else apply("/", above, below)
        return None

    def follow(self, hint: Term) -> Term | None:
        """A witness for a hint, which is a sum of products of nonnegative factors."""
        for needed in (">", ">=") if hint.head == "-" else (">",):
            if (known := self._as_fact(hint, needed)) is not None:
                return known
        if hint.head == "^" and int(hint.args[1].head) % 2 == 0:
            base = self.find(hint.args[0], ">")
            return hint if base is None else apply("^", base, hint.args[1])
        if hint.head in ("+", "*", "/"):
            found = [self.follow(argument) for argument in hint.args]
            if found[0] is not None and found[1] is not None:
                return apply(hint.head, found[0], found[1])
        if self._algebra.value(hint).top.is_zero():
            return ZERO
        return self.find(hint, ">") or self.find(hint, ">=")

    def _contradiction(self) -> Term | None:
        """A witness that 0 > 0: a strict fact, and the opposite of its gap."""
        for name in reversed(self._values):
            if self._enough(Term(name), ">"):
                opposite = self.find(apply("-", ZERO, gap(self._facts[name])), ">=")
                if opposite is not None:
                    return apply("+", Term(name), opposite)
        return None

    def _as_fact(self, term: Term, needed: str) -> Term | None:
        """A witness that `term` is a positive multiple of the gap of one fact."""
        top, bottom, _ = self._algebra.value(term)
        for name, value in self._values.items():
            if value.bottom == bottom and self._enough(Term(name), needed):
                scale = top.leading_coefficient() / value.top.leading_coefficient()
                if scale > 0 and value.top * scale == top:
                    return product([number(scale), Term(name)])
        return None

    def _enough(self, witness: Term, needed: str) -> bool:
        found = sign(witness, self._facts)
        return found == needed or (needed == ">=" and found is not None)

    def _note_bound(self, name: str, top: fmpq_mpoly, bottom: fmpq_mpoly) -> None:
        """Keep the best fact of the form `atom >= number` for each atom."""
        degrees, slope = top.degrees(), top.leading_coefficient()
        if sum(degrees) == 1 and bottom.is_one() and slope > 0 and self._facts[name].head != "=":
            index = degrees.index(1)
            least = (GENERATORS[index] - top / slope).coeffs() or [fmpq(0)]
            witness = product([number(1 / slope), Term(name)])
            bound = least[0], sign(witness, self._facts) == ">", witness
            if index not in self._bounds or bound[:2] > self._bounds[index][:2]:
                self._bounds[index] = bound

    def _note_row(self, name: str) -> None:
        top, bottom, _ = self._values[name]
        below = self._factored(bottom, True)
        if below is not None:
            witness = product([Term(name), below])
            self._rows.append(_Row(self._shifted(top), witness, sign(witness, self._facts) or ""))

    def _shifted(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        return polynomial.compose(*self._shift)

    def _vanishing(self, polynomial: fmpq_mpoly) -> Term | None:
        """A witness that a polynomial is a combination of the equations that are not rewrites."""
        pieces = []
        for name, (top, bottom, _) in self._values.items():
            if self._facts[name].head == "=":
                multiple, polynomial = divmod(polynomial, top)
                if not multiple.is_zero():
                    pieces.append(product([Term(name), self._algebra.term(multiple * bottom)]))
        return total(pieces) if polynomial.is_zero() else None

    def _factored(self, polynomial: fmpq_mpoly, strict: bool) -> Term | None:
        """A witness for a polynomial: as it stands, factor by factor, or by a search."""
        if polynomial.is_one():
            return ONE
        plain = self._search(polynomial, strict, effort=1)
        if plain is not None:
            return plain
        scale, factors = polynomial.factor()
        pieces = []
        for factor, exponent in sorted(factors, key=str) if len(factors) > 1 else factors:
            found = self._search(factor, strict)
            if found is None and (found := self._search(-factor, strict)) is not None:
                scale *= (-1) ** exponent
            if found is None and not strict and exponent % 2 == 0:
                found = self._algebra.term(factor)
            if found is None:
                break
            pieces.append(power(found, exponent))
        else:
            if scale > 0:
                return product([number(scale), *pieces])
        return self._search(polynomial, strict) if len(factors) > 1 else None

    def _search(self, polynomial: fmpq_mpoly, strict: bool, effort: int = _EFFORT) -> Term | None:
        """Best first: the remainder with the fewest terms of the wrong sign is tried next."""
        start = self._shifted(polynomial)
        queue: list[tuple[int, int, fmpq_mpoly, tuple[Term, ...]]] = [(0, 0, start, ())]
        seen = {str(start)}
        for _ in range(effort):
            if not queue:
                break
            *_, rest, taken = heapq.heappop(queue)
            wrong = self._wrong(rest.terms())
            if not wrong:
                witness = total([*taken, *(self._monomial(*term) for term in rest.terms())])
                if not strict or sign(witness, self._facts) == ">":
                    return witness
            for row, powers, scale in self._moves(wrong) if effort > 1 else ():
                after = rest - row.polynomial * RING.term(scale, powers)
                if (key := str(after)) not in seen:
                    seen.add(key)
                    piece = product([self._monomial(powers, scale), row.witness])
                    cost = 2 * len(self._wrong(after.terms())) + len(taken)
                    heapq.heappush(queue, (cost, len(seen), after, (*taken, piece)))
        return None

    def _moves(self, wrong: list[tuple[Powers, fmpq]]) -> Iterator[tuple[_Row, Powers, fmpq]]:
        """Multiples of facts that cancel the first wrong term, or else that add strictness."""
        for row in self._rows:
            if not wrong:
                if row.sign != "=":
                    yield row, (0,) * len(GENERATORS), fmpq(1)
                continue
            target, coefficient = wrong[0]
            for powers, own in row.polynomial.terms():
                if all(map(ge, target, powers)):
                    rest = tuple(map(sub, target, powers))
                    if row.sign == "=" or not self._wrong([(rest, coefficient / own)]):
                        yield row, rest, coefficient / own

    def _wrong(self, terms: Iterable[tuple[Powers, fmpq]]) -> list[tuple[Powers, fmpq]]:
        """The terms that are not plainly nonnegative."""
        free = [index for index in range(len(self._algebra.atoms)) if index not in self._bounds]
        return [
            (powers, coefficient)
            for powers, coefficient in terms
            if not coefficient > 0 or any(powers[index] % 2 for index in free)
        ]

    def _monomial(self, powers: Powers, coefficient: fmpq) -> Term:
        """A term of a shifted polynomial, in which a bounded atom stands for its bound's gap."""
        factors = [
            power(
                self._bounds[index][2] if index in self._bounds else self._algebra.atoms[index], n
            )
            for index, n in enumerate(powers)
            if n
        ]
        size = number(abs(coefficient))
        return product([size if coefficient > 0 else apply("-", ZERO, size), *factors])
