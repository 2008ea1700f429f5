"""A claim is one thing that a paper prints or states. Its check returns a finding.

A check sees the model only. The print is compared with the finding afterwards, in `judge`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from staticq_sym.steps.logic.step import Step
from staticq_sym.value import Value
from staticq_sym.verdicts.printed import Comparison, Printed, Rounding


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    ERRATUM = "erratum"
    DIFFERS = "differs"
    UNDECIDED = "undecided"
    FAILED = "failed"


class Evidence(StrEnum):
    """From the strongest to the weakest."""

    PROVED = "proved"
    CERTIFIED = "certified"
    ARGUED = "argued"
    SAMPLED = "sampled"
    NONE = "none"  # The check or the proof broke off.


def weakness(evidence: Evidence) -> int:
    return list(Evidence).index(evidence)


@dataclass(frozen=True)
class Constant:
    """The value that a printed number should be a rounding of.

    `second_opinions` are the same number by other routes. If one disagrees, the claim fails.
    """

    value: Value
    second_opinions: tuple[float, ...]
    rounding: Rounding = Rounding.NEAREST


@dataclass(frozen=True)
class Sampled:
    """An estimate, with the statistical test that a printed number must pass.

    `estimate` is rounded so as to be the same on every machine. If the number is quoted from
    elsewhere in the paper, `quotes` compares it with its source, given every print by id; a
    misquotation is refuted, where a failed `test` only differs.
    """

    estimate: str
    test: Callable[[Printed], Comparison]
    quotes: Callable[[Printed, Mapping[str, Printed]], Comparison] | None = None


@dataclass(frozen=True)
class Correction:
    """What holds in place of a refuted statement. Texts are one sentence; `latex` may be empty."""

    counterexample: str
    text: str
    latex: str
    verified: bool | None


@dataclass(frozen=True)
class Statement:
    """Whether a formula or a statement holds as printed; None if the check could not tell.

    `holds` is False only with a witness. `layers_agree` is the outcome of the cross-check.
    `printed` and `derived` are LaTeX, for a formula; `computed` is a few words for a terminal.
    """

    holds: bool | None
    evidence: Evidence
    layers_agree: bool
    computed: str = ""
    printed: str | None = None
    derived: str | None = None
    correction: Correction | None = None
    value: Value | None = None


Finding = Constant | Sampled | Statement


@dataclass(frozen=True)
class Claim:
    """`id` is `<place>.<name>`, and `says` is the claim in our words, as plain text.

    `check` takes the number of digits. `proof` holds the steps that together make up the claim,
    or its corrected form. A claim needs at least one of the two.

    For a suspected erratum, `effect` says whether any conclusion changes, and `conversion`
    that the slip may come from turning the paper into text.
    """

    id: str
    says: str
    check: Callable[[int], Finding] | None = None
    proof: tuple[Step, ...] = ()
    effect: str = ""
    conversion: bool = False

    def __post_init__(self) -> None:
        if self.check is None and not self.proof:
            raise ValueError(f"claim {self.id} has neither a check nor a proof")
