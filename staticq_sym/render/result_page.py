"""The page of one result: its statement, its claims and its steps."""

from staticq_sym.api.explanation import Explanation, Link
from staticq_sym.api.report import Outcome
from staticq_sym.render.markdown import display, inline, page, table
from staticq_sym.render.prose import markdown_prose as prose
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.typeset import displayed, latex, listed
from staticq_sym.steps.notation import THEORY
from staticq_sym.verdicts.claim import Evidence, Verdict

CLAIM_COLUMNS = ("Claim", "Says", "Printed", "Found", "Verdict", "Evidence")


def result_page(chain: Chain, status: Evidence | None, explanation: Explanation) -> str:
    module = chain.module.replace(".", "/") + ".py"
    blocks = [
        f"# {chain.title}",
        prose(chain.statement),
        f"Status: **{status or 'assumed'}**. [Module](../../{module}) · "
        f"[Certificate](../certificates/{chain.name}.json) · [Index](../README.md)",
    ]
    if explanation.claims:
        rows = (claim_row(claim, chain.name) for claim in explanation.claims)
        blocks += ["## Claims", table(CLAIM_COLUMNS, rows)]
    blocks += ["## Steps", "Each holds for all values of its variables; see the [names](#names)."]
    for link in explanation.links:
        blocks += _step(link)
    if explanation.trusted:
        facts = (
            f"- {_link(step.id, chain.name)} ({prose(step.basis)})" for step in explanation.trusted
        )
        blocks += ["## Taken on trust", "\n".join(facts)]
    names = (
        (inline(latex(name, THEORY)), f"`{name}`", prose(meaning))
        for name, meaning in explanation.names
    )
    return page(*blocks, "## Names", table(("Symbol", "In text", "Meaning"), names))


def claim_row(claim: Outcome, here: str = "") -> tuple[str, ...]:
    """`here` is the chain whose page this is for; without one, the page is beside the index."""
    up, steps = "../" * bool(here), ", ".join(_link(step, here) for step in claim.steps)
    wrong = claim.verdict is not Verdict.REPRODUCED
    return (
        f"`{claim.id}`",
        prose(claim.says),
        (claim.printed or "") if claim.is_number else "",
        prose(claim.computed),
        f"[**{claim.verdict}**]({up}errata.md)" if wrong else claim.verdict,
        f"{claim.evidence}, by {steps}" if steps else claim.evidence,
    )


def _link(step: str, here: str) -> str:
    chain, _, name = step.partition("/")
    if chain == here:
        return f"[{name}](#{name})"
    return f"[{step}]({'' if here else 'results/'}{chain}.md#{name})"


def _step(link: Link) -> list[str]:
    step = link.step
    given = f" If {inline(listed(step.given, THEORY))}:" if step.given else ""
    uses = ", ".join(_link(premise.id, step.chain) for premise in link.premises)
    return [
        f"### {step.name}",
        prose(step.why) + given,
        display(displayed(step, THEORY)),
        f"<sub>Reason: {prose(step.basis)}{', from ' * bool(uses)}{uses}.</sub>",
    ]
