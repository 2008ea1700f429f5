"""The page of one result: its proof in prose, then what was checked, and where to read on."""

from staticq_sym.paper.formal import theorems
from staticq_sym.render import markdown
from staticq_sym.render.claim_list import WORDS, claim_blocks
from staticq_sym.render.pages import Page
from staticq_sym.steps.index import CHAINS


def result_page(page: Page) -> str:
    blocks = [f"# {page.title}", page.text]
    if page.claims:
        blocks += [
            "## What was checked",
            _key(page),
            *claim_blocks(page.claims, "../"),
        ]
    formal = dict.fromkeys(name for claim in page.claims for name in claim.formal)
    if formal:
        blocks += [
            "## In Coq",
            "These stand in [Statements.v](../coq/Statements.v), in the terms of "
            "[Model.v](../coq/Model.v).",
            *(f"```coq\n{theorems()[name].commented}\n```" for name in formal),
        ]
    return markdown.page(*blocks, "## Read on", "\n".join(f"- {x}" for x in _links(page)))


def _key(page: Page) -> str:
    """The meaning of the words that this page's verdicts use."""
    used = " ".join(f"{c.verdict * (not c.is_ours)} {c.status}" for c in page.claims)
    return " ".join(
        f"*{word[0].upper()}{word[1:]}*: {means}." for word, means in WORDS if word in used
    )


def _links(page: Page) -> list[str]:
    links = []
    if page.notebook:
        number, path = int(page.notebook[:2]), f"../../notebooks/executed/{page.notebook}.ipynb"
        links.append(f"[Notebook {number}]({path}) works through this with code and pictures.")
    if page.chains:
        chains = (f"[{CHAINS[name].title}](../steps/{name}.md)" for name in page.chains)
        links.append(f"The appendix lists the steps that `verify` replays: {'; '.join(chains)}.")
    return [*links, "The [index](../README.md) has all the results."]
