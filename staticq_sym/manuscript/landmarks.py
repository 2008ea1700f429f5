"""What the paper prints where: the claims' numbers, and the inputs that it states.

The numbers of the claims come from the records. Here are only the signs by which two equal
numbers are told apart: section titles, and the word or number on each side. A claim with no
entry in `NEIGHBOURS` is still matched, by its section and its order.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial

from staticq_sym.verdicts.judge import Record

#: A pattern for the start of each section's title.
TITLES = {
    "1": r"introduction",
    "2": r"model\b",
    "3": r"approximation\s+guarantees",
    "4": r"multi-?\s*server\s+static",
    "5": r"numerical\s+experiments",
    "6": r"sojourn\s+time\s+penalty",
    "7": r"conclusion",
}
SUBSECTIONS = ("1.1", "1.2", "2.1", "2.2", "3.1", "3.2", "3.3", "3.4", "4.1", "4.2", "4.3")
#: A pattern for the start of any subsection's title.
SUBTITLES = r"literature|organization|objectives|little|approximation\s+of|a\s+class"
#: The sections of the results that print a number.
_SECTION_OF = {"theorem-2": "3", "lemma-3": "3"}

#: The one fraction of two decimals: its top, and what it equals.
NUMERATOR, RATIO = "section-3.4.ratio-numerator", "section-3.4.ratio"
#: The same two decimals, earlier in its sentence.
BEFORE_FRACTION = ("section-3.4.optimum", "section-3.4.unthresholded")

#: Decimals that the paper chooses and does not derive, under the claim that follows them.
INPUTS = {
    "section-3.4.optimum": {"section-3.4.input-kappa": "1.05"},
    "section-5.worst-case": {"section-5.input-least-a": "0.1", "section-5.input-least-b": "0.5"},
}

#: The word before and the word after. `#` stands for any number.
NEIGHBOURS = {
    **{
        f"{place}.{name}": words
        for place in ("abstract", "section-1")
        for name, words in {
            "revenue-0": "least #",
            "revenue-1": "# #",
            "revenue-2": "# or",
            "revenue-3": "or of",
            "congestion-0": "a #",
            "congestion-1": "# #",
            "congestion-2": "# or",
            "congestion-3": "or increase",
            "average-loss": "most sub",
        }.items()
    },
    "section-1.ten-servers": "least theorem",
    "section-1.ten-servers-revenue": "least of",
    "section-1.ten-servers-congestion": "a increase",
    "section-1.worst-case": "recover of",
    "section-3.half": "a universal",
    "theorem-2.g-2": "# if",
    "lemma-3.g-2": "# if",
    "section-3.4.input-kappa": "and the",
    "section-3.4.optimum": "earns while",
    "section-3.4.unthresholded": "earns which",
    "section-3.4.ratio-numerator": "of #",
    "section-3.4.ratio-denominator": "# #",
    "section-3.4.ratio": "# #",
    "section-4.ten-servers": "least of",
    "section-4.one-server": "the guarantee",
    "section-4.three-servers-revenue": "least of",
    "section-4.three-servers-congestion": "roughly times",
    "section-5.input-least-a": "from #",
    "section-5.input-least-b": "from #",
    "section-5.worst-case": "attain of",
    "section-5.average-loss": "most on",
    "section-5.exponential-gap": "is when",
    "section-6.optimum": "approx #",
    "section-6.matched": "approx #",
    "section-7.worst-case": "of improving",
}

_OTHER_POLICY = (
    r"\b(?:no|without(?: an?| any)?)\s+(?:cut-?off|threshold|waiting\s+(?:room|line|space))"
    r"|%\s+(?:decrease|reduction)|\b(?:loss\s+is|loses?)\s+at\s+least"
)
_OTHER_MARKET = r"(?:exponential|logistic)\s+demand|(?:[μµ]|\bc)\s*=\s*(?!1(?![\d/]|\.\d))\d[\d./]*"
_NOT_A_MEAN = r"at\s+least\s+[\d.]+\s*%(?:\s+sub|\s+on\s+average)|sub-?optimal\s+in\s+the\s+worst"


@dataclass(frozen=True)
class Topic:
    """What a sentence quotes, and the inputs at which the preprint quotes it.

    A copy must give those that the preprint has `stated`. The `implied` hold unless it gives
    others. A number with a `target` is for the least cutoff that meets that claim's revenue.
    A sentence that matches `void` is about something else than the claim.
    """

    quantity: str
    stated: dict[str, str]
    implied: dict[str, str] = field(default_factory=dict)
    target: str | None = None
    void: str = _OTHER_POLICY

    @property
    def is_sampled(self) -> bool:
        return self.quantity == "experiment"


#: The inputs of Section 5, on which its tables and every sentence about them rest.
EXPERIMENT = {
    "the least a": "0.1", "the largest a": "5", "the least b": "0.5", "the largest b": "10",
    "the least p0": "0", "the largest p0": "20", "replications": "1000", "servers": "1, 3, 5, 10",
}  # fmt: skip
_ONE, _NO_CUTOFF, _SOJOURN = {"servers": "1"}, {"cutoff": ""}, {"a": "5000", "b": "6000"}
_EXAMPLE, _MEAN = partial(Topic, void=_OTHER_MARKET), partial(Topic, "experiment", void=_NOT_A_MEAN)
TOPICS = {
    **{
        f"{place}.{name}-{cutoff}": Topic(quantity, _ONE, {"cutoff": cutoff})
        for place in ("abstract", "section-1")
        for name, quantity in (("revenue", "revenue"), ("congestion", "increase"))
        for cutoff in "0123"
    },
    "section-1.ten-servers": Topic("profit", {"servers": "10"}, {"cutoff": "9"}),
    "section-3.half": Topic("profit", {}, _ONE | {"cutoff": "0"}),
    "section-4.ten-servers": Topic("profit", {"servers": "10"}, {"cutoff": "9"}),
    "section-4.one-server": Topic("profit", _ONE, {"cutoff": "0"}),
    **{
        f"{example}-{name}": Topic(quantity, {"servers": servers}, _NO_CUTOFF, f"{example}-revenue")
        for example, servers, rise in (
            ("section-1.ten-servers", "10", "increase"),
            ("section-4.three-servers", "3", "congestion"),
        )
        for name, quantity in (("revenue", "revenue"), ("congestion", rise))
    },
    **dict.fromkeys(("theorem-2.g-2", "lemma-3.g-2"), Topic("congestion", {"cutoff": "2"}, _ONE)),
    **{
        f"section-3.4.{name}": _EXAMPLE(quantity, {"a": "1000", "κ": "1.05"}, _ONE | {"b": "1050"})
        for quantity, names in {
            "optimum": ("optimum", "ratio-denominator"),
            "unthresholded": ("unthresholded", "ratio-numerator"),
            "ratio": ("ratio",),
        }.items()
        for name in names
    },
    "section-6.optimum": _EXAMPLE("sojourn-optimum", _SOJOURN, _ONE | {"κ": "1.2"}),
    "section-6.matched": _EXAMPLE("sojourn-matched", _SOJOURN, _ONE | {"κ": "1.2", "cutoff": "0"}),
    **{f"section-{each}.worst-case": Topic("experiment", {}) for each in "157"},
    **{f"{each}.average-loss": _MEAN({}) for each in ("abstract", "section-1")},
    "section-5.average-loss": _MEAN({}, _ONE),
    "section-5.exponential-gap": Topic("experiment", {}, _ONE, void="For (?:linear|logistic)"),
}


@dataclass(frozen=True)
class Expected:
    """A number that the paper prints. A table cell has a `row`: its number of servers."""

    id: str
    text: str
    is_input: bool
    section: str | None
    before: str | None
    after: str | None
    row: str | None


def expected_numbers(records: Mapping[str, Record]) -> list[Expected]:
    """Every printed number of the records, and every stated input, in the paper's order."""
    numbers = []
    for name, record in records.items():
        numbers += [_expected(*stated, True) for stated in INPUTS.get(name, {}).items()]
        if record.printed:
            numbers.append(_expected(name, record.printed.text, False))
    return numbers


def _expected(name: str, text: str, is_input: bool) -> Expected:
    place = name.rpartition(".")[0]
    numbered = re.match(r"section-(\d+)", place)
    section = numbered[1] if numbered else "0" if place == "abstract" else _SECTION_OF.get(place)
    cell = re.match(r"table-\d+\.[a-z]+-(\d+)-", name)
    before, _, after = NEIGHBOURS.get(name, "").partition(" ")
    return Expected(
        name, text, is_input, section, before or None, after or None, cell[1] if cell else None
    )
