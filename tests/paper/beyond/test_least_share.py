"""Each claim on the least share holds, and does not once a certificate or a solver is wrong."""

import json
import re
from fractions import Fraction
from itertools import islice

import pytest

from staticq_sym.api.verification import judge_claims
from staticq_sym.least_share.check.certificate import enclosure, stored
from staticq_sym.least_share.check.one_server import check_equality
from staticq_sym.paper.beyond import least_share, matched_rate
from staticq_sym.paper.beyond import least_share_one_server as one_server
from staticq_sym.paper.formal import theorems
from staticq_sym.steps.certificates import Certificates
from staticq_sym.symbolic import stationary_laws as laws
from tools import search_shares

CLAIMS = {
    claim.id.removeprefix("beyond.least-share."): claim
    for module in (least_share, one_server, matched_rate)
    for claim in module.CLAIMS
}


def judged(name):
    return judge_claims([CLAIMS[name]], Certificates(), 20, {})[0]


@pytest.mark.parametrize("name", [name for name, claim in CLAIMS.items() if claim.check])
def test_every_check_holds(name):
    assert judged(name).verdict == "reproduced"


@pytest.mark.parametrize(
    "name", ["every-mhr", "hazard-rate", "corners", "two-thirds", "matched-rate"]
)
def test_what_coq_proves_is_credited_to_coq(name):
    assert set(CLAIMS[name].formal) <= set(theorems())
    judgement = judged(name)
    assert (judgement.evidence, judgement.needs_coq) == ("proved", True)


def share_in_coq(theorem, demand, servers):
    source = theorems()[theorem].source
    if theorem == "mhr_static_keeps_87_5_percent":
        return Fraction(re.search(r"(\d+ / \d+) \* objective o <=", source)[1].replace(" ", ""))
    before = (
        f"= {servers}%nat -> static_keeps m" if demand == "mhr" else f"{demand}_demand {servers})"
    )
    return Fraction(re.search(rf"{re.escape(before)} (0\.\d+)", source)[1])


@pytest.mark.parametrize(
    "name", [name for name in CLAIMS if name[-1].isdigit()] + ["linear-polynomial"]
)
def test_a_range_is_certified_and_coq_states_its_lower_end(name):
    judgement, (theorem,) = judged(name), CLAIMS[name].formal
    demand, servers = name.replace("polynomial", "1").split("-")
    assert (judgement.evidence, judgement.needs_coq) == ("certified", True)
    assert judgement.value.lower <= share_in_coq(theorem, demand, servers) <= judgement.value.upper


def test_the_equality_is_no_more_than_argued():
    assert judged("exponential-is-worst").evidence == "argued"


@pytest.mark.parametrize(
    ("module", "name", "file", "change"),
    [
        (least_share, "mhr-1", "mhr-1", {"share": "0.876"}),
        (one_server, "exponential-is-worst", "mhr-1-equality", {"share": "0.8755"}),
        (one_server, "exponential-is-worst", "mhr-1-equality", {"share": "0.88"}),
        (one_server, "linear-polynomial", "linear-1-close", {"share": "0.928"}),
    ],
)
def test_a_certificate_that_shows_too_little_decides_nothing(
    monkeypatch, module, name, file, change
):
    monkeypatch.setattr(
        module, "stored", lambda each: stored(each) | (change if each == file else {})
    )
    assert judged(name).verdict == "undecided"


@pytest.mark.parametrize(
    ("module", "name"),
    [
        (least_share, "linear-3"),
        (one_server, "exponential-is-worst"),
        (one_server, "linear-polynomial"),
        (matched_rate, "matched-rate"),
    ],
)
def test_a_solver_that_disagrees_fails_the_claim(monkeypatch, module, name):
    true = module.solved_share
    monkeypatch.setattr(module, "solved_share", lambda instance: true(instance) - 0.001)
    assert judged(name).verdict == "failed"


def test_a_polynomial_with_no_root_there_decides_nothing(monkeypatch):
    shifted = [each + 1000 for each in one_server.stationary_shares()]
    monkeypatch.setattr(one_server, "stationary_shares", lambda: shifted)
    assert judged("linear-polynomial").verdict == "undecided"


@pytest.mark.parametrize("name", ["two-thirds", "exponential-is-worst"])
def test_the_algebra_is_that_of_the_model(monkeypatch, name):
    monkeypatch.setattr(
        one_server, "measures", lambda rate, _, cutoff: laws.measures(rate, 2, cutoff)
    )
    assert judged(name).verdict == "undecided"


def test_a_demand_that_is_not_flat_enough_shows_nothing(monkeypatch):
    monkeypatch.setattr(matched_rate, "SLOPE", Fraction(1, 10**6))
    assert judged("matched-rate").verdict == "undecided"


def test_a_new_search_is_written_in_the_stored_format(monkeypatch, tmp_path):
    first = list(islice(search_shares.searched(), 1))
    monkeypatch.setattr(search_shares, "searched", lambda: first)
    search_shares.write_all(tmp_path)
    written = json.loads((tmp_path / "linear-1.json").read_text())
    assert list(written) == list(stored("linear-1"))
    assert enclosure(written, "linear", 1).lower == Fraction(stored("linear-1")["share"])


def test_the_facts_for_the_equality_can_be_found_again():
    found = search_shares.one_server_equality()
    assert check_equality(found) == Fraction(stored("mhr-1-equality")["share"])
