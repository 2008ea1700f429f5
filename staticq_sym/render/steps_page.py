"""The appendix to a proof page: the listing of one chain of steps."""

from collections.abc import Sequence

from staticq_sym.api.explanation import explain
from staticq_sym.core.document import Block, Heading, Reference, Words, markdown
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.render.markdown import inline, page, table
from staticq_sym.render.pages import Page
from staticq_sym.steps.certificates import Certificates
from staticq_sym.steps.index import Chain
from staticq_sym.steps.typeset import latex, step_blocks


def steps_page(chain: Chain, certificates: Certificates, pages: Sequence[Page]) -> str:
    def refer(step: str) -> Reference:
        home, _, name = step.partition("/")
        if home == chain.name:
            return Reference(name, f"#{name}")
        return Reference(step, f"{home}.md#{name}")

    explanation = explain(chain.name, (), list(certificates.chain(chain.name)), certificates)
    proofs = (f"[{p.label}](../results/{p.name}.md)" for p in pages if chain.name in p.chains)
    blocks: list[Block] = [
        "This lists what `verify` and [check.py](../check.py) recheck, from the "
        f"[certificate](../certificates/{chain.name}.json). "
        f"For a proof written to be read, see {' and '.join(proofs)}.",
        Words((chain.statement,)),
        Heading("Steps"),
        "Each holds for all values of its variables. The [names](#names) are listed at the end.",
        *(block for link in explanation.links for block in step_blocks(link.step, refer)),
    ]
    if explanation.trusted:
        blocks.append(Heading("Taken on trust"))
        blocks += (Words((refer(step.id), f" ({step.basis})")) for step in explanation.trusted)
    names = ((inline(latex(x)), f"`{x}`", prose(meaning)) for x, meaning in explanation.names)
    steps = markdown(f"Steps: {chain.title}", blocks, github=True).rstrip()
    return page(steps, "## Names", table(("Symbol", "In text", "Meaning"), names))
