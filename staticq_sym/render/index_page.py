"""The index of `proofs/`, and the list of every claim."""

from collections.abc import Sequence
from itertools import groupby

from staticq_sym.api.report import Report
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.render.claim_list import WORDS, claim_blocks
from staticq_sym.render.markdown import page, table
from staticq_sym.render.pages import Page, overview
from staticq_sym.render.summary import counts
from staticq_sym.steps.index import CHAINS
from staticq_sym.verdicts.claim import Verdict


def index_page(pages: Sequence[Page]) -> str:
    columns = ("Result", "Says", "Evidence")
    return overview(
        "index",
        theirs=table(columns, (_row(each) for each in pages if not each.is_ours)),
        ours=table(columns, (_row(each) for each in pages if each.is_ours)),
        words=table(("Word", "Meaning"), WORDS),
        chains=", ".join(f"[{chain.title}](steps/{name}.md)" for name, chain in CHAINS.items()),
    )


def claims_page(report: Report) -> str:
    blocks = [
        "# Every claim",
        f"{' '.join(counts(report))} The table cells are on [their own page](tables.md), and the "
        "[index](README.md#how-to-read-a-verdict) explains the verdicts.",
    ]
    for where, claims in groupby(report, lambda claim: claim.where):
        if not where.startswith("Table"):
            blocks += [f"## {where}", *claim_blocks(claims)]
    return page(*blocks)


def _row(result: Page) -> tuple[object, ...]:
    evidence = ", ".join(dict.fromkeys(claim.evidence for claim in result.claims))
    corrected = any(claim.verdict is Verdict.ERRATUM for claim in result.claims)
    return (
        f"[{result.label}](results/{result.name}.md)",
        prose(result.summary),
        evidence + "; with [errata](errata.md)" * corrected,
    )
