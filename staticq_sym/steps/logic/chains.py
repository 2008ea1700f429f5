"""Chains of steps: what a step rests on, and its certificate."""

import hashlib
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass

from staticq_sym.steps.logic.derivation import Derivation, Json, derive
from staticq_sym.steps.logic.step import Step, Theory

CERTIFICATE_FORMAT = 1
_WORDS = ("id", "kind", "why")


@dataclass(frozen=True)
class Chain:
    """The steps whose ids start with `name`, premises first. `statement` is what they show."""

    name: str
    title: str
    statement: str
    module: str
    steps: tuple[Step, ...]


class Prover:
    """Checks steps, each once."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self._derivations: dict[Step, Derivation] = {}

    def derivation(self, step: Step) -> Derivation:
        if step not in self._derivations:
            self._derivations[step] = derive(step, self.theory)
        return self._derivations[step]

    def support(self, steps: Iterable[Step]) -> list[Step]:
        """The steps and all that they rest on, premises first. Raises `Unproved` at a gap."""
        ordered: dict[Step, None] = {}

        def visit(step: Step) -> None:
            # A step can only name steps built before it, so there is no cycle to guard against.
            if step not in ordered:
                for premise in self.derivation(step).premises:
                    visit(premise)
                ordered[step] = None

        for step in steps:
            visit(step)
        return list(ordered)

    def certificate(self, steps: Iterable[Step]) -> Json:
        """The steps in the format that `proofs/check.py` reads."""
        entries: list[Json] = []
        for step in steps:
            given, derivation = self.theory.given(step), self.derivation(step)
            entry = {
                "id": step.id,
                "kind": step.kind,
                "given": list(map(str, given)),
                "claims": list(map(str, step.claims)),
                "why": step.why,
            }
            entries.append(entry | {"proof": derivation.proof} if derivation.proof else entry)
        formulas = [{key: entry[key] for key in entry if key not in _WORDS} for entry in entries]
        names = set(re.findall(r"\w+", json.dumps(formulas, ensure_ascii=False)))
        symbols = {
            name: {
                "role": symbol.role,
                "sort": symbol.sort,
                "meaning": f"{symbol.call} is {symbol.meaning}" if symbol.call else symbol.meaning,
            }
            for name, symbol in self.theory.symbols.items()
            if name in names
        }
        return sealed({"format": CERTIFICATE_FORMAT, "symbols": symbols, "steps": entries})


def sealed(document: Json) -> Json:
    """With a digest, which shows damage that leaves the mathematics valid, as in a definition."""
    content = json.dumps(document, sort_keys=True).encode()
    return document | {"sha256": hashlib.sha256(content).hexdigest()}
