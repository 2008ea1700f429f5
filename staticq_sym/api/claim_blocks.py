"""What `show` says of a claim, as blocks of a document."""

from collections.abc import Iterator

from staticq_sym.api.report import Outcome
from staticq_sym.core.document import Block, Formula, Heading, Words
from staticq_sym.core.unlatex import unlatex
from staticq_sym.verdicts.claim import Evidence, Verdict


def verdict_of(claim: Outcome) -> str:
    """The verdict, and what the evidence is evidence for."""
    status = "judged by sampling" if claim.evidence is Evidence.SAMPLED else claim.status
    match claim.verdict:
        case Verdict.REPRODUCED:
            return status if claim.is_ours else f"reproduced, and {status}"
        case Verdict.ERRATUM:
            return f"wrong as printed; the correction is {status}"
        case Verdict.DIFFERS:
            return "different from our rerun by more than sampling explains"
    return str(claim.verdict)


def finding(claim: Outcome) -> Iterator[Block]:
    """What the paper has and what we find. For an error: why it is wrong, and what to print."""
    number = f" It prints {claim.printed}." * claim.is_number
    is_quoted = claim.printed or claim.correction
    yield Words((claim.says, number), "The paper" if is_quoted else "Claim")
    yield from _formula(None if claim.is_number else claim.printed)
    found = f"We find {claim.computed}: {claim.detail}." if claim.value else f"{claim.detail}."
    if claim.correction:
        why = found[0].upper() + found[1:] if claim.is_number else claim.detail
        yield Words((why,), "Why it is wrong")
        yield Words((claim.correction.rstrip("."), "."), "Correction")
        yield from _formula(claim.correction_latex)
        return
    if results := [each.rstrip(".") for each in (claim.computed, claim.detail) if each]:
        label = "Apart from Coq, verify finds" if claim.needs_coq else "We find"
        yield Words(("; ".join(results), "."), label)
    yield from _formula(claim.derived if claim.derived != claim.printed else None)


def claim_blocks(claim: Outcome) -> Iterator[Block]:
    """All that is known of a claim."""
    facts = {
        "Verdict": verdict_of(claim),
        "Value": claim.value and claim.value.decimal(claim.value.digits),
        "Exactly": claim.value and claim.value.exact,
        "Effect": claim.effect if claim.verdict is not Verdict.REPRODUCED else "",
        "Steps": ", ".join(claim.steps),
        "In words": claim.in_words,
        "In Coq": ", ".join(claim.formal),
    }
    yield Heading(claim.id, level=2)
    yield from finding(claim)
    yield from (Words((text,), label) for label, text in facts.items() if text)


def _formula(latex: str | None) -> list[Block]:
    return [Formula(unlatex(latex), latex)] if latex else []
