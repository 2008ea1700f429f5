"""Make the search find a decimal, and a result by its number. static/search.js is the other half.

Sphinx splits 0.37 at its point, and drops every whole number, the 3 of "Lemma 3" included.
"""

import re
from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.search.en import SearchEnglish

from staticq_sym.paper.records import load_records

WORD = re.compile(r"\d+\.\d+|\w+")
NUMBERED = re.compile(r"(?i)\b(lemma|theorem|section|table|figure)s?[\s-](\d+(?:\.\d+)?)")
ERRATA = "proofs/errata"
#: The page and anchor that come first for a query.
PLACES: dict[str, list[str]] = {}


class WithNumbers(SearchEnglish):
    def split(self, input: str) -> list[str]:
        return [*WORD.findall(input), *map("".join, NUMBERED.findall(input))]


def best_places(env: BuildEnvironment) -> Iterator[tuple[str, str, str]]:
    """A query, with a page and anchor for it. Its first place is the one to put at the top."""
    yield "erratum", ERRATA, ""
    results = sorted(page for page in env.found_docs if page.startswith("proofs/results/"))
    for page in results:
        if named := NUMBERED.fullmatch(page.rpartition("/")[2]):
            yield " ".join(named.groups()), page, ""

    # A claim's id stands in the section that judges it.
    sections: dict[str, tuple[str, str]] = {}
    for page in [ERRATA, *results]:
        for code in env.get_doctree(page).findall(nodes.literal):
            section = code.parent
            while not isinstance(section, nodes.section):
                section = section.parent
            sections.setdefault(code.astext(), (page, section["ids"][0]))
    for claim, record in load_records().items():
        for number in (record.printed, record.correction):
            if number and claim in sections:
                yield number.text.rstrip("%"), *sections[claim]


def choose_places(app: Sphinx, env: BuildEnvironment) -> None:
    for query, *place in best_places(env):
        PLACES.setdefault(query, place)


def add_entries(app: Sphinx, page: nodes.document, name: str) -> None:
    """The search ranks a main entry of the index above all else."""
    here = {query: anchor for query, (where, anchor) in PLACES.items() if where == name}
    page += addnodes.index(entries=[("single", *each, "main", None) for each in here.items()])


def setup(app: Sphinx) -> None:
    app.add_search_language(WithNumbers)
    app.add_js_file("search.js")
    app.connect("env-updated", choose_places)
    app.connect("doctree-resolved", add_entries)
