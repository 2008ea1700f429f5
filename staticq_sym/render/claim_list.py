"""Claims in Markdown: what each says, the formula that was judged, and how it was checked."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from staticq_sym.api.report import Outcome
from staticq_sym.core.prose import markdown_prose as prose
from staticq_sym.render.markdown import display, table
from staticq_sym.verdicts.claim import Verdict

WORDS = (
    ("reproduced", "what we derive from the model agrees with the paper"),
    ("erratum", "the paper is wrong here, and our correction was checked"),
    ("proved", "a machine checked it for all values of the parameters"),
    ("certified", "exact or rigorously enclosed arithmetic showed it, for the numbers stated"),
    ("in Coq", "it needs a theorem that `make coq` checks, and `staticq verify` does not"),
    ("argued", "some of the argument stands only in words, for you to check"),
    ("sampled", "it was tried on finitely many instances, or judged by statistics"),
)
_COLUMNS = ("Claim", "In the paper", "We find", "Verdict")


def claim_blocks(claims: Iterable[Outcome], up: str = "") -> Iterator[str]:
    """Numbers go in tables, and the rest in paragraphs. `up` leads to the folder of the index."""
    for is_number, alike in groupby(claims, lambda claim: claim.is_number):
        if is_number:
            yield table(_COLUMNS, (_row(claim, up) for claim in alike))
        else:
            yield from (block for claim in alike for block in _paragraphs(claim, up))


def _verdict(claim: Outcome, up: str) -> str:
    if claim.verdict is Verdict.REPRODUCED:
        return f"{claim.status}" if claim.is_ours else f"{claim.verdict}, {claim.status}"
    return f"[**{claim.verdict}**]({up}errata.md)"


def _row(claim: Outcome, up: str) -> tuple[object, ...]:
    says = f"{prose(claim.says)} <sub>`{claim.id}`</sub>"
    return says, claim.printed, prose(claim.computed), _verdict(claim, up)


def _paragraphs(claim: Outcome, up: str) -> Iterator[str]:
    if claim.printed or claim.correction:
        label = "In the paper, wrongly" if claim.correction else "In the paper"
        yield f"**{label}.** {prose(claim.says)}"
        yield display(claim.printed) if claim.printed else ""
    else:
        who = "Apart from Coq, `verify` finds" if claim.needs_coq else "We find"
        found = f" {who}: {prose(claim.computed)}." if claim.computed else ""
        yield f"**Claim.** {prose(claim.says)}{found}"
        yield display(claim.derived) if claim.derived else ""
    if claim.correction:
        yield f"{prose(claim.detail)} **Correction.** {prose(claim.correction)}"
        yield display(claim.correction_latex) if claim.correction_latex else ""
    yield f"<sub>`{claim.id}`: {_verdict(claim, up)}. {_how(claim, up)}</sub>"


def _how(claim: Outcome, up: str) -> str:
    chains = dict.fromkeys(step.partition("/")[0] for step in claim.steps)
    ways = {
        "Steps": ", ".join(f"[{chain}]({up}steps/{chain}.md)" for chain in chains),
        "Coq": ", ".join(f"`{name}`" for name in claim.formal),
        "Argued in words": "" if claim.formal else prose(claim.in_words.rstrip(".")),
    }
    return " ".join(f"{way}: {text}." for way, text in ways.items() if text)
