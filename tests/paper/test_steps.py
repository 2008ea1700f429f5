"""Each checked step is tied to its statement, and has a place in the whole."""

from dataclasses import replace

import pytest

from staticq_sym.paper import contents
from staticq_sym.paper.notation import THEORY
from staticq_sym.paper.records import load_records
from staticq_sym.proof.algebra import Unproved
from staticq_sym.proof.chains import Prover
from staticq_sym.proof.derivation import derive
from staticq_sym.proof.step import Proof

CHECKED = [step for step in contents.STEPS if isinstance(step.reason, Proof)]
OPPOSITE = {"=": "= 1 +", "<=": ">", "<": ">=", ">=": "<", ">": "<="}


@pytest.mark.parametrize("step", CHECKED, ids=lambda step: step.id)
def test_a_step_fails_when_its_last_claim_is_made_false(step):
    *others, last = step.claims
    left, right = last.args
    claims = [*map(str, others), f"{left} {OPPOSITE[last.head]} ({right})"]
    statement = f"{', '.join(map(str, step.given))} => {', '.join(claims)}"
    derive(step, THEORY)
    with pytest.raises(Unproved):
        derive(replace(step, statement=statement), THEORY)


def test_the_listed_steps_are_those_that_the_claims_rest_on():
    support = Prover(THEORY).support(step for claim in contents.CLAIMS for step in claim.proof)
    assert sorted(step.id for step in support) == sorted({step.id for step in contents.STEPS})


def test_ids_are_unique_and_every_record_has_a_claim():
    ids = [claim.id for claim in contents.CLAIMS]
    assert len(ids) == len(set(ids))
    assert set(load_records()) <= set(ids)
