"""A claim is one thing that a paper prints or states. Its check returns a finding.

A check sees the model only. The print is compared with the finding afterwards, in `judge`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, StrEnum

from staticq_sym.core.value import Value
from staticq_sym.verdicts.printed import Comparison, Printed, Rounding


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    ERRATUM = "erratum"
    DIFFERS = "differs"
    UNDECIDED = "undecided"
    FAILED = "failed"


class Evidence(StrEnum):
    """From the strongest to the weakest. No claim names its own: `examine` works it out."""

    PROVED = "proved"
    CERTIFIED = "certified"
    ARGUED = "argued"
    SAMPLED = "sampled"
    NONE = "none"  # The check or the proof broke off.


class Method(Enum):
    """What a check did, and so the most that it can earn alone."""

    #: The claim is one formula, and SymPy compared it with the derived one for all values.
    #: Only `paper.checks.identity` gives this.
    ALGEBRA = Evidence.PROVED
    #: The claim is about stated numbers, and exact or enclosed arithmetic decided all of it.
    EXACT = Evidence.CERTIFIED
    #: Parts of an argument were checked. Steps or Coq must join them, or else words do.
    PARTS = Evidence.ARGUED
    #: Finitely many instances were tried in floating point.
    SAMPLE = Evidence.SAMPLED


class Harm(StrEnum):
    """The kinds of error, from the worst."""

    THEOREM = "False as printed"
    GAP = "Gaps in proofs"
    NUMBER = "Wrong numbers"
    MISPRINT = "Misprinted formulas"


@dataclass(frozen=True)
class Fault:
    """How to list an error. Claims that repeat one error share its fault."""

    harm: Harm
    heading: str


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
    elsewhere in the paper, `quotes` compares it with its source, given every print by id, or is
    None if a revision has cut that. A misquotation is refuted, where a failed `test` only differs.
    """

    estimate: str
    test: Callable[[Printed], Comparison]
    quotes: Callable[[Printed, Mapping[str, Printed]], Comparison | None] | None = None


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
    method: Method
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

    `check` takes the number of digits. `proof` holds the ids of the steps that together make up the
    claim, or its corrected form, and `formal` names the theorems of `Statements.v` that do. A claim
    needs at least one of the three. `in_words` says what neither the check nor the steps decide, if
    anything: such a claim is argued, unless Coq proves it.

    For a suspected erratum, `fault` says what is wrong, `effect` whether any conclusion changes,
    and `conversion` that the slip may come from turning the paper into text.
    """

    id: str
    says: str
    check: Callable[[int], Finding] | None = None
    proof: tuple[str, ...] = ()
    formal: tuple[str, ...] = ()
    in_words: str = ""
    fault: Fault | None = None
    effect: str = ""
    conversion: bool = False

    def __post_init__(self) -> None:
        if not (self.check or self.proof or self.formal):
            raise ValueError(f"claim {self.id} has no check, no proof and no Coq theorem")
