"""Every claim, in the paper's order."""

from collections.abc import Iterable
from functools import partial

from staticq_sym.paper import (
    abstract,
    equations,
    figures,
    lemma_3,
    lemmas_1_and_2,
    lemmas_4_to_6,
    section_1,
    section_2,
    section_3,
    section_3_4,
    section_3_4_limits,
    section_4,
    section_5,
    section_6,
    section_7,
    tables,
    theorem_1,
    theorem_2,
    theorem_3,
    theorem_4,
    theorem_5,
)
from staticq_sym.paper.beyond import (
    least_share,
    least_share_one_server,
    matched_rate,
    one_peak,
    printed_revenue,
    sampling_box,
    static_limit,
    tightness,
)
from staticq_sym.paper.beyond.service import any_law, counterexamples, no_waiting, one_server
from staticq_sym.verdicts.claim import Claim

#: A claim's id starts with its place.
PLACES = (
    *("abstract", "section-1", "section-2", "section-3", "theorem-1", "theorem-2", "equation-2"),
    *("lemma-1", "equation-3", "equation-5", "equation-7", "lemma-2", "lemma-3", "section-3.4"),
    *("section-4", "theorem-3", "theorem-4", "figure-1", "equation-10", "lemma-4", "lemma-5"),
    *("lemma-6", "section-5", "table-1", "table-2", "section-6", "figure-2", "theorem-5"),
    *("section-7", "beyond"),
)

_MODULES = (
    abstract, section_1, section_2, section_3, theorem_1, theorem_2, equations, lemmas_1_and_2,
    lemma_3, section_3_4, section_3_4_limits, section_4, theorem_3, theorem_4, figures,
    lemmas_4_to_6, section_5, tables, section_6, theorem_5, section_7,
    printed_revenue, static_limit, one_peak, tightness, sampling_box,
    least_share, least_share_one_server, matched_rate,
    no_waiting, counterexamples, any_law, one_server,
)  # fmt: skip


def place_of(claim: str) -> str:
    """
    >>> place_of("section-3.4.ratio"), place_of("section-3.half")
    ('section-3.4', 'section-3')
    """
    return max((place for place in PLACES if claim.startswith(f"{place}.")), key=len)


def title_of(place: str) -> str:
    """
    >>> [title_of(place) for place in ("section-3.4", "equation-10", "beyond")]
    ['Section 3.4', 'Equation (10)', 'Beyond the paper']
    """
    kind, _, number = place.partition("-")
    if kind == "beyond":
        return "Beyond the paper"
    return f"Equation ({number})" if kind == "equation" else f"{kind.title()} {number}".strip()


def batches(claims: Iterable[Claim]) -> list[list[Claim]]:
    """The claims in groups whose checks share their working, with the experiment's first."""
    groups: dict[str, list[Claim]] = {section_5.__name__: []}
    for claim in claims:
        check = claim.check.func if isinstance(claim.check, partial) else claim.check
        home = check.__module__ if check else ""
        groups.setdefault(section_5.__name__ if home == tables.__name__ else home, []).append(claim)
    return list(groups.values())


CLAIMS: tuple[Claim, ...] = tuple(
    sorted(
        (claim for module in _MODULES for claim in module.CLAIMS),
        key=lambda claim: PLACES.index(place_of(claim.id)),
    )
)
