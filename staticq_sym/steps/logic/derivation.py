"""Check one step, and write out its proof in full for the certificate.

The lines that come out are those that `proofs/check.py` describes and replays. Lines that
turn out not to be needed are dropped, so a step rests only on what it uses.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from typing import Any

from staticq_sym.steps.logic.algebra import Algebra, Unproved, total
from staticq_sym.steps.logic.signs import Signs, sign
from staticq_sym.steps.logic.step import Have, Line, Previous, Proof, Step, Theory, Use
from staticq_sym.steps.logic.term import ONE, ZERO, Term, apply, gap, parse, parts, substitute

_ABSURD = apply(">", ZERO, ZERO)
Json = dict[str, Any]


@dataclass(frozen=True)
class Derivation:
    """A step's proof as it stands in a certificate, and the steps that it rests on."""

    proof: Json
    premises: tuple[Step, ...]


def derive(step: Step, theory: Theory) -> Derivation:
    """Check that a step follows from its reason. Raises `Unproved` if it does not."""
    if not isinstance(step.reason, Proof):
        return Derivation({}, ())
    branch = _Branch(step, theory)
    try:
        for relation in theory.given(step):
            branch.assume(relation)
        for ambient in theory.ambient:
            branch.use(ambient, {})
        proof, _, premises = branch.follow(step.reason)
    except Unproved as error:
        raise Unproved(f"{step.id}: {error}") from None
    return Derivation(proof, tuple(dict.fromkeys(each for each in premises if each is not step)))


def _has_call(term: Term) -> bool:
    return any(part.is_atom and part.args for part in parts(term))


@dataclass(frozen=True)
class _Written:
    line: Json
    needs: frozenset[str]
    premise: Step | None = None


class _Branch:
    """The facts known on one branch of a proof, and the lines that gave them."""

    def __init__(self, step: Step, theory: Theory) -> None:
        self.step, self.theory = step, theory
        self.algebra = Algebra()
        self.facts: dict[str, Term] = {}
        self.names: dict[Term, str] = {}
        self.rules: set[str] = set()  # equations that rewrite, and so have no gap to offer
        self.shown: set[str] = set()  # side conditions, which add nothing to a search
        self.written: list[_Written] = []
        self.earlier: dict[str, Term] | None = None

    def assume(self, relation: Term) -> str:
        name = f"h{len(self.facts)}"
        self.facts[name] = relation
        self.names.setdefault(relation, name)
        if relation.head == "=" and self.algebra.rewrite(name, relation):
            self.rules.add(name)
        return name

    def follow(self, proof: Proof) -> tuple[Json, set[str], list[Step]]:
        """The proof written out, the earlier facts that it needs, and its premises."""
        for line in proof.lines:
            self._line(line, proof)
        if proof.branches:
            ending, needs, later = self._fork(proof)
        else:
            *others, last = [_ABSURD] if proof.absurd else self.step.claims
            needs = {self.show(claim) for claim in others} | {self.show(last, proof.gap)}
            ending, later = {}, []
        kept: list[_Written] = []
        for written in reversed(self.written):
            if needs.intersection(written.line["as"]):
                kept.insert(0, written)
                needs = needs.difference(written.line["as"]) | written.needs
        premises = [written.premise for written in kept if written.premise]
        return {"lines": [written.line for written in kept], **ending}, needs, premises + later

    def use(self, step: Step, values: Mapping[str, Term]) -> None:
        values = {name: value for name, value in values.items() if value != Term(name)}
        for name, value in values.items():
            if self.theory.symbols[name].role != "variable":
                raise Unproved(f"{name} is not a variable")
            if self.theory.is_integer(Term(name)) and not self.theory.is_integer(value):
                raise Unproved(f"{value} is not an integer")
        claims = [substitute(claim, values) for claim in step.claims]
        if all(claim in self.names and self.names[claim] not in self.shown for claim in claims):
            return
        needs = self._divisors(*values.values())
        needs |= {self._side(substitute(given, values)) for given in self.theory.given(step)}
        line = {"use": step.id, "with": {name: str(value) for name, value in values.items()}}
        self._write(line, claims, needs, step)

    def show(self, relation: Term, hint: str = "") -> str:
        """Make `relation` a fact, and return its name."""
        if relation in self.names:
            return self.names[relation]
        halves = [self.names.get(apply(each, *relation.args), "") for each in ("<=", ">=")]
        if relation.head == "=" and all(halves):
            return self._write({"show": str(relation)}, [relation], halves)
        needs = self._divisors(relation)
        witness = self._witness(relation, hint)
        needs |= self._divisors(witness)
        named = {part.head for part in parts(witness)}.intersection(self.facts)
        gaps = {name: gap(self.facts[name]) for name in named}
        rest = self.algebra.value(apply("-", gap(relation), substitute(witness, gaps)))
        needed, found = relation.head.replace("<", ">"), sign(witness, self.facts)
        if not rest.top.is_zero() or found is None or needed not in (found, ">="):
            raise Unproved(f"{witness} is no witness for {relation}")
        rewrites = sorted(rest.rewrites, key=lambda name: int(name[1:]))
        line = {"show": str(relation), "gap": str(witness), "rewrite": rewrites}
        return self._write(line, [relation], needs | named | rest.rewrites)

    def _witness(self, relation: Term, hint: str) -> Term:
        needed, rest, part = relation.head.replace("<", ">"), gap(relation), ZERO
        usable = self._usable()
        if not hint and not _has_call(relation):
            # Most side conditions are about indices, and the facts about indices settle them.
            plain = {name: fact for name, fact in usable.items() if not _has_call(fact)}
            if (quick := Signs(self.algebra, plain).find(rest, needed)) is not None:
                return quick
        signs = Signs(self.algebra, usable)
        if hint:
            followed = signs.follow(parse(hint))
            if followed is None:
                raise Unproved(f"cannot see that {hint} >= 0")
            part, rest = followed, apply("-", rest, parse(hint))
            needed = ">=" if sign(part, self.facts) == ">" else needed
        remainder = signs.find(rest, needed)
        if remainder is None:
            raise Unproved(f"cannot show {relation}")
        return total([part, remainder])

    def _usable(self) -> dict[str, Term]:
        hidden = self.rules | self.shown
        return {name: fact for name, fact in self.facts.items() if name not in hidden}

    def _side(self, relation: Term) -> str:
        if relation not in self.names:
            self.shown.add(self.show(relation))
        return self.names[relation]

    def _divisors(self, *terms: Term) -> set[str]:
        """Show that every divisor is positive."""
        divisors = [part.args[1] for part in parts(*terms) if part.head == "/"]
        unsure = (divisor for divisor in divisors if sign(divisor, self.facts) != ">")
        return {self._side(apply(">", divisor, ZERO)) for divisor in unsure}

    def _write(
        self, line: Json, new: list[Term], needs: Iterable[str], premise: Step | None = None
    ) -> str:
        names = [self.assume(relation) for relation in new]
        self.written.append(_Written({**line, "as": names}, frozenset(needs), premise))
        return names[0]

    def _line(self, line: Line, proof: Proof) -> None:
        match line:
            case Have(relation, hint):
                self.shown.discard(self.show(parse(relation), hint))
            case Use(step, values):
                self.use(step, values)
            case Previous():
                if self.earlier is None:
                    raise Unproved("there is no induction hypothesis here")
                self.use(self.step, self.earlier)
            case Step():
                for values in self._matches(line, proof):
                    with suppress(Unproved):  # Where its givens fail, the step does not apply.
                        self.use(line, values)

    def _matches(self, step: Step, proof: Proof) -> list[dict[str, Term]]:
        """Values that fit the first call in a step's last claim to each call in sight."""
        calls = (part for part in parts(step.claims[-1]) if part.is_atom)
        pattern = next((call for call in calls if any(map(self._is_variable, call.args))), None)
        if pattern is None:
            return [{}]
        haves = [parse(line.relation) for line in proof.lines if isinstance(line, Have)]
        hints = [parse(proof.gap)] if proof.gap else []
        sight = parts(*self.step.claims, *self.facts.values(), *haves, *hints)
        matches = []
        for call in dict.fromkeys(part for part in sight if part.head == pattern.head):
            pairs = zip(pattern.args, call.args, strict=True)
            values = {own.head: other for own, other in pairs if self._is_variable(own)}
            matches.append(values)
        return matches

    def _is_variable(self, term: Term) -> bool:
        return term.is_atom and self.theory.symbols[term.head].role == "variable"

    def _fork(self, proof: Proof) -> tuple[Json, set[str], list[Step]]:
        relation = parse(proof.split or proof.induction)
        left, right = relation.args
        beyond = apply(">=", left, apply("+", right, ONE))
        whole = self.theory.is_integer(left) and self.theory.is_integer(right)
        earlier = self.earlier
        if proof.split:
            if relation.head not in ("<", "<="):
                raise Unproved(f"write the split {relation} with < or <=")
            other = beyond if whole else apply(">", left, right)
            cases = relation, apply(">=", left, right) if relation.head == "<" else other
            ending: Json = {"split": str(relation)}
        else:
            # Two inductions in one step could each lean on the other for ever.
            sound = proof is self.step.reason and whole and self._is_variable(left)
            sound = sound and left not in parts(right)
            if not sound or relation.head != ">=" or relation not in self.theory.given(self.step):
                raise Unproved(f"{relation} cannot start an induction")
            cases = apply("=", left, right), beyond
            earlier = {left.head: apply("-", left, ONE)}
            ending = {"induction": left.head, "start": str(right)}
        needs, premises = self._divisors(relation), []
        ending |= {"as": f"h{len(self.facts)}", "branches": []}
        for case, own, previous in zip(cases, proof.branches, (self.earlier, earlier), strict=True):
            branch = self._child(previous)
            name = branch.assume(case)
            written, needed, rests_on = branch.follow(own)
            ending["branches"].append(written)
            needs |= needed - {name}
            premises += rests_on
        return ending, needs, premises

    def _child(self, earlier: dict[str, Term] | None) -> "_Branch":
        child = copy(self)
        child.algebra, child.earlier, child.written = self.algebra.copy(), earlier, []
        child.facts, child.names = self.facts.copy(), self.names.copy()
        child.rules, child.shown = self.rules.copy(), self.shown.copy()
        return child
