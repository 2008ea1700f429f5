"""Mathematics in our Markdown keeps to what GitHub, and a site's search and menus, can show."""

import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
FILES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("proofs/**/*.md")]
#: GitHub refuses a formula with one of the first, and keeps no definition for the next formula.
REFUSED = re.compile(
    r"\\(operatorname|[hv]?phantom|f?colorbox|definecolor|mathchoice|unicode|mmlToken"
    r"|Declare\w+|Newextarrow|(re)?new(tagform|command)|def|require)\b"
)


def faults(markdown):
    found, heading = [], False
    for block in MarkdownIt("commonmark").enable("table").parse(markdown):
        heading = {"heading_open": True, "heading_close": False}.get(block.type, heading)
        if block.type == "fence" and block.info == "math":
            found += (match[0] for match in REFUSED.finditer(block.content))
        if heading and re.search(r"\$|\\[A-Za-z]", block.content):
            found.append("LaTeX in a heading")
        inside, before = [], ""
        for token in block.children or ():
            if token.type == "code_inline" and before.endswith("$"):
                found += (match[0] for match in REFUSED.finditer(token.content))
                found += (f"mathematics in {tag}" for tag in inside if tag in ("em", "a"))
            inside = [*inside, token.tag] if token.nesting > 0 else inside
            inside = inside[:-1] if token.nesting < 0 else inside
            before = token.content
    return found


@pytest.mark.parametrize(
    ("markdown", "fault"),
    [
        (r"So $`\operatorname{Var} S`$.", r"\operatorname"),
        ("```math\n\\phantom{x}\n```", r"\phantom"),
        ("| a |\n| - |\n| $`\\operatorname{f}`$ |", r"\operatorname"),
        (r"- *From $`\lambda_*`$ on,* it falls.", "mathematics in em"),
        ("[the bound $`g`$](lemma-3.md)", "mathematics in a"),
        ("# The bound $`g`$", "LaTeX in a heading"),
    ],
)
def test_each_kind_of_fault_is_found(markdown, fault):
    assert faults(markdown) == [fault]


def test_a_star_in_a_formula_starts_no_italics():
    assert not faults(r"*Optimal* is $`\pi^*`$, with $`\lambda`$ and $`Z^*`$.")


def test_no_page_has_one():
    found = {path: faults(path.read_text("utf-8")) for path in FILES}
    assert len(FILES) > 50
    assert not {name: each for name, each in found.items() if each}
