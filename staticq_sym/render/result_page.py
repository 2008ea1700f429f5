"""The page of one result: its statement, its claims and its steps."""

from staticq_sym.api.explanation import Explanation, Link
from staticq_sym.api.report import Outcome
from staticq_sym.paper.notation import THEORY
from staticq_sym.proof.chains import Chain
from staticq_sym.proof.claim import Evidence, Verdict
from staticq_sym.proof.step import Step
from staticq_sym.proof.typeset import displayed, latex, listed
from staticq_sym.render.markdown import display, inline, page, table
from staticq_sym.render.prose import markdown_prose as prose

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
        rows = (claim_row(claim, "../") for claim in explanation.claims)
        blocks += ["## Claims", table(CLAIM_COLUMNS, rows)]
    blocks += ["## Steps", "Each holds for all values of its variables; see the [names](#names)."]
    for link in explanation.links:
        blocks += _step(link)
    if explanation.trusted:
        facts = (
            f"- {_link(step, chain.name)}: {prose(step.basis)}" for step in explanation.trusted
        )
        blocks += ["## Taken on trust", "\n".join(facts)]
    names = (
        (inline(latex(name, THEORY)), f"`{name}`", prose(meaning))
        for name, meaning in explanation.names
    )
    return page(*blocks, "## Names", table(("Symbol", "In text", "Meaning"), names))


def claim_row(claim: Outcome, up: str = "") -> tuple[str, ...]:
    """`up` leads from the page to the folder of the errata."""
    wrong = claim.verdict is not Verdict.REPRODUCED
    return (
        f"`{claim.id}`",
        prose(claim.says),
        (claim.printed or "") if claim.is_number else "",
        prose(claim.computed),
        f"[**{claim.verdict}**]({up}errata.md)" if wrong else claim.verdict,
        claim.evidence + ", with steps" * claim.has_steps,
    )


def _link(step: Step, here: str) -> str:
    if step.chain == here:
        return f"[{step.name}](#{step.name})"
    return f"[{step.id}]({step.chain}.md#{step.name})"


def _step(link: Link) -> list[str]:
    step = link.step
    given = f" If {inline(listed(step.given, THEORY))}:" if step.given else ""
    uses = ", ".join(_link(premise, step.chain) for premise in link.premises)
    return [
        f"### {step.name}",
        prose(step.why) + given,
        display(displayed(step, THEORY)),
        f"<sub>Reason: {prose(step.basis)}{', from ' * bool(uses)}{uses}.</sub>",
    ]
