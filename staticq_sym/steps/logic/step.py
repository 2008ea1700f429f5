"""How a proof is written: steps, each with a statement, a reason and the steps it rests on.

A statement reads `given, given => claim, claim`, and holds for all values of its variables.

>>> square = Step("demo/square", "x >= 1 => x^2 >= x", "Factor.", by(gap="x*(x - 1)"))
>>> square.kind, [str(claim) for claim in square.claims]
('sign', ['x^2 >= x'])
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from staticq_sym.steps.logic.term import Term, parse, parse_all, parts


@dataclass(frozen=True)
class Symbol:
    """A name in formulas. A variable ranges over its `domain`; a fixed name is one unknown.

    A function's `meaning` speaks of the arguments in `call`.
    In `latex`, `#1` stands for the first argument, and `@1` for the same in brackets if needed.
    """

    role: Literal["variable", "fixed", "function"]
    sort: Literal["integer", "real"]
    latex: str
    meaning: str
    domain: str = ""
    call: str = ""

    @property
    def described(self) -> str:
        whole = ", whole" if self.role == "variable" and self.sort == "integer" else ""
        return f"{self.meaning} ({self.domain}{whole})" if self.domain else self.meaning


@dataclass(frozen=True)
class Assumed:
    """The reason of a step that no machine checks."""

    kind: Literal["definition", "cited", "words"]
    source: str = ""


@dataclass(frozen=True)
class Use:
    """A step, with terms put for some of its variables."""

    step: "Step"
    values: Mapping[str, Term]


@dataclass(frozen=True)
class Have:
    """A relation to show on the way. `gap` is a plainly nonnegative part of its gap."""

    relation: str
    gap: str = ""


@dataclass(frozen=True)
class Previous:
    """The induction hypothesis."""


@dataclass(frozen=True)
class Proof:
    """Lines to follow in order, and then the claims, a contradiction, or two branches."""

    lines: tuple["Line", ...] = ()
    gap: str = ""
    absurd: bool = False
    split: str = ""
    induction: str = ""
    branches: tuple["Proof", ...] = ()

    def all_lines(self) -> Iterator["Line"]:
        yield from self.lines
        for branch in self.branches:
            yield from branch.all_lines()


@dataclass(frozen=True, eq=False, repr=False)
class Step:
    """`id` is `<chain>/<name>`, and `why` gives the reason in a sentence."""

    id: str
    statement: str
    why: str
    reason: Proof | Assumed

    @property
    def chain(self) -> str:
        return self.id.partition("/")[0]

    @property
    def name(self) -> str:
        return self.id.partition("/")[2]

    @cached_property
    def given(self) -> tuple[Term, ...]:
        return parse_all(self.statement.rpartition("=>")[0])

    @cached_property
    def claims(self) -> tuple[Term, ...]:
        return parse_all(self.statement.rpartition("=>")[2])

    @property
    def kind(self) -> str:
        if isinstance(self.reason, Assumed):
            return self.reason.kind
        if self.reason.induction:
            return "induction"
        if all(claim.head == "=" for claim in self.claims):
            return "identity"
        numeric = any(part.head.isdigit() and len(part.head) > 3 for part in parts(*self.claims))
        return "enclosure" if numeric else "sign"

    @property
    def basis(self) -> str:
        """The kind, with the source of a cited fact."""
        cited = isinstance(self.reason, Assumed) and self.reason.source
        return f"{self.kind}: {cited}" if cited else self.kind

    def at(self, **values: str | int) -> Use:
        """This step with terms for some variables; the others keep their names."""
        return Use(self, {name: parse(str(value)) for name, value in values.items()})

    def __repr__(self) -> str:
        return f"Step({self.id!r}, {self.statement!r})"


#: A bare step is used at every call of the function that its last claim starts with.
Line = Step | Use | Have | Previous
DEFINITION = Assumed("definition")
IN_WORDS = Assumed("words")
PREVIOUS = Previous()


@dataclass(frozen=True)
class Theory:
    """The names that formulas may use, and the steps that every proof may rely on."""

    symbols: Mapping[str, Symbol]
    ambient: tuple[Step, ...] = ()

    def variables(self, terms: Iterable[Term]) -> list[str]:
        names = dict.fromkeys(part.head for part in parts(*terms) if part.is_atom)
        return [name for name in names if self.symbols[name].role == "variable"]

    def given(self, step: Step) -> tuple[Term, ...]:
        """The domains of a step's variables, and then its own givens."""
        names = self.variables(step.given + step.claims)
        domains = (relation for name in names for relation in parse_all(self.symbols[name].domain))
        return tuple(dict.fromkeys((*domains, *step.given)))

    def is_integer(self, term: Term) -> bool:
        if term.is_atom:
            return self.symbols[term.head].sort == "integer"
        return term.head != "/" and all(map(self.is_integer, term.args))


def cited(source: str) -> Assumed:
    """A classical fact, used without proof."""
    return Assumed("cited", source)


def by(*lines: Line, gap: str = "") -> Proof:
    """The claims follow from these lines. `gap` is a plainly nonnegative part of the last gap."""
    return Proof(lines, gap)


def absurd(*lines: Line, gap: str = "") -> Proof:
    """This case cannot arise: the lines give 0 > 0."""
    return Proof(lines, gap, absurd=True)


def cases(split: str, holds: Proof, fails: Proof, first: Iterable[Line] = ()) -> Proof:
    """After the lines `first`, fork on an inequality, written with `<=` or `<`."""
    return Proof(tuple(first), split=split, branches=(holds, fails))


def induction(start: str, base: Proof, step: Proof) -> Proof:
    """Induction from a given such as `n >= 0`. `step` may use `PREVIOUS`, the case n - 1."""
    return Proof(induction=start, branches=(base, step))
