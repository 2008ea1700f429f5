"""The findings on a manuscript or a claims file, each on one line that an editor can jump to."""

from collections import Counter

from staticq_sym.api.manuscript import ABSENT, Located, ManuscriptReport
from staticq_sym.api.report import Outcome, Report
from staticq_sym.core.display import counted
from staticq_sym.manuscript.diagnosis import MANY
from staticq_sym.manuscript.document import Place
from staticq_sym.render.console import console, spell
from staticq_sym.verdicts.claim import Verdict

_WIDEST = 40
_KNOWN = {Verdict.ERRATUM: "known erratum", Verdict.DIFFERS: "known to differ"}
_REMEDIES = (
    "List what you have cut under dropped in a claims file, or for a paper of your own run: "
    "staticq verify mine"
)
_UNREAD = (
    "The copy's formulas were not read, and our transcription of the preprint's is no part of this "
    "verdict. A claims file can state a formula."
)


def print_findings(report: Report, brief: bool) -> None:
    """`brief` leaves out your claims that hold, and the table cells that are known to differ."""
    assert isinstance(report, ManuscriptReport)
    mine = report.by_source[-1]
    lines = [] if brief else [_holding(each) for each in mine if each.as_expected]
    found = [each for each in report.claims if each.verdict is not Verdict.REPRODUCED]
    if report.problem and len(report) - len(found) <= 2 * MANY:  # It is not the paper at all.
        found = [each for each in found if each.id.startswith("mine.")]
    found.sort(key=lambda each: not each.as_expected)  # What needs mending comes last, in sight.
    causes, said = Counter(x.detail for x in found if x.verdict is Verdict.UNDECIDED), set()
    for claim in found:
        is_common = causes[claim.detail] > MANY
        is_known = brief and claim.as_expected and claim.verdict is Verdict.DIFFERS
        if is_known or (is_common and claim.detail in said):
            continue
        said.add(claim.detail)
        others = f" So it is for {causes[claim.detail] - 1} more claims." * is_common
        place = f"{Place(claim.file, claim.line, claim.page)}: " if claim.file else ""
        lines.append(f"{place}{_finding(claim)}{others}")
    if not report.problem or len(report.unclaimed) <= MANY:
        lines += (f"{each}: {each.text[:_WIDEST]}: {each.detail}." for each in report.unclaimed)
    for line in lines:
        print(spell(line))
    out = console()
    if lines:
        out.print()
    if report.problem:
        out.print(f"{report.problem} {_REMEDIES}")
    if report.in_figures:
        out.print(f"Numbers drawn in figures, and so passed over: {report.in_figures:,}.")
    if report.paper:
        out.print(_UNREAD, style="dim")
    out.print(f"{report.total}. {_ending(report)}", style="bold", soft_wrap=True)


def _holding(claim: Outcome) -> str:
    found = (
        f"{claim.printed}, and the value is {claim.computed}" if claim.is_number else claim.computed
    )
    return f"ok {claim.id}: {found} ({claim.status})"


def _finding(claim: Located) -> str:
    name = f"[{claim.id}, {_KNOWN[claim.verdict] if claim.as_expected else claim.verdict}]"
    if (
        not claim.is_number
        or claim.detail == ABSENT
        or claim.detail.startswith(f"{claim.printed} ")
    ):
        mend = f" {claim.correction}" if claim.correction else ""
        return f"{claim.detail.rstrip('.')}.{mend} {name}"
    printed = (claim.printed or "its number")[:_WIDEST]
    if claim.verdict is Verdict.UNDECIDED:
        known = f" (we find {claim.computed})" if claim.computed else ""
        return f"{printed} cannot be judged: {claim.detail}{known}. {name}"
    if claim.verdict is Verdict.DIFFERS:
        return f"{printed} is {claim.detail}; our run gives {claim.computed}. {name}"
    found = f"the value is {claim.computed}, so it is " if claim.value else ""
    mend = f"; print {claim.correction}" if claim.correction else ""
    return f"{printed} is wrong: {found}{claim.detail}{mend}. {name}"


def _ending(report: ManuscriptReport) -> str:
    surprises = sum(not claim.as_expected for claim in report)
    faults = [f"{surprises} not as expected."] * bool(surprises)
    faults += [f"{counted(len(report.unclaimed), 'decimal')} unclaimed."] * bool(report.unclaimed)
    return " ".join(faults) or ("All as expected." if report.ok else "Refused by --strict.")
