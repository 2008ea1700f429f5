"""Every claim and every chain of steps, in the paper's order."""

from importlib import import_module

from staticq_sym.paper.notation import THEORY
from staticq_sym.proof.chains import Chain
from staticq_sym.proof.claim import Claim
from staticq_sym.proof.step import Step

#: A claim's id starts with its place.
PLACES = (
    *("abstract", "section-1", "section-2", "section-3", "theorem-1", "theorem-2", "equation-2"),
    *("lemma-1", "equation-3", "equation-5", "equation-7", "lemma-2", "lemma-3", "section-3.4"),
    *("section-4", "theorem-3", "theorem-4", "figure-1", "equation-10", "lemma-4", "lemma-5"),
    *("lemma-6", "section-5", "table-1", "table-2", "section-6", "figure-2", "theorem-5"),
    *("section-7", "beyond"),
)

# A module of this package may export `CHAIN`, `CLAIMS` or both. The steps of its chain are its
# global names, and any that it builds in a loop and lists in `STEPS`.
_PROOFS = (
    *("model", "static_queue", "erlang", "ends", "units", "theorem_1", "theorem_2", "lemma_1"),
    *("lemma_2", "lemma_3", "lemma_3_slope", "section_3_4", "theorem_3", "theorem_4", "lemma_4"),
    *("lemma_5", "lemma_6", "theorem_5"),
)
_FORMULAS = (
    *("abstract", "section_1", "section_3", "equations", "theorem_1", "theorem_2", "lemma_2"),
    *("lemma_3", "section_3_4", "section_3_4_limits", "section_4", "theorem_3", "theorem_4"),
    *("lemma_5", "figures", "section_6", "theorem_5", "section_7"),
)
_BEYOND = (
    *("descartes", "static_limit", "hard_demand", "hard_instances", "one_peak", "closed_form"),
    *("tight", "tight_sojourn", "worst_cases"),
)
_MODULES = [
    import_module(f"staticq_sym.paper.{name}")
    for name in (
        *_PROOFS,
        *(f"formulas.{name}" for name in _FORMULAS),
        "section_5",
        *(f"beyond.{name}" for name in _BEYOND),
    )
]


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


CHAINS: dict[str, Chain] = {
    module.CHAIN.name: module.CHAIN for module in _MODULES if hasattr(module, "CHAIN")
}
#: A step is built after those that it uses, so within a chain this order puts premises first.
STEPS: tuple[Step, ...] = THEORY.ambient + tuple(
    step
    for module in _MODULES
    if hasattr(module, "CHAIN")
    for step in (*vars(module).values(), *getattr(module, "STEPS", ()))
    if isinstance(step, Step) and step.chain == module.CHAIN.name
)
CLAIMS: tuple[Claim, ...] = tuple(
    sorted(
        (claim for module in _MODULES for claim in getattr(module, "CLAIMS", ())),
        key=lambda claim: PLACES.index(place_of(claim.id)),
    )
)
