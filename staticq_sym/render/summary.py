"""The answer that a report gives, in sentences: what stands, and how much was checked."""

from collections import Counter
from collections.abc import Sequence

from staticq_sym.api.report import Outcome, Report, tally
from staticq_sym.core.display import counted
from staticq_sym.paper import contents
from staticq_sym.verdicts.claim import Evidence, Harm, Verdict


def standing(report: Report) -> str:
    """Whether the lemmas and theorems stand, or nothing if the report leaves some out."""
    wanted = [claim.id for claim in contents.CLAIMS if claim.id.endswith(".statement")]
    found = [claim for claim in report if claim.id in wanted]
    unproved = [
        claim.where
        for claim in found
        if (claim.verdict, claim.evidence) != (Verdict.REPRODUCED, Evidence.PROVED)
    ]
    if unproved:
        return f"This run does not confirm {', '.join(unproved)}."
    if len(found) < len(wanted):
        return ""
    false = sum(erratum.fault.harm is Harm.THEOREM for erratum in report.errata)
    once = f", once {counted(false, 'printed bound')} and some slips are corrected"
    return f"All {len(found)} lemmas and theorems of the paper are proved{once * bool(false)}."


def counts(report: Report) -> list[str]:
    """A sentence for each of the paper's text, tables and figures, our results and the user's."""
    paper, cells, figures, ours, yours = report.by_source
    wrong = sum(len(erratum.claims) for erratum in report.errata)
    errors = f"{wrong} wrong ({counted(len(report.errata), 'distinct error')})"
    words = {Verdict.ERRATUM: errors}
    sentences = (
        (paper, f"The paper's text, {counted(len(paper), 'claim')}: {tally(paper, words)}."),
        (cells, f"Its tables, {counted(len(cells), 'cell')}: {tally(cells, _CELLS)}."),
        (figures, f"Its figures, which we have not seen: {tally(figures, _FIGURES)}."),
        (ours, f"Our own results, {counted(len(ours), 'claim')}: {_strengths(ours)}."),
        (yours, f"Yours, {counted(len(yours), 'claim')}: {tally(yours)}."),
    )
    return [sentence for claims, sentence in sentences if claims]


_CELLS = {Verdict.REPRODUCED: "{} fit our rerun", Verdict.DIFFERS: "{} outside sampling error"}
_FIGURES = {Verdict.REPRODUCED: "{} redrawn"}


def _strengths(claims: Sequence[Outcome]) -> str:
    count = Counter(c.evidence if c.verdict is Verdict.REPRODUCED else c.verdict for c in claims)
    return ", ".join(f"{count[each]} {each}" for each in (*Evidence, *Verdict) if count[each])
