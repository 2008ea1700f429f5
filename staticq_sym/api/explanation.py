"""`show`: a result with its claims, its steps, and all that they rest on."""

from collections.abc import Sequence
from dataclasses import dataclass

from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import as_id, starting_with, unknown
from staticq_sym.api.verification import judge_claims
from staticq_sym.core.display import counted
from staticq_sym.core.inputs import DEFAULT_DIGITS
from staticq_sym.core.prose import readable
from staticq_sym.paper import contents
from staticq_sym.paper.formal import Theorem, theorems
from staticq_sym.paper.pages import page_sources, split_page
from staticq_sym.paper.records import load_records
from staticq_sym.steps.certificates import Certificates, Unproved
from staticq_sym.steps.index import CHAINS, SYMBOLS
from staticq_sym.steps.step import Step
from staticq_sym.steps.term import Term, parse, parts
from staticq_sym.steps.typeset import displayed, latex, listed

_ERRATA = "errata"


@dataclass(frozen=True)
class Link:
    """A step that has been checked, with the steps that it uses."""

    step: Step
    premises: tuple[Step, ...]


@dataclass(frozen=True, repr=False)
class Explanation:
    """`links` is the chain, premises first.

    `borrowed` holds the definitions and other results' steps that the chain uses directly, and
    `trusted` every cited fact and link in words under it, however far down.
    """

    title: str
    statement: str
    claims: tuple[Outcome, ...]
    links: tuple[Link, ...]
    borrowed: tuple[Step, ...]
    trusted: tuple[Step, ...]

    @property
    def names(self) -> list[tuple[Term, str]]:
        """Each name in sight, as a formula, with its meaning."""
        steps = [*(link.step for link in self.links), *self.borrowed, *self.trusted]
        seen = {part.head for step in steps for part in parts(*step.given, *step.claims)}
        return [
            (parse(symbol.call or name), readable(symbol.described))
            for name, symbol in SYMBOLS.items()
            if name in seen
        ]

    @property
    def formal(self) -> list[Theorem]:
        """The Coq statements of the claims."""
        names = dict.fromkeys(name for claim in self.claims for name in claim.formal)
        return [theorems()[name] for name in names]

    def __repr__(self) -> str:
        return f"Explanation({self.title!r}, claims={len(self.claims)}, steps={len(self.links)})"

    def _repr_markdown_(self) -> str:
        blocks = [f"**{self.title}.** {self.statement}"]
        for claim in self.claims:
            blocks.append(f"`{claim.id}` ({claim.verdict}, {claim.status}). {claim.says}")
            blocks.append(
                f"$${claim.printed}$$" if claim.correction_latex and claim.printed else ""
            )
            blocks.append(f"Correction: {claim.correction}" if claim.correction else "")
            blocks.append(f"$${claim.derived}$$" if claim.derived else "")
        blocks += (f"```coq\n{theorem.commented}\n```" for theorem in self.formal)
        for step in (*(link.step for link in self.links), *self.trusted):
            given = f" If ${listed(step.given)}$:" if step.given else ""
            blocks.append(f"**{step.id}** ({step.kind}). {readable(step.why)}{given}")
            blocks.append(f"$${displayed(step)}$$")
        names = (f"${latex(name)}$: {meaning}" for name, meaning in self.names)
        blocks.append(f"**Names.** {'; '.join(names)}." if self.names else "")
        return "\n\n".join(filter(None, blocks))


def show(name: str) -> Explanation:
    """Explain a part of the paper such as "theorem-1", a claim, a proof page, or steps.

    "errata" gives every error in the paper, worst first.

    >>> [link.step.id for link in show("lemma-4").links]
    ['lemma-4/partial', 'lemma-4/below-capacity']
    """
    wanted = as_id("name", name)
    certificates = Certificates()
    ids = [claim.id for claim in contents.CLAIMS]
    if wanted == _ERRATA:
        return _errata(certificates)
    if wanted in contents.PLACES:
        chosen = [each for each in ids if contents.place_of(each) == wanted]
    elif wanted in ids and wanted not in CHAINS:
        chosen = [wanted]
    else:
        chosen = starting_with(wanted, ids) if "." in wanted else []
    pages = {} if chosen or wanted in CHAINS else page_sources()
    if wanted in pages:
        prefixes = split_page(pages[wanted])[0]["claims"]
        chosen = [each for prefix in prefixes for each in starting_with(prefix, ids)]
    claims = [claim for claim in contents.CLAIMS if claim.id in chosen]
    outcomes = judge_claims(claims, certificates, DEFAULT_DIGITS, load_records())
    goals = [step for claim in claims for step in claim.proof]
    chain = wanted.partition("/")[0]
    if chain in CHAINS:
        goals += (step for step in certificates.chain(chain) if wanted in (step, chain))
    if not claims and not goals:
        steps = (step for name in CHAINS for step in certificates.chain(name))
        known = [_ERRATA, *contents.PLACES, *CHAINS, *pages, *ids, *steps]
        raise unknown("name", name, known, "a part of the paper, a claim or a step")
    return explain(wanted, outcomes, goals, certificates)


def _errata(certificates: Certificates) -> Explanation:
    suspected = [claim for claim in contents.CLAIMS if claim.fault]
    report = Report(judge_claims(suspected, certificates, DEFAULT_DIGITS, load_records()))
    ranked = [claim for erratum in report.errata for claim in erratum.claims]
    claims = (*ranked, *(claim for claim in report if claim not in ranked))
    statement = (
        f"The paper has {counted(len(report.errata), 'error')}. The worst come first. "
        "To see the formulas of one, give its id to staticq show, or read proofs/errata.md."
    )
    return Explanation("Errata", statement, claims, (), (), ())


def explain(
    name: str, claims: tuple[Outcome, ...], goals: Sequence[str], certificates: Certificates
) -> Explanation:
    """The chain of the goals. A goal that fails is left out: its claim says why."""
    sound = []
    for goal in goals:
        try:
            certificates.support([goal])
        except Unproved:
            if not claims:
                raise
        else:
            sound.append(goal)
    chain = CHAINS.get(name)
    support, reached = certificates.support(sound), set(map(certificates.step, sound))
    homes = {name} if chain else {goal.chain for goal in reached}
    stored = (certificates.chain(home).values() for home in CHAINS if home in homes)
    own = [step for steps in stored for step in steps if step in support]
    links = tuple(Link(step, tuple(map(certificates.step, step.uses))) for step in own)
    used = reached.union(*(link.premises for link in links)).difference(own)
    trusted = [step for step in support if step.kind in ("cited", "words") and step not in own]
    place = contents.title_of(name) if name in contents.PLACES else name
    return Explanation(
        chain.title if chain else place,
        chain.statement if chain else "",
        claims,
        links,
        tuple(step for step in support if step in used and step not in trusted),
        tuple(trusted),
    )
