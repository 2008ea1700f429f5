"""`show`: a result with its claims, its steps, and all that they rest on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from staticq_sym.api.claim_blocks import claim_blocks
from staticq_sym.api.report import Outcome, Report
from staticq_sym.api.selection import as_id, starting_with, unknown
from staticq_sym.api.verification import judge_claims
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block, Coq, Heading, Words, markdown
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
from staticq_sym.steps.typeset import name_blocks, step_blocks

ERRATA = "errata"


@dataclass(frozen=True)
class Link:
    """A step that has been checked.

    Attributes
    ----------
    step : Step
        The step.
    premises : tuple of Step
        The steps that its proof uses.
    """

    step: Step
    premises: tuple[Step, ...]


@dataclass(frozen=True, repr=False)
class Explanation:
    """What `show` returns.

    Attributes
    ----------
    title, statement : str
        The result's name, and what its steps show, if it has a chain of steps of its own.
    claims : tuple of Outcome
        Its claims, judged.
    links : tuple of Link
        Its steps, premises first.
    borrowed : tuple of Step
        The definitions and other results' steps that those use directly.
    trusted : tuple of Step
        Every cited fact and step argued in words under them, however far down.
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

    @property
    def blocks(self) -> list[Block]:
        """All of it, as the parts of a document."""
        sections: dict[str, list[Block]] = {
            "Claims": [block for claim in self.claims for block in claim_blocks(claim)],
            "In Coq (make coq checks these)": [Coq(each.commented) for each in self.formal],
            "Steps": _listed(link.step for link in self.links),
            "From the model and other results": _listed(self.borrowed),
            "Taken on trust": _listed(self.trusted),
            "Names": name_blocks(self.names),
        }
        blocks: list[Block] = [Words((self.statement,))] if self.statement else []
        for heading, content in sections.items():
            blocks += [Heading(heading), *content] if content else []
        return blocks

    def _repr_markdown_(self) -> str:
        return markdown(self.title, self.blocks)


def _listed(steps: Iterable[Step]) -> list[Block]:
    return [block for step in steps for block in step_blocks(step)]


def show(name: str) -> Explanation:
    """Explain one result: its claims, their Coq statements, and the steps that prove them.

    Parameters
    ----------
    name : str
        A part of the paper such as "theorem-1", a claim, a proof page, a chain of steps such as
        "erlang", or one step. "errata" gives every error in the paper, worst first.

    Returns
    -------
    Explanation
        Jupyter typesets it.

    Raises
    ------
    InputError
        If nothing has that name. The message suggests near ones.
    ArithmeticError
        If the certificate of the steps asked for is damaged.

    Examples
    --------
    >>> [link.step.id for link in show("lemma-4").links]
    ['lemma-4/partial', 'lemma-4/below-capacity']
    """
    wanted = as_id("name", name)
    certificates = Certificates()
    ids = [claim.id for claim in contents.CLAIMS]
    if wanted == ERRATA:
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
        known = [ERRATA, *contents.PLACES, *CHAINS, *pages, *ids, *steps]
        raise unknown("name", name, known, "a part of the paper, a claim or a step")
    return explain(wanted, outcomes, goals, certificates)


def _errata(certificates: Certificates) -> Explanation:
    suspected = [claim for claim in contents.CLAIMS if claim.fault]
    report = Report(judge_claims(suspected, certificates, DEFAULT_DIGITS, load_records()))
    ranked = [claim for erratum in report.errata for claim in erratum.claims]
    claims = (*ranked, *(claim for claim in report if claim not in ranked))
    statement = (
        f"The paper has {counted(len(report.errata), 'error')}, worst first "
        "(† may come from converting it to text)."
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
