"""Steps as blocks of a document, with their formulas in LaTeX as a mathematician writes them."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

from staticq_sym.core.document import Block, Formula, Heading, Reference, Words
from staticq_sym.core.prose import readable
from staticq_sym.steps.index import SYMBOLS
from staticq_sym.steps.step import Step
from staticq_sym.steps.term import ZERO, Term

_RELATIONS = {"<=": r"\le", ">=": r"\ge", "<": "<", ">": ">", "=": "="}


def step_blocks(step: Step, refer: Callable[[str], Reference] = Reference) -> list[Block]:
    """`refer` says how to name a step, given its id."""
    listed = r",\ ".join(latex(term, inline=True) for term in step.given)
    given = Formula(readable(", ".join(map(str, step.given))), listed)
    uses = [part for name in step.uses for part in (", ", refer(name))][1:]
    return [
        Heading(refer(step.id).text, level=2),
        Words((readable(step.why), *((" If ", given, ":") if step.given else ()))),
        Formula("\n".join(map(readable, step.claims)), _displayed(step)),
        Words((step.basis, ", from " * bool(uses), *uses, "."), "Reason"),
    ]


def name_blocks(names: Iterable[tuple[Term, str]]) -> list[Block]:
    return [Words((Formula(str(name), latex(name)), f": {meaning}.")) for name, meaning in names]


def latex(term: Term, inline: bool = False) -> str:
    """With `inline`, as in a subscript, a quotient is written with a slash."""

    def inner(part: Term, bracketed: bool = False) -> str:
        text = latex(part, inline)
        return _bracket(text) if bracketed else text

    if term.head.isdigit():
        return term.head
    if term.is_atom:
        return _call(term)
    left, right = term.args
    if term.head in _RELATIONS:
        return f"{inner(left)} {_RELATIONS[term.head]} {inner(right)}"
    if term.head in "+-":
        second = inner(right, term.head == "-" and right.binding == 1)
        return f"-{second}" if left == ZERO else f"{inner(left)} {term.head} {second}"
    if term.head == "^":
        stacked = inner(left).startswith((r"\frac", r"\sqrt"))
        return f"{inner(left, left.binding < 4 or stacked)}^{{{right.head}}}"
    if term.head == "*":
        first, second = inner(left, left.binding < 2), inner(right, right.binding < 2)
        return first + (r" \cdot " if second[0].isdigit() else r"\," * left.is_atom + " ") + second
    if left.head.isdigit() and re.fullmatch("100+", right.head):
        return format(Decimal(f"{left.head}e-{len(right.head) - 1}"), "f")
    if inline:
        return f"{inner(left, left.binding < 2)}/{inner(right, right.binding < 3)}"
    return rf"\frac{{{inner(left)}}}{{{inner(right)}}}"


def _displayed(step: Step) -> str:
    """The claims of a step, several to a line while they are short."""
    lines: list[list[Term]] = []
    for claim in step.claims:
        if not lines or sum(len(str(each)) + 6 for each in (*lines[-1], claim)) > 80:
            lines.append([])
        lines[-1].append(claim)
    rows = [r",\qquad ".join(latex(claim) for claim in line) for line in lines]
    if len(rows) == 1:
        return rows[0]
    return "\\begin{gathered}\n" + ", \\\\\n".join(rows) + "\n\\end{gathered}"


def _bracket(text: str) -> str:
    return rf"\left({text}\right)" if r"\frac" in text else f"({text})"


def _call(term: Term) -> str:
    def argument(slot: re.Match[str]) -> str:
        value = term.args[int(slot[2]) - 1]
        text = latex(value, inline=True)
        return _bracket(text) if slot[1] == "@" and value.binding < 4 else text

    return re.sub(r"([#@])(\d)", argument, SYMBOLS[term.head].latex)
