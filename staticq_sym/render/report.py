"""The verdicts of `verify` in a terminal: each claim in turn, and then the answer."""

from itertools import groupby

from rich.text import Text

from staticq_sym.api.report import Erratum, Outcome, Report
from staticq_sym.core.display import counted
from staticq_sym.render.console import console, spell, wrapped
from staticq_sym.render.summary import counts, standing
from staticq_sym.verdicts.claim import Evidence, Verdict

STYLES = {
    Verdict.REPRODUCED: "green",
    Verdict.ERRATUM: "bold red",
    Verdict.DIFFERS: "bold yellow",
    Verdict.UNDECIDED: "bold reverse yellow",
    Verdict.FAILED: "bold reverse red",
}
_MARKS = {Verdict.REPRODUCED: "ok", Verdict.DIFFERS: "~~", Verdict.UNDECIDED: "??"}
_WIDEST = 110
_LEGEND = (
    "Each line gives a claim, then the paper's number, ours and the margin, or else what the claim "
    "says, and last the evidence. staticq show ID explains one."
)
_READ_ON = "Read on: staticq show errata, staticq show theorem-1, or proofs/README.md."
_MOST_SURPRISES = 6


def print_report(report: Report, all_digits: bool = False, brief: bool = False) -> None:
    out = console()
    width = min(out.width, _WIDEST) - 1
    page = Text()
    if not brief:
        page.append(wrapped(_LEGEND, width) + "\n", "dim")
        for where, grouped in groupby(report, lambda claim: claim.where):
            claims = list(grouped)
            page.append(f"\n{where}\n", "bold")
            for claim in claims:
                _add_claim(page, claim, claims, width)
                if all_digits and claim.value:
                    page.append(f"     = {claim.value.decimal(claim.value.digits)}\n")
        page.append("\n")
    _add_summary(page, report, width)
    surprises = [claim.id for claim in report if not claim.as_expected]
    if surprises:
        named = surprises[:_MOST_SURPRISES] if brief else surprises
        more = f" and {len(surprises) - len(named)} more" * (named != surprises)
        page.append(wrapped(f"Not as expected: {', '.join(named)}{more}", width) + "\n", "bold red")
    # Claims of several sources have each been counted above, and one sum would mislead.
    total = "" if sum(map(bool, report.by_source)) > 1 else f"{report.total}. "
    page.append(total + _ending(report, len(surprises)), "bold")
    out.print(page, soft_wrap=True)


def _add_summary(page: Text, report: Report, width: int) -> None:
    def say(text: str, style: str = "", label: str = "") -> None:
        page.append(label + wrapped(text, width, len(label)).lstrip() + "\n", style)

    if answer := standing(report):
        say(answer, "bold")
        page.append("\n")
    if errata := report.errata:
        marked = any(erratum.claims[0].conversion for erratum in errata)
        note = " († may come from converting it to text)" * marked
        say(f"{counted(len(errata), 'error')} in the paper, worst first{note}", "bold")
        for number, erratum in enumerate(errata, 1):
            say(_headline(erratum), label=f"{number}. ")
        page.append("\n")
    for sentence in counts(report):
        say(sentence)
    if in_coq := sum(claim.needs_coq for claim in report):
        say(f"Resting on Coq: {counted(in_coq, 'claim')}. make coq checks them; verify did not.")
    page.append("\n")
    if answer:
        say(_READ_ON)


def _headline(erratum: Erratum) -> str:
    claim = erratum.claims[0]
    number = f": {claim.printed} should read {claim.correction}" if claim.is_number else ""
    return f"{erratum.where}. {erratum.fault.heading}{number}."


def _ending(report: Report, surprises: int) -> str:
    if surprises:
        return f"{surprises} not as expected."
    return "All as expected." if report.ok else "Refused by --strict."


def _add_claim(page: Text, claim: Outcome, group: list[Outcome], width: int) -> None:
    id_width = max(len(other.id) for other in group)
    column = width - id_width - len(claim.status) - 6
    finding, margin = _finding(claim, group, column)
    fits = len(spell(finding)) <= column
    page.append(_MARKS.get(claim.verdict, "!!"), STYLES[claim.verdict])
    start = f" {claim.id:<{id_width}}  {spell(finding)}" if fits else f" {claim.id}"
    page.append(f"{start:<{width - len(claim.status) - 3}} ").append(f"{claim.status}\n", "dim")
    for below in filter(None, ("" if fits else finding, margin)):
        page.append(wrapped(below, width, 5) + "\n")
    if claim.verdict is not Verdict.REPRODUCED:
        label = f"{claim.verdict.upper()}: "
        page.append("   ").append(label, STYLES[claim.verdict])
        page.append(wrapped(explanation(claim), width, 3 + len(label)).lstrip() + "\n")


def _finding(claim: Outcome, group: list[Outcome], column: int) -> tuple[str, str]:
    """What we found, and a margin that needs a line of its own."""
    if not claim.is_number:
        # Beside "proved in Coq" belongs what Coq proved, and not the part that was checked here.
        by_coq = claim.needs_coq and claim.evidence is Evidence.PROVED and not claim.printed
        return claim.says if by_coq else claim.computed or claim.says, ""
    numbers = [other for other in group if other.is_number]
    printed = max(len(other.printed or "") for other in numbers)
    computed = max(len(spell(other.computed)) for other in numbers)
    both = f"{claim.printed:>{printed}}  {claim.computed:<{computed}}"
    if claim.verdict is not Verdict.REPRODUCED:
        return both, ""  # The margin follows, with the verdict.
    if len(f"{both}  {claim.detail}") <= column:
        return f"{both}  {claim.detail}", ""
    # A line more for each sampled range would triple the tables, so `show` gives those.
    return both.rstrip(), claim.detail if claim.value else ""


def explanation(claim: Outcome) -> str:
    """Why a claim is not reproduced, and what holds instead."""
    if not claim.is_number:
        return f"{claim.detail} {claim.correction or ''}".strip() or "the check did not confirm it."
    if claim.correction:
        return f"{claim.printed} should read {claim.correction} ({claim.detail})."
    return f"{claim.printed}: {claim.detail}."
