"""Read the stored certificates, and replay them through `proofs/check.py`, their only checker."""

import hashlib
import importlib.util
import json
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from staticq_sym.steps.index import CHAINS, SYMBOLS, Chain
from staticq_sym.steps.step import Assumed, Proof, Step
from staticq_sym.steps.term import parse, parse_all, parts

_HERE = Path(__file__).parent
#: A wheel carries the checker and the certificates beside this module.
_HOME = (_HERE if (_HERE / "proofs").is_dir() else _HERE.parents[1]) / "proofs"
FOLDER = _HOME / "certificates"


class Unproved(ArithmeticError):
    """A certificate is damaged, or the checker rejects one of its steps."""


class Certificates:
    """Reads each certificate when it is first needed, and checks each step once.

    >>> [step.id for step in Certificates().support(["lemma-1/below-one"])][-2:]
    ['lemma-4/below-capacity', 'lemma-1/below-one']
    """

    def __init__(self) -> None:
        self._checker = _checker().Library()
        self._chains: dict[str, dict[str, Step] | Unproved] = {}

    def chain(self, name: str) -> dict[str, Step]:
        """The steps of a chain by id, premises first. Their proofs are not yet checked."""
        if name not in self._chains:
            try:
                self._checker.load(path_of(name))
                self._chains[name] = _read(CHAINS[name])
            except Exception as error:  # Whatever is wrong with the file, it shows nothing.
                self._chains[name] = Unproved(f"certificate {name}.json: {_reason(error)}")
        found = self._chains[name]
        if isinstance(found, Unproved):
            raise found
        return found

    def step(self, name: str) -> Step:
        steps = self.chain(name.partition("/")[0])
        if name not in steps:
            raise Unproved(f"no certificate has the step {name}")
        return steps[name]

    def support(self, names: Iterable[str]) -> list[Step]:
        """The steps and all that they rest on, premises first. Raises `Unproved` at a gap."""
        seen: set[str] = set()
        ordered: list[Step] = []

        def visit(name: str) -> None:
            if name not in seen:
                seen.add(name)
                step = self.step(name)
                for premise in step.uses:
                    visit(premise)
                ordered.append(step)

        for name in names:
            visit(name)
        for step in ordered:
            try:
                self._checker.check(step.id)
            except Exception as error:
                self._checker.pending.clear()
                raise Unproved(f"{step.id}: {_reason(error)}") from None
        return ordered


def path_of(chain: str) -> Path:
    return FOLDER / f"{chain}.json"


def digest(certificate: Mapping[str, Any]) -> str:
    """A digest of what a certificate states, without its proofs and its sentences.

    The checker accepts any step that is true or assumed. This is what keeps a claim from resting
    on a step that has been weakened, or turned into an assumption, under the same id.
    """
    names = {name: [each["role"], each["sort"]] for name, each in certificate["symbols"].items()}
    keys = ("id", "kind", "given", "claims")
    steps = [[step[key] for key in keys] for step in certificate["steps"]]
    return hashlib.sha256(json.dumps([names, steps], sort_keys=True).encode()).hexdigest()


def _read(chain: Chain) -> dict[str, Step]:
    certificate = json.loads(path_of(chain.name).read_bytes())
    if digest(certificate) != chain.digest:
        raise Unproved("its steps do not state what they did when it was released")
    return {entry["id"]: _step(entry, chain) for entry in certificate["steps"]}


def _step(entry: Mapping[str, Any], chain: Chain) -> Step:
    given, claims = tuple(map(parse, entry["given"])), tuple(map(parse, entry["claims"]))
    names = {part.head for part in parts(*given, *claims) if part.is_atom}
    domains = {relation for name in names for relation in parse_all(SYMBOLS[name].domain)}
    own = tuple(relation for relation in given if relation not in domains)
    source = chain.sources.get(entry["id"].partition("/")[2], "")
    reason = _proof(entry["proof"]) if "proof" in entry else Assumed(entry["kind"], source)
    return Step(entry["id"], entry["kind"], own, claims, entry["why"], reason)


def _proof(entry: Mapping[str, Any]) -> Proof:
    lines = tuple(map(dict, entry["lines"]))
    if not all(isinstance(line.get("use", ""), str) for line in lines):
        raise Unproved("a line uses something that is not the id of a step")
    branches = tuple(map(_proof, entry.get("branches", ())))
    return Proof(lines, entry.get("split", ""), entry.get("induction", ""), branches)


def _reason(error: Exception) -> str:
    is_worded = isinstance(error, Unproved | _checker().Rejected)
    return str(error) if is_worded else f"damaged ({error!r})"


@cache
def _checker() -> ModuleType:
    """`check.py` stands alone outside the package, so that a referee can run it by itself."""
    spec = importlib.util.spec_from_file_location("check", _HOME / "check.py")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
