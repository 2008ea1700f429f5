"""The appendix to a proof page: the listing of one chain of steps."""

from collections.abc import Sequence

from staticq_sym.api.explanation import Explanation, Link
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.render.markdown import display, inline, page, table
from staticq_sym.render.pages import Page
from staticq_sym.steps.index import Chain
from staticq_sym.steps.typeset import displayed, latex, listed


def steps_page(chain: Chain, explanation: Explanation, pages: Sequence[Page]) -> str:
    proofs = (f"[{p.label}](../results/{p.name}.md)" for p in pages if chain.name in p.chains)
    names = (
        (inline(latex(name)), f"`{name}`", prose(meaning)) for name, meaning in explanation.names
    )
    blocks = [
        f"# Steps: {chain.title}",
        "This lists what `verify` and [check.py](../check.py) recheck, from the "
        f"[certificate](../certificates/{chain.name}.json). "
        f"For a proof written to be read, see {' and '.join(proofs)}.",
        prose(chain.statement),
        "## Names",
        table(("Symbol", "In text", "Meaning"), names),
        "## Steps",
        "Each holds for all values of its variables.",
    ]
    for link in explanation.links:
        blocks += _step(link)
    if explanation.trusted:
        facts = (
            f"- {_link(step.id, chain.name)} ({prose(step.basis)})" for step in explanation.trusted
        )
        blocks += ["## Taken on trust", "\n".join(facts)]
    return page(*blocks)


def _link(step: str, here: str) -> str:
    chain, _, name = step.partition("/")
    return f"[{name}](#{name})" if chain == here else f"[{step}]({chain}.md#{name})"


def _step(link: Link) -> list[str]:
    step = link.step
    given = f" If {inline(listed(step.given))}:" if step.given else ""
    uses = ", ".join(_link(premise.id, step.chain) for premise in link.premises)
    return [
        f"### {step.name}",
        prose(step.why) + given,
        display(displayed(step)),
        f"<sub>Reason: {prose(step.basis)}{', from ' * bool(uses)}{uses}.</sub>",
    ]
