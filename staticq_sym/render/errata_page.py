"""The errata, in a form fit to send to the authors."""

from itertools import groupby

from staticq_sym.api.claim_blocks import finding
from staticq_sym.api.report import Erratum, Report
from staticq_sym.core.document import Block, Heading, Table, Words, markdown
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.render.pages import overview
from staticq_sym.verdicts.claim import Verdict

_COLUMNS = ("Cell", "Printed", "Ours", "The printed number is")


def errata_page(report: Report) -> str:
    errors: list[Block] = []
    for harm, pairs in groupby(enumerate(report.errata, 1), lambda pair: pair[1].fault.harm):
        errors += [Heading(harm), *(block for pair in pairs for block in _erratum(*pair))]
    cells: list[Block] = []
    differing = sorted((c for c in report if c.verdict is Verdict.DIFFERS), key=lambda c: c.effect)
    for effect, alike in groupby(differing, lambda cell: cell.effect):
        rows = [(f"`{c.id}`", c.printed or "", c.computed, prose(c.detail)) for c in alike]
        cells += [Words((effect,)), Table(_COLUMNS, rows)]
    first, second = (markdown("", part, github=True).rstrip() for part in (errors, cells))
    return overview("errata", errors=first, cells=second)


def _erratum(number: int, erratum: Erratum) -> list[Block]:
    return [
        Heading(f"{number}. {erratum.where}: {prose(erratum.fault.heading)}", level=2),
        *finding(erratum.claims[0]),
        Words((erratum.claims[0].effect,), "Effect"),
        f"<sub>{', '.join(f'`{claim.id}`' for claim in erratum.claims)}</sub>",
    ]
