import json
from dataclasses import replace
from fractions import Fraction

import pytest

from staticq_sym import ConvergenceError
from staticq_sym.core.value import Value
from staticq_sym.steps.certificates import Certificates, digest, path_of
from staticq_sym.steps.index import CHAINS
from staticq_sym.verdicts.claim import Claim, Constant, Correction, Method, Statement
from staticq_sym.verdicts.examine import run_check, run_steps, weigh
from staticq_sym.verdicts.judge import Record
from staticq_sym.verdicts.printed import Printed, Rounding

TWO_THIRDS = Value.of(Fraction(2, 3))
TRUE = "lemma-4/partial"


def judged(finding=None, printed=None, correction=None, proof=(), **more):
    def check(digits):
        if isinstance(finding, Exception):
            raise finding
        return finding

    record = Record(
        printed and Printed.read(printed), correction=correction and Printed.read(correction)
    )
    claim = Claim("demo.claim", "", finding and check, proof, **more)
    return weigh(claim, run_check(claim, 20, {claim.id: record}), run_steps(claim, Certificates()))


@pytest.mark.parametrize(
    ("rounding", "printed", "verdict"),
    [
        (Rounding.NEAREST, "0.67", "reproduced"),
        (Rounding.NEAREST, "0.66", "failed"),
        (Rounding.NEAREST, "0.670", "failed"),
        (Rounding.NEAREST, "2/3", "reproduced"),
        (Rounding.AT_LEAST, "66%", "reproduced"),
        (Rounding.AT_LEAST, "67%", "failed"),
        (Rounding.AT_LEAST, "65%", "failed"),
        (Rounding.AT_LEAST, "50%", "failed"),
        (Rounding.AT_MOST, "67%", "reproduced"),
        (Rounding.AT_MOST, "66%", "failed"),
        (Rounding.AT_MOST, "68%", "failed"),
    ],
)
def test_a_decimal_is_judged_at_its_printed_precision(rounding, printed, verdict):
    assert judged(Constant(TWO_THIRDS, (2 / 3,), rounding), printed).verdict == verdict


def test_an_erratum_needs_a_correction_that_holds():
    finding = Constant(TWO_THIRDS, (2 / 3,))
    assert judged(finding, "0.76", "0.67").verdict == "erratum"
    assert judged(finding, "0.76", "0.68").verdict == "failed"


def test_an_enclosure_across_the_boundary_is_undecided():
    wide = Value(Fraction("0.664"), Fraction("0.666"))
    assert judged(Constant(wide, ()), "0.67").verdict == "undecided"


def test_layers_that_disagree_fail_a_true_print():
    assert judged(Constant(TWO_THIRDS, (0.6667,)), "0.67").verdict == "failed"
    assert judged(Statement(True, Method.ALGEBRA, layers_agree=False)).verdict == "failed"


@pytest.mark.parametrize(
    ("verified", "verdict"), [(True, "erratum"), (False, "failed"), (None, "undecided")]
)
def test_a_refuted_statement_is_an_erratum_only_if_corrected(verified, verdict):
    correction = Correction("At 0.", "Add 1.", "", verified)
    assert judged(Statement(False, Method.ALGEBRA, True, correction=correction)).verdict == verdict


def test_a_check_that_breaks_off_gives_no_evidence():
    stalled, wrong = judged(ConvergenceError("stalled")), judged(ZeroDivisionError("wrong"))
    assert (stalled.verdict, stalled.evidence) == ("undecided", "none")
    assert (wrong.verdict, wrong.detail) == ("failed", "wrong")


def test_a_link_in_words_shows_in_all_that_rests_on_it(alter, monkeypatch):
    alter("model/jensen", lambda step: step.update(kind="words"))
    repinned = digest(json.loads(path_of("model").read_bytes()))
    monkeypatch.setitem(CHAINS, "model", replace(CHAINS["model"], digest=repinned))
    top = ("theorem-1/half",)
    assert judged(proof=top).evidence == "argued"
    assert judged(Statement(True, Method.ALGEBRA, True), proof=top).evidence == "argued"
    assert judged(proof=(TRUE,)).evidence == "proved"


def test_a_proof_does_not_lift_a_weaker_check():
    assert judged(Statement(True, Method.EXACT, True), proof=(TRUE,)).evidence == "certified"


WORDS, COQ = {"in_words": "By induction."}, {"formal": ("demo",)}


@pytest.mark.parametrize(
    ("method", "more", "evidence", "needs_coq"),
    [
        (Method.PARTS, {}, "argued", False),
        (Method.PARTS, {"proof": (TRUE,)}, "proved", False),
        (Method.PARTS, {"proof": (TRUE,), **WORDS}, "argued", False),
        (Method.PARTS, COQ, "proved", True),
        (None, COQ, "proved", True),
        (None, {"proof": (TRUE,), **COQ}, "proved", False),
        (Method.ALGEBRA, WORDS, "argued", False),
        (Method.EXACT, WORDS, "argued", False),
        (Method.EXACT, WORDS | COQ, "certified", True),
        (Method.SAMPLE, WORDS | COQ, "sampled", False),
    ],
)
def test_evidence_is_that_of_the_weakest_link(method, more, evidence, needs_coq):
    found = judged(method and Statement(True, method, True), **more)
    assert (found.evidence, found.needs_coq) == (evidence, needs_coq)


def test_a_coq_theorem_does_not_hide_a_check_that_fails():
    assert judged(Statement(False, Method.PARTS, True), **COQ).verdict == "failed"
    assert judged(ConvergenceError("stalled"), **COQ).evidence == "none"


def test_a_claim_must_rest_on_something():
    with pytest.raises(ValueError, match="no check"):
        Claim("demo.claim", "", in_words="It seems so.")
