import re
from pathlib import Path

import pytest

from staticq_sym import show
from staticq_sym.paper import contents
from staticq_sym.paper.formal import theorems

STATEMENTS = Path(__file__).parents[2] / "proofs" / "coq" / "Statements.v"


def test_every_theorem_is_read_with_its_own_sentence():
    assert list(theorems()) == re.findall(r"^Theorem (\w+)", STATEMENTS.read_text("utf-8"), re.M)
    lemma = theorems()["lemma_4"]
    assert lemma.says.startswith("The mean rate of every policy")
    assert lemma.source.endswith("throughput o < INR (servers m) * mu m.")


def test_claims_name_only_theorems_that_are_stated():
    assert {name for claim in contents.CLAIMS for name in claim.formal} <= set(theorems())


def test_every_lemma_and_theorem_has_one():
    assert all(claim.formal for claim in contents.CLAIMS if claim.id.endswith(".statement"))


def test_show_prints_the_coq_statement(staticq):
    assert "Theorem theorem_1 :" in staticq("show", "theorem-1", "--full").out
    assert "Theorem theorem_1 :" in staticq("show", "theorem-1", "--full", "--latex").out
    assert "Theorem theorem_1 :" in show("theorem-1")._repr_markdown_()


def test_verify_says_what_it_left_to_coq(staticq):
    out = staticq("verify", "beyond.optimum-exists", "lemma-4").out
    assert "proved in Coq" in out
    assert "Resting on Coq: 1 claim. make coq checks" in out
    claims = staticq("verify", "lemma-4", "beyond.least-share.exponential-is-worst", "--json").json[
        "claims"
    ]
    assert [claim["formal"] for claim in claims] == [["lemma_4"], []]


@pytest.mark.parametrize("name", ["section-3.degree", "equation-10.static", "lemma-3.slope"])
def test_the_core_is_proved_and_names_its_theorems(staticq, name):
    (claim,) = staticq("verify", name, "--json").json["claims"]
    assert (claim["verdict"], claim["evidence"]) == ("reproduced", "proved")
    assert claim["formal"]
