"""`show` in a terminal."""

from collections.abc import Iterable

from rich.text import Text

from staticq_sym.api.explanation import Explanation
from staticq_sym.api.report import Outcome
from staticq_sym.core.prose import readable
from staticq_sym.render.console import console, wrapped
from staticq_sym.render.report import STYLES
from staticq_sym.steps.step import Step
from staticq_sym.verdicts.claim import Verdict

_WIDEST = 100


def print_explanation(explanation: Explanation) -> None:
    out = console()
    width = min(out.width, _WIDEST) - 1

    def line(text: str, indent: int = 0, style: str = "") -> None:
        out.print(wrapped(text, width, indent), style=style, soft_wrap=True)

    def heading(title: str) -> None:
        out.print(f"\n{title}\n", style="bold underline")

    def statement(step: Step, label: str) -> None:
        line(label, style="bold")
        if step.given:
            line(f"If {readable(', '.join(map(str, step.given)))}:", 4)
        for claim in step.claims:
            line(readable(claim), 6, "cyan")

    line(explanation.title, style="bold")
    if explanation.statement:
        line(explanation.statement)
    fault, alone = None, len(explanation.claims) == 1
    for claim in explanation.claims:
        repeats, fault = claim.fault and claim.fault == fault, claim.fault
        status = (f"{claim.verdict}, {claim.status}", STYLES[claim.verdict])
        out.print(Text.assemble("\n", (claim.id, "bold"), "  ", status), soft_wrap=True)
        if repeats and claim.correction:
            line("The same error again.", 4)
            continue
        if claim.fault and claim.correction:
            line(f"{claim.fault.heading}.", 4, "bold")
        if alone or not claim.correction:
            line(f"{'The paper says: ' * bool(claim.correction)}{claim.says}", 4)
        for label, text in _facts(claim, alone):
            out.print(f"    {label:<12}{wrapped(text, width, 16).lstrip()}", soft_wrap=True)
    if explanation.formal:
        heading("In Coq (make coq checks these, in the terms of proofs/coq/Model.v)")
    for theorem in explanation.formal:
        line(theorem.says)
        for source in theorem.source.splitlines():
            line(source.strip(), 2 + len(source) - len(source.lstrip()), "cyan")
        out.print()
    numbers = {link.step: str(n) for n, link in enumerate(explanation.links, 1)}
    if explanation.links:
        heading("Steps")
    for link in explanation.links:
        statement(link.step, f"{numbers[link.step]}. {link.step.id} ({link.step.kind})")
        line(readable(link.step.why), 4)
        if link.premises:
            line(f"From {', '.join(numbers.get(p, p.id) for p in link.premises)}.", 4, "dim")
        out.print()
    if explanation.borrowed:
        out.print("From the model and other results\n", style="bold underline")
    for step in explanation.borrowed:
        statement(step, f"{step.id} ({step.kind})")
    if explanation.trusted:
        heading("Taken on trust")
    for step in explanation.trusted:
        statement(step, f"{step.id} ({step.basis})")
        line(readable(step.why), 4)
    if explanation.names:
        heading("Names")
    for name, meaning in explanation.names:
        out.print(f"{wrapped(str(name), width):<17} {wrapped(meaning, width, 18).lstrip()}")


def _facts(claim: Outcome, alone: bool) -> Iterable[tuple[str, str]]:
    """A formula's LaTeX is hard to read in a terminal, so only a claim shown `alone` has it."""
    wrong = claim.verdict is not Verdict.REPRODUCED
    found = "our rerun" if claim.is_number and claim.evidence == "sampled" else "found"
    facts = {
        "printed": claim.printed if alone or claim.is_number else None,
        "derived": claim.derived if alone and claim.derived != claim.printed else None,
        found: None if claim.is_number and claim.value else claim.computed,
        "value": claim.value and claim.value.decimal(claim.value.digits),
        "exactly": claim.value and claim.value.exact,
        "margin" if claim.is_number and claim.value else "because": claim.detail,
        "correction": claim.correction,
        "steps": ", ".join(claim.steps) if alone or not wrong else None,
        "in words": claim.in_words,
        "in Coq": ", ".join(claim.formal),
        "effect": claim.effect if wrong else None,
    }
    return ((label, text) for label, text in facts.items() if text)
