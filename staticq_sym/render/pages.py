"""Read the proof pages in `paper/templates`, and fill in their formulas, numbers and links."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain

from jinja2 import Environment, StrictUndefined

from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import starting_with
from staticq_sym.paper.pages import page_sources, split_page
from staticq_sym.render.markdown import display, inline
from staticq_sym.render.page_terms import terms

# LaTeX is full of braces, so Jinja's own marks will not do.
_JINJA = Environment("<%", "%>", "<<", ">>", "<#", "#>", undefined=StrictUndefined)
_MATH = re.compile(r"^\$\$\n(?P<display>.*?)\n\$\$$|(?<!\\)\$(?P<inline>[^$]+)\$", re.S | re.M)
# The end of a line of prose that another follows.
_FOLD = re.compile(r"^(\S.*)\n(?=\S)", re.M)


@dataclass(frozen=True)
class Page:
    """One result. `uses` names the pages that its proof rests on."""

    name: str
    title: str
    label: str
    summary: str
    claims: tuple[Outcome, ...]
    chains: tuple[str, ...]
    notebook: str
    text: str
    uses: tuple[str, ...] = ()

    @property
    def is_ours(self) -> bool:
        return self.name.startswith("beyond")


def pages(report: Report) -> list[Page]:
    """Every page, filled in, in the order of its first claim, but after those that it uses."""
    read = [read_page(name, source, report) for name, source in page_sources().items()]
    ids = [claim.id for claim in report]
    read.sort(key=lambda page: (ids.index(page.claims[0].id) if page.claims else -1, page.name))
    labels, names = {page.name: page.label for page in read}, terms(report)
    found = {page.name: filled(page, labels, names) for page in read}

    def with_premises(name: str) -> list[str]:
        return [*(each for used in found[name].uses for each in with_premises(used)), name]

    return [found[name] for name in dict.fromkeys(chain(*map(with_premises, found)))]


def read_page(name: str, source: str, report: Report) -> Page:
    (keys, text), ids = split_page(source), [claim.id for claim in report]
    chosen = {prefix: starting_with(prefix, ids) for prefix in keys.get("claims", ())}
    for prefix, found in chosen.items():
        if not found:
            raise LookupError(f"the page {name} names the claim {prefix}, which does not exist")
    return Page(
        name,
        keys["title"],
        keys.get("label", keys["title"]),
        keys["summary"],
        tuple(report[each] for each in dict.fromkeys(chain(*chosen.values()))),
        tuple(keys.get("chains", ())),
        keys.get("notebook", ""),
        text,
    )


def filled(page: Page, labels: Mapping[str, str], names: Mapping[str, object]) -> Page:
    used: list[str] = []

    def see(name: str, words: str = "") -> str:
        label = labels[name]
        return f"[{words or label}]({name}.md)"

    def uses(name: str, words: str = "") -> str:
        used.append(name)
        return see(name, words)

    text = _JINJA.from_string(page.text).render(names, see=see, uses=uses)
    return replace(page, text=_MATH.sub(_math, text).strip(), uses=tuple(dict.fromkeys(used)))


def in_short(name: str, report: Report) -> tuple[str, str]:
    """A page's statement and the idea of its proof, as plain text with the numbers filled in.

    Each line is a paragraph to wrap or, if it is indented, a formula to leave whole. The report
    need hold only the page's own claims.
    """
    keys, names = split_page(page_sources()[name])[0], terms(report)
    statement, idea = (
        _JINJA.from_string(_FOLD.sub(r"\1 ", keys[key].strip())).render(names)
        for key in ("statement", "idea")
    )
    return statement, idea


def overview(name: str, **parts: str) -> str:
    """A page that speaks of all the results, with these parts put into its prose."""
    return _JINJA.from_string(page_sources("overview")[name]).render(parts) + "\n"


def _math(found: re.Match[str]) -> str:
    if found["display"]:
        return display(found["display"])
    return inline(" ".join(found["inline"].split()))
