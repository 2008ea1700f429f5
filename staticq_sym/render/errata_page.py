"""The errata, in a form fit to send to the authors."""

from itertools import groupby

from staticq_sym.api.claim_blocks import finding
from staticq_sym.api.report import Erratum, Report
from staticq_sym.core.document import Block, Heading, Table, Words, markdown
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.paper.slips import SLIPS
from staticq_sym.render.markdown import page, table
from staticq_sym.verdicts.claim import Verdict

_OPENING = (
    "These notes concern *Static Pricing Guarantees for Queueing Systems*, by Jacob Bergquist and "
    "Adam N. Elmachtoub. With the corrections and the slips below put right, every lemma and "
    "theorem holds, and is [proved](README.md), in Coq too. The worst errors come first.",
    "We checked the preprint (arXiv:2305.09168), converted to text. We have not seen the body of "
    "the journal version (*Stochastic Systems* 16(1), doi:10.1287/stsy.2023.0057), which may "
    "already put these right. Items marked † may come from the conversion and not from the "
    "authors. `staticq show ID` repeats any check.",
)
_SAMPLED = (
    "These cells lie outside what sampling explains, by the rules under [our tables](tables.md). "
    "The paper's seed and solver are unknown to us, so we report them and do not call them errors."
    " Our readings came after we saw the data, and are not verdicts. No theorem rests on a cell."
)
_COLUMNS = ("Cell", "Printed", "Ours", "The printed number is")


def errata_page(report: Report) -> str:
    blocks: list[Block] = [*_OPENING]
    numbered = enumerate(report.errata, 1)
    for harm, pairs in groupby(numbered, lambda pair: pair[1].fault.harm):
        blocks += [Heading(harm), *(block for pair in pairs for block in _erratum(*pair))]
    blocks += [Heading("Table cells that differ"), _SAMPLED]
    cells = sorted((c for c in report if c.verdict is Verdict.DIFFERS), key=lambda c: c.effect)
    for effect, alike in groupby(cells, lambda cell: cell.effect):
        rows = [(f"`{c.id}`", c.printed or "", c.computed, prose(c.detail)) for c in alike]
        blocks += [Words((effect,)), Table(_COLUMNS, rows)]
    errata = markdown("Errata", blocks, github=True).rstrip()
    return page(errata, "## Slips of notation and wording", table(("Where", "Slip"), SLIPS))


def _erratum(number: int, erratum: Erratum) -> list[Block]:
    return [
        Heading(f"{number}. {erratum.where}: {prose(erratum.fault.heading)}", level=2),
        *finding(erratum.claims[0]),
        Words((erratum.claims[0].effect,), "Effect"),
        f"<sub>{', '.join(f'`{claim.id}`' for claim in erratum.claims)}</sub>",
    ]
