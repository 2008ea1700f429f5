"""The answers of the "Try it" page. This runs in the browser, and natively in its tests.

An answer is a series of blocks, each a kind and its content, which page.js shows in order. All
inputs are text, and go to the package as they came, so that it is the package that refuses them.
"""

import shlex
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import staticq_sym
from staticq_sym import InputError
from staticq_sym.paper.pages import page_sources, split_page

if TYPE_CHECKING:
    from staticq_sym.api.report import Outcome

Block = tuple[str, object]
_DIGITS = 6
_FAMILIES = {"linear": "Linear", "exponential": "Exponential"}


def answer(inputs: Mapping[str, str]) -> Iterator[Block]:
    """The answer to a form, given the text of each of its fields. A refusal is its last block."""
    questions = {"guarantee": _guarantee, "verify": _verify, "solve": _solve}
    try:
        if inputs["ask"] not in questions:
            raise InputError("ask", inputs["ask"], "must be guarantee, verify or solve")
        yield from questions[inputs["ask"]](inputs)
    except InputError as refusal:
        yield "error", {"text": str(refusal), "field": refusal.argument}
    except ArithmeticError as failure:
        yield "error", {"text": str(failure)}


def _guarantee(inputs: Mapping[str, str]) -> Iterator[Block]:
    servers, cutoff = inputs["servers"], inputs["cutoff"]
    yield "status", "Working out the guarantees"
    found = staticq_sym.guarantee(servers, cutoff)
    yield "heading", f"The guarantees for C = {found.servers:,} and γ = {found.cutoff:,}"
    rows = [
        ("measure", "one price, over the optimal dynamic policy"),
        ("revenue", f"at least {found.revenue.decimal(_DIGITS, 'down')}"),
        ("customers in the system", f"at most {found.congestion.decimal(_DIGITS, 'up')}"),
        ("time in the system", f"at most {found.sojourn.decimal(_DIGITS, 'up')}"),
    ]
    yield "table", rows
    conditions = (
        "These hold for every regular demand and exponential service times, at the price that "
        "brings the optimal policy's mean arrival rate."
    )
    yield "text", conditions

    yield "status", "Deriving the closed forms"
    forms = staticq_sym.derive(servers, cutoff)
    yield from map(_from_markdown, forms._repr_markdown_().strip().split("\n\n"))

    from staticq_sym.closed_forms.results import SHOWN_DIGITS
    from staticq_sym.render.document import latex_document

    yield "heading", "LaTeX to copy"
    yield "latex", latex_document(forms.title(), forms.blocks(SHOWN_DIGITS, whole=True))


def _from_markdown(part: str) -> Block:
    """One block of what a result shows in Jupyter."""
    if part.startswith("#"):
        return "heading" if part.startswith("### ") else "subheading", part.lstrip("# ")
    if part.startswith("$$"):
        return "formula", part.strip("$\n")
    if part.startswith("|"):
        header, _, *rows = (line.strip("| ").split(" | ") for line in part.splitlines())
        return "table", [header, *rows]
    return "mathematics", part


def _verify(inputs: Mapping[str, str]) -> Iterator[Block]:
    """`result` names a proof page, and stands for its claims. Anything else goes to `verify`."""
    result = inputs["result"]
    source = page_sources().get(result)
    page = split_page(source)[0] if source else {}
    prefixes = page.get("claims", [result])
    yield "status", "Checking the claims"
    judged, not_run = _judge(prefixes)

    yield "heading", page.get("title", result)
    yield "answer", _summary(judged, not_run)
    if any(claim.needs_coq for claim in judged):
        yield "text", "A claim marked “in Coq” rests on a proof in Coq, which did not run here."
    for claim in sorted(judged, key=lambda claim: not claim.id.startswith(f"{result}.")):
        yield "claim", _claim(claim)
    for name in not_run:
        yield "claim", {"id": name, "verdict": "not run", "evidence": "needs SciPy", "lines": []}
    yield "command", shlex.join(["staticq", "verify", *prefixes])


def _judge(prefixes: list[str]) -> tuple[list["Outcome"], list[str]]:
    """The claims that could be judged, and the ids of those that need SciPy."""

    def attempt(*names: str) -> list["Outcome"]:
        try:
            return list(staticq_sym.verify(*names))
        except ModuleNotFoundError as missing:
            if not str(missing.name).startswith("scipy"):
                raise
            return []

    if every := attempt(*prefixes):
        return every, []

    from staticq_sym.api.selection import as_id, starting_with
    from staticq_sym.paper.contents import CLAIMS

    ids = [claim.id for claim in CLAIMS]
    chosen = {name for prefix in prefixes for name in starting_with(as_id("result", prefix), ids)}
    wanted = [name for name in ids if name in chosen]
    judged = {name: claim for name in wanted for claim in attempt(name) if claim.id == name}
    return list(judged.values()), [name for name in wanted if name not in judged]


def _summary(judged: list["Outcome"], not_run: list[str]) -> str:
    from staticq_sym.api.report import Report

    report = Report(tuple(judged))
    total = f"{report.total}." if judged else "No claim was checked."
    if not report.ok:
        total += f" Not as expected: {', '.join(c.id for c in judged if not c.as_expected)}."
    if not_run:
        return f"{total} Not run: {len(not_run)}, for want of SciPy, which the browser lacks."
    return f"{total} All as expected." if report.ok else total


def _claim(claim: "Outcome") -> dict[str, object]:
    if claim.is_number and claim.computed:
        lines = [claim.says, f"Printed {claim.printed}, found {claim.computed}: {claim.detail}."]
    else:
        who = "Found apart from Coq" if claim.needs_coq else "Found"
        lines = [claim.says, claim.computed and f"{who}: {claim.computed}.", claim.detail]
    if claim.correction:
        lines.append(f"Correction: {claim.correction}")
    verdict = {"verdict": str(claim.verdict), "evidence": claim.status}
    return {"id": claim.id, **verdict, "lines": [line for line in lines if line]}


def _solve(inputs: Mapping[str, str]) -> Iterator[Block]:
    family = inputs["demand"]
    if family not in _FAMILIES:
        raise InputError("demand", family, "must be linear or exponential on this page")
    yield "status", "Pricing the market"
    demand = getattr(staticq_sym, _FAMILIES[family])(inputs["a"], inputs["b"])
    terms = inputs["servers"], inputs["service_rate"], inputs["cost"]
    solution = staticq_sym.solve(demand, *terms)

    from staticq_sym.render.solution import advice

    yield "answer", advice(solution) if solution.pays else "Do not sell."
    yield "text", solution.objective_in_words()
    if solution.pays:
        yield "table", solution.table()
        legend = (
            "The dynamic policy changes its price with the number of customers in the system. "
            "Matched static is the paper's: the price that brings the dynamic policy's mean rate."
        )
        yield "text", legend
        yield "text", " ".join(solution.guarantees_in_words())
    yield from (("text", note) for note in solution.notes)
