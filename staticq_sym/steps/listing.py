"""Steps as blocks of a document, the same for a terminal, Jupyter, LaTeX and their page."""

from collections.abc import Callable, Iterable

from staticq_sym.core.document import Block, Formula, Heading, Reference, Words
from staticq_sym.core.prose import readable
from staticq_sym.steps.step import Step
from staticq_sym.steps.term import Term
from staticq_sym.steps.typeset import displayed, latex, listed


def step_blocks(step: Step, refer: Callable[[str], Reference] = Reference) -> list[Block]:
    """`refer` says how to name a step, given its id."""
    given = Formula(readable(", ".join(map(str, step.given))), listed(step.given))
    uses = [part for name in step.uses for part in (", ", refer(name))][1:]
    return [
        Heading(refer(step.id).text, level=2),
        Words((readable(step.why), *((" If ", given, ":") if step.given else ()))),
        Formula("\n".join(map(readable, step.claims)), displayed(step)),
        Words((step.basis, ", from " * bool(uses), *uses, "."), "Reason"),
    ]


def name_blocks(names: Iterable[tuple[Term, str]]) -> list[Block]:
    return [Words((Formula(str(name), latex(name)), f": {meaning}.")) for name, meaning in names]
