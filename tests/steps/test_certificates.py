"""The stored certificates are what `verify` rests on, so no change to their mathematics passes."""

import json

import pytest

from staticq_sym import show, verify
from staticq_sym.paper import contents
from staticq_sym.steps.certificates import Certificates, Unproved, path_of
from staticq_sym.steps.index import CHAINS, SYMBOLS
from staticq_sym.steps.step import Proof

LEAST = "theorem-1/least-congestion"


def test_the_stored_steps_are_those_that_the_claims_rest_on(steps):
    support = Certificates().support(step for claim in contents.CLAIMS for step in claim.proof)
    assert sorted(step.id for step in support) == sorted(step.id for step in steps)


def test_the_index_agrees_with_the_certificates(steps):
    assert {path.stem for path in path_of("model").parent.iterdir()} == set(CHAINS)
    for name in CHAINS:
        for symbol, stored in json.loads(path_of(name).read_bytes())["symbols"].items():
            ours = SYMBOLS[symbol]
            meaning = f"{ours.call} is {ours.meaning}" if ours.call else ours.meaning
            assert stored == {"role": ours.role, "sort": ours.sort, "meaning": meaning}
    sources = {f"{chain.name}/{step}" for chain in CHAINS.values() for step in chain.sources}
    assert sources == {step.id for step in steps if step.kind == "cited"}


def assume(step):
    step["kind"] = "definition"
    del step["proof"]


@pytest.mark.parametrize(
    "change",
    [
        lambda step: step.update(claims=["Lπ >= 2*θ"]),
        lambda step: step.update(claims=["C >= 1"]),
        lambda step: step["given"].append("0 > 0"),
        assume,
        lambda step: step["proof"]["lines"].pop(),
        lambda step: step["proof"]["lines"][0].update(use="theorem-1/half"),
        lambda step: step["proof"]["lines"][0].update(use="nowhere/nothing"),
        lambda step: step["proof"]["lines"][0].update(use=[]),
        lambda step: step.update(proof=None),
    ],
)
def test_a_falsified_and_resealed_step_fails_all_that_rests_on_it(alter, change):
    alter(LEAST, change)
    report = verify("theorem-1.statement", "lemma-4", "lemma-6")
    assert [(claim.verdict, claim.evidence) for claim in report] == [
        ("failed", "none"),
        ("reproduced", "proved"),
        ("failed", "none"),
    ]


def test_every_proof_is_replayed(alter, steps):
    last = {step.chain: step for step in steps if isinstance(step.reason, Proof)}
    for step in reversed(last.values()):
        alter(step.id, lambda entry: entry.update(proof={"lines": []}))
    for step in last.values():
        with pytest.raises(Unproved, match="does not reach"):
            Certificates().support([step.id])


@pytest.mark.parametrize("damage", [b"", b"[]", b"\xff", None])
def test_a_damaged_or_missing_file_is_named(alter, damage):
    path = path_of("lemma-4")
    path.unlink() if damage is None else path.write_bytes(damage)
    assert "lemma-4.json" in verify("lemma-4")["lemma-4.statement"].detail


def test_a_sentence_can_be_mended_and_must_be_resealed(alter):
    alter(LEAST, lambda step: step.update(why="Mended."))
    assert verify("lemma-6").ok
    assert show(LEAST).links[-1].step.why == "Mended."
    path = path_of("theorem-1")
    path.write_bytes(path.read_bytes().replace(b"Mended.", b"Damaged."))
    assert "sha256" in verify("lemma-6")["lemma-6.statement"].detail
