"""The index of `proofs/`, and the list of every claim."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from staticq_sym.api.report import Report
from staticq_sym.api.results import Result, Results
from staticq_sym.render.markdown import page, table
from staticq_sym.render.prose import markdown_prose as prose
from staticq_sym.render.result_page import CLAIM_COLUMNS, claim_row
from staticq_sym.verdicts.claim import Verdict

_GROUPS = {
    "paper": "The paper's results",
    "beyond": "Beyond the paper",
    "groundwork": "Groundwork",
}
_FILES = (
    ("[Errata](errata.md)", "what is wrong as printed, with counterexamples and corrections"),
    ("[Claims](claims.md)", "the verdict on every constant, formula and statement"),
    (
        "[Closed forms](closed-forms.md)",
        "also as [LaTeX](closed-forms.tex), with a [macro for each constant](constants.tex)",
    ),
    ("[Tables 1 and 2](tables.md)", "our rerun beside the paper's; also as [LaTeX](tables.tex)"),
    (
        "Figures [1](figures/figure-1.svg) and [2](figures/figure-2.svg)",
        "redrawn from certified values; as PDF and as data in [figures](figures)",
    ),
    (
        "[Certificates](certificates)",
        "every step, for [check.py](check.py): `python check.py` needs only Python",
    ),
)


def index_page(found: Results) -> str:
    blocks = [
        "# Proofs",
        "A check of Bergquist and Elmachtoub, *Static Pricing Guarantees for Queueing Systems* "
        f"(arXiv:2305.09168), independent of its authors. {found.report.total}.",
        table(("Read", "For"), _FILES),
        "A result is **proved** if a machine has checked each step for all values of its "
        "parameters, from the [model's definitions](results/model.md) and the classical facts "
        "that its page lists. One link in words would make it, and all that rests on it, "
        "**argued**. A result about stated numbers is **certified**.",
    ]
    for group, title in _GROUPS.items():
        rows = [_row(result) for result in found.results if result.group == group]
        blocks += [f"## {title}", table(("Result", "Status", "Steps", "Errata", "Says"), rows)]
    blocks += ["## What rests on what", "An arrow that others imply is left out."]
    return page(*blocks, _graph(found.results))


def claims_page(report: Report) -> str:
    blocks = [
        "# Every claim",
        f"{report.total}. The table cells are on [their own page](tables.md).",
    ]
    for where, claims in groupby(report, lambda claim: claim.where):
        if not where.startswith("Table"):
            blocks += [f"## {where}", table(CLAIM_COLUMNS, map(claim_row, claims))]
    return page(*blocks)


def _row(result: Result) -> tuple[object, ...]:
    errata = sum(claim.verdict is Verdict.ERRATUM for claim in result.explanation.claims)
    return (
        f"[{result.chain.title}](results/{result.chain.name}.md)",
        result.status or "assumed",
        len(result.explanation.links),
        f"[{errata}](errata.md)" if errata else "",
        prose(result.chain.statement),
    )


def _graph(results: Sequence[Result]) -> str:
    nodes = {result.chain.name: f"n{number}" for number, result in enumerate(results)}
    uses = {result.chain.name: result.uses for result in results}
    lines = ["```mermaid", "flowchart TD"]
    for result in results:
        name = result.chain.name
        lines.append(f'    {nodes[name]}["{result.chain.title}"]:::{result.group}')
        implied = {lower for used in uses[name] for lower in _below(used, uses)}
        lines += (f"    {nodes[u]} --> {nodes[name]}" for u in uses[name] if u not in implied)
    lines.append("    classDef beyond stroke-dasharray: 5 4")
    return "\n".join([*lines, "    classDef groundwork fill:none", "```"])


def _below(name: str, uses: Mapping[str, Sequence[str]]) -> set[str]:
    return set(uses[name]).union(*(_below(used, uses) for used in uses[name]))
