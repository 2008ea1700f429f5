"""What `show` prints: the statement, the verdict, any error, and the proof's idea."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from staticq_sym.api.claim_blocks import finding, verdict_of
from staticq_sym.api.explanation import ERRATA, Explanation
from staticq_sym.api.report import Erratum, Outcome, Report
from staticq_sym.api.selection import starting_with
from staticq_sym.api.verification import verify
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block, Formula, Heading, Words
from staticq_sym.paper.pages import page_sources, split_page
from staticq_sym.render.document import print_document
from staticq_sym.render.pages import in_short
from staticq_sym.steps.index import CHAINS
from staticq_sym.steps.step import Proof
from staticq_sym.steps.typeset import step_blocks
from staticq_sym.verdicts.claim import Evidence, Harm, Verdict

#: So many claims are listed, or twice as many that fail, so that any answer stays within 60 lines.
_LISTED = 10


def print_explanation(name: str, shown: Explanation, full: bool) -> None:
    """With `full`, the claims, Coq and the steps follow the short answer."""
    report = Report(shown.claims)
    headers = {page: split_page(source)[0] for page, source in sorted(page_sources().items())}
    ids = [claim.id for claim in report]
    pages = [
        page
        for page, header in headers.items()
        if any(starting_with(prefix, ids) for prefix in header["claims"])
    ]
    if name in headers:
        pages = [name]
    blocks: list[Block] = [Words((shown.statement,))] if shown.statement else []
    idea: list[Block] = []
    if name in headers or (pages and len(report) == 1):
        header = headers[pages[0]]
        # A page's numbers come from its claims, so it is not quoted unless they hold.
        if (own := verify(header["claims"])).ok:
            statement, text = in_short(pages[0], own)
            blocks = [*_paragraphs(statement)] if name in headers else blocks
            behind = "" if name in headers else f" behind {header['title']}"
            idea = [Heading(f"The idea{behind}", level=2), *_paragraphs(text)]
    if name != ERRATA or not report.ok:
        blocks += _verdicts(report, name not in headers) if report.claims else _steps(name, shown)
    for number, erratum in enumerate(report.errata, 1):
        blocks += _error(erratum, number if name == ERRATA else None)
    blocks += [
        *idea,
        *(replace(shown, statement="").blocks if full else ()),
        Heading("Read on", level=2),
    ]
    blocks += (Words((path,), "Page") for path in _paths(name, pages))
    if not full:
        blocks.append(Words((f"staticq show {name} --full",), "Claims, Coq and steps"))
    print_document(headers[name]["title"] if name in headers else shown.title, blocks)


def _paragraphs(text: str) -> Iterator[Block]:
    for line in text.splitlines():
        yield Formula(line.removeprefix("  "), "") if line.startswith(" ") else Words((line,))


def _verdicts(report: Report, listing: bool) -> Iterator[Block]:
    """The verdict on the whole. With `listing`, no statement stands above, so the claims do."""
    sound = [claim for claim in report if claim.verdict is not Verdict.ERRATUM]
    if listing and len(report) == 1:
        yield Heading(f"Verdict: {verdict_of(report.claims[0])}", level=2)
        for claim in sound:
            yield from finding(claim)
            if claim.evidence is Evidence.ARGUED:
                yield Words((claim.in_words,), "In words")
            if claim.verdict is Verdict.DIFFERS:
                yield Words((claim.effect,), "Our reading")
        return
    heading = "Verdict"
    for claim in sound:
        if claim.id.endswith(".statement") and claim.as_expected:
            corrected = any(error.fault.harm is Harm.THEOREM for error in report.errata)
            heading += f": the {'corrected ' * corrected}statement is {claim.status}"
            heading += ", and in Coq too" * (bool(claim.formal) and not claim.needs_coq)
            break
    yield Heading(heading, level=2)
    for verdict, count in Counter(map(verdict_of, report)).items():
        yield Words((verdict, "."), counted(count, "claim"))
    doubtful = [claim for claim in sound if claim.verdict is not Verdict.REPRODUCED]
    listed = sound if listing and len(sound) <= _LISTED else doubtful[: 2 * _LISTED]
    if listed:
        yield Heading("The claims" if listed == sound else "Not reproduced", level=2)
    yield from (Words((_one_line(claim),), claim.id) for claim in listed)


def _one_line(claim: Outcome) -> str:
    if claim.verdict is not Verdict.REPRODUCED:
        return f"{claim.printed} is {claim.detail}" if claim.is_number else claim.detail
    return claim.says + f" Printed {claim.printed}; ours {claim.computed}." * claim.is_number


def _error(erratum: Erratum, number: int | None) -> Iterator[Block]:
    """In the numbered list of errata no verdict stands above, so each says what it changes."""
    claim, lead = erratum.claims[0], f"{number}." if number else "Error in"
    yield Heading(f"{lead} {erratum.where}: {erratum.fault.heading}", level=2)
    yield from finding(claim)
    if number:
        yield Words((re.split(r"(?<=\.) ", claim.effect)[0],), "Effect")


def _steps(name: str, shown: Explanation) -> Iterator[Block]:
    steps = [link.step for link in shown.links]
    if name not in CHAINS:
        yield from step_blocks(steps[-1])
        return
    checked = sum(isinstance(step.reason, Proof) for step in steps)
    yield Heading("Verdict", level=2)
    yield Words((f"{checked}, each by its certificate.",), "Steps checked")
    assumed = Counter(step.kind for step in steps if not isinstance(step.reason, Proof))
    yield from (Words((f"{count}.",), f"Assumed ({kind})") for kind, count in assumed.items())


def _paths(name: str, pages: Sequence[str]) -> list[str]:
    if name == ERRATA:
        return ["proofs/errata.md, which adds the table cells and the slips"]
    if pages:
        return [f"proofs/results/{page}.md" for page in pages]
    if (chain := name.partition("/")[0]) in CHAINS:
        return [f"proofs/steps/{chain}.md"]
    return ["proofs/tables.md" if name.startswith("table") else "proofs/claims.md"]
