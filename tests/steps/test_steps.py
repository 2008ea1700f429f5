"""Each checked step is tied to its statement, and has a place in the whole."""

import sys
from dataclasses import replace

import pytest

from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records
from staticq_sym.steps.contents import CHAINS, STEPS
from staticq_sym.steps.logic.algebra import Unproved
from staticq_sym.steps.logic.chains import Prover
from staticq_sym.steps.logic.derivation import derive
from staticq_sym.steps.logic.step import Proof, Step
from staticq_sym.steps.notation import THEORY

CHECKED = [step for step in STEPS if isinstance(step.reason, Proof)]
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
    assert sorted(step.id for step in support) == sorted({step.id for step in STEPS})


def test_a_chain_lists_every_step_of_its_module():
    for chain in CHAINS.values():
        written = [each for each in vars(sys.modules[chain.module]).values() if type(each) is Step]
        assert {step for step in written if step.chain == chain.name} <= set(chain.steps)


def test_ids_are_unique_and_every_record_has_a_claim():
    ids = [claim.id for claim in contents.CLAIMS]
    assert len(ids) == len(set(ids))
    assert set(load_records()) <= set(ids)
