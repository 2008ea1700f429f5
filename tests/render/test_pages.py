import re
from pathlib import Path

import pytest

from staticq_sym import verify
from staticq_sym.render.page_terms import terms
from staticq_sym.render.pages import filled, read_page
from staticq_sym.render.result_graph import graph_data
from staticq_sym.steps.index import CHAINS

ROOT = Path(__file__).parents[2]
PAGES = {path.stem: path.read_text("utf-8") for path in ROOT.glob("proofs/results/*.md")}


@pytest.fixture(scope="module")
def fill():
    report = verify("lemma-3.g-2", "lemma-4")

    def page(text, name="demo", claim="lemma-4"):
        source = f'+++\ntitle = "Demo"\nsummary = "."\nclaims = ["{claim}"]\n+++\n{text}'
        return filled(read_page(name, source, report), {x: x.upper() for x in "abc"}, terms(report))

    return page


def test_formulas_and_numbers_come_from_the_code(fill):
    page = fill(
        '$<< same(ratio(0), "1/(1 + lam)") >>$ and << number("lemma-3.g-2", 4, "down") >>\n'
        "$$\n<< percent(bounds(1, 1).revenue, 3, 'down') >>\n$$\n"
    )
    assert page.text == "$`\\frac{1}{1 + \\lambda}`$ and 1.531\n```math\n66.6%\n```"


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('<< same(ratio(1), "1/(1 + lam)") >>', "does not confirm"),
        ('<< same(sqrt(3)*lam, "sqrt(2)*lam") >>', "does not confirm"),
        ('<< same("lam") >>', "with nothing"),
        ('<< printed("lemma-4.statement") >>', "has none"),
        ('<< uses("lemma-9") >>', "lemma-9"),
        ("<< unknown >>", "undefined"),
    ],
)
def test_a_false_or_stale_page_is_refused(fill, text, error):
    with pytest.raises(Exception, match=error):
        fill(text)


def test_a_page_of_a_claim_that_is_gone_is_refused(fill):
    with pytest.raises(LookupError, match="lemma-9"):
        fill("", claim="lemma-9")


def test_the_graph_has_what_proofs_use_and_no_implied_arrow(fill):
    texts = {"a": '<< see("c") >>', "b": '<< uses("a") >>', "c": '<< uses("a") >><< uses("b") >>'}
    graph = graph_data([fill(text, name) for name, text in texts.items()])
    assert {name: each["uses"] for name, each in graph.items()} == {"a": [], "b": ["a"], "c": ["b"]}


def test_every_result_has_a_page_and_every_chain_is_an_appendix_to_one():
    results = [f"lemma-{n}" for n in range(1, 7)] + [f"theorem-{n}" for n in range(1, 6)]
    for name in results:
        assert re.search("## Statement.*## Idea.*## Proof.*## What was checked", PAGES[name], re.S)
    for name in CHAINS:
        assert any(f"(../steps/{name}.md)" in page for page in PAGES.values()), name
