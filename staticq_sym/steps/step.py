"""A step of a proof, and the names that its formulas use."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from staticq_sym.steps.term import Term, parse


@dataclass(frozen=True)
class Symbol:
    """A name in formulas. A variable ranges over its `domain`; a fixed name is one unknown.

    A function's `meaning` speaks of the arguments in `call`.
    In `latex`, `#1` stands for the first argument, and `@1` for the same in brackets if needed.
    """

    role: str
    sort: str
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
    """The reason of a step that no machine checks. `source` names a cited fact."""

    kind: str
    source: str = ""


@dataclass(frozen=True)
class Proof:
    """Lines to follow, and then two branches or none. `docs/formats.md` describes them."""

    lines: tuple[Mapping[str, Any], ...]
    split: str
    induction: str
    branches: tuple["Proof", ...]

    def all_lines(self) -> list[Mapping[str, Any]]:
        return [*self.lines, *(line for branch in self.branches for line in branch.all_lines())]


@dataclass(frozen=True, repr=False)
class Step:
    """For all values of its variables, if the relations `given` hold, then so do the `claims`.

    Attributes
    ----------
    id : str
        ``<chain>/<name>``.
    kind : str
        ``identity``, ``sign``, ``enclosure`` or ``induction`` if a machine checks the step, and
        ``definition``, ``cited`` or ``words`` if it is assumed.
    given, claims : tuple
        Relations, which print as text. The domains of the variables are left out of `given`.
    why : str
        The reason, in a sentence.
    reason : Proof or Assumed
        What the certificate holds.
    """

    id: str
    kind: str
    given: tuple[Term, ...]
    claims: tuple[Term, ...]
    why: str
    reason: Proof | Assumed = field(compare=False)

    @property
    def chain(self) -> str:
        return self.id.partition("/")[0]

    @property
    def name(self) -> str:
        return self.id.partition("/")[2]

    @property
    def statement(self) -> str:
        """As text: ``given, given => claim, claim``."""
        sides = (", ".join(map(str, side)) for side in (self.given, self.claims) if side)
        return " => ".join(sides)

    @property
    def basis(self) -> str:
        """The kind, with the source of a cited fact."""
        cited = isinstance(self.reason, Assumed) and self.reason.source
        return f"{self.kind}: {cited}" if cited else self.kind

    @property
    def uses(self) -> tuple[str, ...]:
        """The ids of the other steps that its proof uses."""
        lines = self.reason.all_lines() if isinstance(self.reason, Proof) else []
        used = dict.fromkeys(line["use"] for line in lines if "use" in line)
        return tuple(name for name in used if name != self.id)

    def at(self, **values: str | int) -> "Use":
        """This step with terms for some variables; the others keep their names."""
        return Use(self, {name: parse(str(value)) for name, value in values.items()})

    def __repr__(self) -> str:
        return f"Step({self.id!r}, {self.statement!r})"


@dataclass(frozen=True)
class Use:
    """A step, with terms put for some of its variables."""

    step: Step
    values: Mapping[str, Term]
