"""Expand terms into reduced rational functions of their atoms, rewriting by known equations."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from staticq_sym.steps.logic.term import ONE, ZERO, Term, apply

_MAX_ATOMS = 32
RING = fmpq_mpoly_ctx.get(("a", _MAX_ATOMS), "deglex")
GENERATORS = RING.gens()
_UNIT = RING.constant(1)


class Unproved(ArithmeticError):
    """A step does not follow from its reason."""


class Quotient(NamedTuple):
    """`top/bottom` in lowest terms, with the names of the equations used to reach it."""

    top: fmpq_mpoly
    bottom: fmpq_mpoly = _UNIT
    rewrites: frozenset[str] = frozenset()


class Algebra:
    """The atoms met so far, and the equations that replace some of them."""

    def __init__(self) -> None:
        self.atoms: list[Term] = []
        self._numbers: dict[tuple[str, ...], int] = {}
        self._rules: dict[tuple[str, ...], tuple[Term, frozenset[str]]] = {}
        self._known: dict[Term, Quotient] = {}

    def copy(self) -> "Algebra":
        other = Algebra()
        other.atoms, other._numbers = self.atoms.copy(), self._numbers.copy()
        other._rules = self._rules.copy()
        return other

    def rewrite(self, name: str, equation: Term) -> bool:
        """From now on replace the left side by the right, if it is an atom with no rule yet."""
        left, right = equation.args
        if not left.is_atom:
            return False
        key, rewrites = self._key(left)
        if key in self._rules or self._reaches(right, key, set()):
            return False
        self._rules[key] = right, rewrites | {name}
        if key in self._numbers:
            self._known.clear()
        return True

    def value(self, term: Term) -> Quotient:
        if term not in self._known:
            self._known[term] = self._expand(term)
        return self._known[term]

    def term(self, polynomial: fmpq_mpoly) -> Term:
        """A polynomial, written in its atoms."""
        total = ZERO
        for powers, coefficient in polynomial.terms():
            factors = (power(self.atoms[atom], n) for atom, n in enumerate(powers) if n)
            monomial = product([number(abs(coefficient)), *factors])
            operator = "+" if coefficient > 0 else "-"
            total = (
                monomial if (total, operator) == (ZERO, "+") else apply(operator, total, monomial)
            )
        return total

    def _key(self, atom: Term) -> tuple[tuple[str, ...], frozenset[str]]:
        values = [self.value(argument) for argument in atom.args]
        key = (atom.head, *(f"{value.top}/{value.bottom}" for value in values))
        return key, frozenset().union(*(value.rewrites for value in values))

    def _reaches(self, term: Term, key: tuple[str, ...], seen: set[Term]) -> bool:
        """Whether expanding `term` would meet the atom `key`, so that a rule for it would loop."""
        if term in seen:
            return False
        seen.add(term)
        own = self._key(term)[0] if term.is_atom else ()
        inner = (*term.args, self._rules[own][0]) if own in self._rules else term.args
        return own == key or any(self._reaches(each, key, seen) for each in inner)

    def _expand(self, term: Term) -> Quotient:
        if term.head.isdigit():
            return Quotient(RING.constant(int(term.head)))
        if term.is_atom:
            return self._atom(term)
        a, b = map(self.value, term.args)
        if term.head == "^":
            exponent = int(term.args[1].head)
            return Quotient(a.top**exponent, a.bottom**exponent, a.rewrites)
        if term.head == "*":
            top, bottom = a.top * b.top, a.bottom * b.bottom
        elif term.head == "/":
            top, bottom = a.top * b.bottom, a.bottom * b.top
        else:
            first, second = a.top * b.bottom, b.top * a.bottom
            top, bottom = (
                first + second if term.head == "+" else first - second,
                a.bottom * b.bottom,
            )
        if bottom.is_zero():
            raise Unproved(f"{term} divides by zero")
        if not bottom.is_one():
            common = top.gcd(bottom) * bottom.leading_coefficient()
            top, bottom = top / common, bottom / common
        return Quotient(top, bottom, a.rewrites | b.rewrites)

    def _atom(self, term: Term) -> Quotient:
        key, rewrites = self._key(term)
        if key in self._rules:
            replacement, names = self._rules[key]
            value = self.value(replacement)
            return value._replace(rewrites=value.rewrites | rewrites | names)
        if key not in self._numbers:
            if len(self.atoms) == _MAX_ATOMS:
                raise Unproved(f"a step may have {_MAX_ATOMS} unknowns; split this one")
            self._numbers[key] = len(self.atoms)
            self.atoms.append(term)
        return Quotient(GENERATORS[self._numbers[key]], _UNIT, rewrites)


def number(value: fmpq) -> Term:
    """A nonnegative rational."""
    top = Term(str(value.p))
    return top if value.q == 1 else apply("/", top, Term(str(value.q)))


def power(base: Term, exponent: int) -> Term:
    return base if exponent == 1 else apply("^", base, Term(str(exponent)))


def product(factors: Iterable[Term]) -> Term:
    kept = [factor for factor in factors if factor != ONE]
    return reduce(lambda a, b: apply("*", a, b), kept) if kept else ONE


def total(terms: Iterable[Term]) -> Term:
    kept = [term for term in terms if term != ZERO]
    return reduce(lambda a, b: apply("+", a, b), kept) if kept else ZERO
