"""The plain text that `show` prints for each result."""

import re
import textwrap

import pytest

from staticq_sym import verify
from staticq_sym.paper.pages import page_sources, split_page
from staticq_sym.render.pages import in_short


def shown(name):
    return in_short(name, verify(*split_page(page_sources()[name])[0]["claims"]))


@pytest.mark.parametrize("name", sorted(page_sources()))
def test_each_result_reads_in_a_terminal_from_its_own_claims(name):
    for text, most in zip(shown(name), (12, 8), strict=True):
        assert text.endswith((".", '".'))
        assert not re.search(r"[\\${}]|<<|<%", text)
        assert all(len(line) <= 80 for line in text.splitlines() if line.startswith(" "))
        assert sum(len(textwrap.wrap(line, 80)) for line in text.splitlines()) <= most


def test_prose_is_one_line_and_a_formula_keeps_its_own():
    prose, formula = shown("lemma-3")[0].splitlines()
    assert prose.startswith("One server") and prose.endswith("where")
    assert formula.startswith("  g(0) = 1") and "g(2) = 1.53176…" in formula
