"""The index of `proofs/`, and the list of every claim."""

from collections.abc import Sequence
from itertools import groupby

from staticq_sym.api.report import Report
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.render.claim_list import WORDS, claim_blocks
from staticq_sym.render.markdown import page, table
from staticq_sym.render.pages import Page
from staticq_sym.render.summary import counts
from staticq_sym.steps.index import CHAINS
from staticq_sym.verdicts.claim import Verdict

_FILES = (
    ("[Errata](errata.md)", "what is wrong in the paper, worst first, with corrections"),
    (
        "[Model.v](coq/Model.v) and [Statements.v](coq/Statements.v)",
        "the model and the theorems as Coq checks them, with a [guide](coq/README.md)",
    ),
    ("[Claims](claims.md)", "the verdict on every constant, formula and statement"),
    (
        "[Closed forms](closed-forms.md)",
        "also as [LaTeX](closed-forms.tex), with a [macro for each constant](constants.tex)",
    ),
    ("[Tables 1 and 2](tables.md)", "our rerun beside the paper's; also as [LaTeX](tables.tex)"),
    (
        "Figures [1](figures/figure-1.svg) and [2](figures/figure-2.svg)",
        "drawn from certified values, without sight of the paper's; more in [figures](figures)",
    ),
)
_OURS = "Beyond the paper"
_SECTIONS = {
    "The paper's results": "There are C servers with exponential service, and demand is *regular*: "
    "revenue is concave in the rate of sales. The *optimum* is the most revenue less congestion "
    "that any pricing earns. A *static* policy has one price, and sells while at most γ customers, "
    "its *cutoff*, are in the system. *The paper's price* brings the optimal policy's mean rate.",
    _OURS: "These are not in the preprint, and have not been refereed. We claim priority for none: "
    "we have not surveyed the literature, and each page credits the work that we know of.",
}


def index_page(report: Report, pages: Sequence[Page]) -> str:
    blocks = [
        "# Proofs",
        "This is a check of Bergquist and Elmachtoub, *Static Pricing Guarantees for Queueing "
        "Systems* (arXiv:2305.09168), independent of its authors. Start with "
        "[the model](results/model.md), or with the errata.",
        table(("Read", "For"), _FILES),
    ]
    for title, about in _SECTIONS.items():
        rows = (_row(each) for each in pages if each.is_ours == (title == _OURS))
        blocks += [f"## {title}", about, table(("Result", "Says", "Evidence"), rows)]
    chains = ", ".join(f"[{chain.title}](steps/{name}.md)" for name, chain in CHAINS.items())
    return page(
        *blocks,
        "## What rests on what",
        "An arrow leads from a result to a proof that uses it, unless other arrows imply it. The "
        "paper's results are blue, and the others orange.",
        "![The results, with an arrow from each to the proofs that use it](figures/results.svg)",
        "## How to read a verdict",
        table(("Word", "Meaning"), WORDS),
        "## Appendix: the steps",
        "Beside the Coq proofs, the paper's own route is stored in small steps, as "
        "[certificates](certificates). `staticq verify` replays them with [check.py](check.py), "
        f"which needs only Python. These pages list the steps: {chains}.",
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
