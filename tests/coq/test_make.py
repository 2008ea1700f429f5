"""`make` in proofs/coq accepts true proofs, and refuses each way of faking one.

The tests build a copy that keeps the model, the ties to Python and one theorem. Whatever is
already built is copied too, so they are quick after `make coq`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PROOFS = Path(__file__).parents[2] / "proofs" / "coq"
KEPT = (
    "Makefile",
    "audit.py",
    "Model.*",
    "Generated.*",
    "Queue/*",
    "Guarantees/Constants.*",
    "Guarantees/Erlang.*",
    "Peak/*",
    "OneServer/Factors.*",
    "OneServer/Coefficients.*",
    "Tie/*",
)
REAL = (PROOFS / "Statements.v").read_text("utf-8")
TIES = REAL[REAL.index("(** The ties") :]
DEFINITIONS = "\n".join(re.findall(r"^(?:Definition|Fixpoint) .*?\.$", REAL, re.M | re.S))
STATEMENTS = f"""\
From StaticQ Require Import Model.
From StaticQ Require Generated.
From StaticQ Require AnyPolicy Working Formulas Digits.

{DEFINITIONS}

(* The mean rate is below C mu. *)
Theorem lemma_4 :
  forall m o, regular m -> achievable m o -> throughput o < INR (servers m) * mu m.
Proof. exact @AnyPolicy.throughput_lt_capacity. Qed.

(* A stand-in, whose proof the tests spoil. *)
Theorem stand_in :
  True.
Proof. exact Working.fact. Qed.

{TIES}"""
HONEST = "Lemma fact : True.\nProof. exact I. Qed.\n"


def has_coq():
    tools = [sys.executable, PROOFS / "audit.py", "tools"]
    return shutil.which("make") and not subprocess.run(tools, capture_output=True).returncode


needs_coq = pytest.mark.skipif(not has_coq(), reason="needs Coq, Coquelicot and make")


def run(folder, *command, **variables):
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    done = subprocess.run(
        command, cwd=folder, env=environment | variables, capture_output=True, text=True
    )
    return done.returncode, done.stdout + done.stderr


def make(folder):
    return run(folder, "make", f"PYTHON={sys.executable}")


def audit(folder, step, **variables):
    return run(folder, sys.executable, "audit.py", step, **variables)


def refusal(outcome):
    code, output = outcome
    assert code != 0
    assert "proved all" not in output
    return output


def replace(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def name_in_claims(folder, *names):
    (folder / "claims.json").write_text(json.dumps({"format": 1, "claims": {"lemma-4": names}}))


def small_copy(folder):
    for path in (path for pattern in KEPT for path in PROOFS.glob(pattern)):
        target = folder / path.relative_to(PROOFS)
        target.parent.mkdir(exist_ok=True)
        shutil.copy2(path, target)
    (folder / "Statements.v").write_text(STATEMENTS)
    (folder / "Working.v").write_text(HONEST)
    name_in_claims(folder, "lemma_4")
    return folder


@pytest.fixture
def unbuilt(tmp_path):
    return small_copy(tmp_path)


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    folder = small_copy(tmp_path_factory.mktemp("coq"))
    return folder, make(folder)


@pytest.fixture
def built(first_build, tmp_path):
    folder, (code, output) = first_build
    assert code == 0, output
    return shutil.copytree(folder, tmp_path / "coq")


@needs_coq
def test_true_proofs_pass_and_the_summary_names_the_axioms(first_build):
    _, (code, output) = first_build
    assert code == 0, output
    assert f"proved all {2 + TIES.count('Qed.')} theorems" in output
    assert "ClassicalDedekindReals.sig_forall_dec" in output


@needs_coq
@pytest.mark.parametrize(
    ("text", "word"),
    [("Lemma fact : True.\nAdmitted.\n", "Admitted"), ("\nAxiom fact : True.\n", "Axiom")],
)
def test_an_unproved_fact_is_refused_twice_over(built, text, word):
    (built / "Working.v").write_text(text)
    assert f"Working.v, line 2: {word} is not allowed" in refusal(make(built))
    assert run(built, "make", "build")[0] == 0
    assert "not allowed: Working.fact" in refusal(audit(built, "proofs"))


@needs_coq
def test_a_fifth_axiom_of_the_standard_library_is_refused(built):
    (built / "Working.v").write_text(
        "From Coq Require Import PropExtensionality.\n"
        "Lemma fact : True.\nProof. pose proof propositional_extensionality. exact I. Qed.\n"
    )
    assert "propositional_extensionality" in refusal(make(built))


@needs_coq
def test_a_statement_may_not_use_a_working_definition(built):
    (built / "Working.v").write_text(f"Definition anything := True.\n{HONEST}")
    replace(built / "Statements.v", "  True.", "  Working.anything.")
    assert "may use only Model.v" in refusal(make(built))


@needs_coq
@pytest.mark.parametrize(
    "name",
    [
        "revenue_share",
        "mean_in_system",
        "slope_term",
        "low_order",
        "high_order",
        "coefficient_total",
    ],
)
def test_a_changed_sign_in_a_formula_is_refused(built, name):
    text = (built / "Generated.v").read_text()
    head, formula = text.split(f"Definition sympy_{name} ")
    replace(
        built / "Generated.v",
        text,
        f"{head}Definition sympy_{name} {formula.replace(' + ', ' - ', 1)}",
    )
    assert 'File "./Tie/Formulas.v"' in refusal(run(built, "make", "Tie/Formulas.vo"))


@needs_coq
@pytest.mark.parametrize(
    ("statement", "proof"),
    [
        ("True", "exact I"),
        (
            "forall C gamma places g load, In (row C gamma places g load) digits_of_g -> "
            "Q2R g <= congestion_factor C gamma",
            "intros. eapply in_full; eassumption",
        ),
    ],
    ids=["hollow", "one side only"],
)
def test_a_tie_that_proves_less_than_its_statement_is_refused(built, statement, proof):
    digits = built / "Tie" / "Digits.v"
    replace(digits, "Theorem digits_of_g_are_right", "Theorem in_full")
    weaker = f"Theorem digits_of_g_are_right : {statement}.\nProof. {proof}. Qed.\n"
    digits.write_text(digits.read_text() + weaker)
    output = refusal(make(built))
    assert 'File "./Statements.v"' in output
    assert "Digits.digits_of_g_are_right" in output


@pytest.mark.parametrize("name", ["digits_of_g_are_right", "sympy_coefficients_are_right"])
def test_a_tie_may_not_be_hollow_in_the_statements_either(unbuilt, name):
    stated = re.search(rf"Theorem {name} :\n.*?Proof", TIES, re.S)[0]
    replace(unbuilt / "Statements.v", stated, f"Theorem {name} :\n  True.\nProof")
    assert "no theorem in Statements.v says that Generated." in refusal(audit(unbuilt, "sources"))


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("Definition sympy_more : R := 1.", "says that Generated.sympy_more is right"),
        ("From StaticQ Require Import Model.", "is neither a definition nor"),
    ],
)
def test_what_python_writes_is_all_tied_and_does_not_borrow_the_answer(unbuilt, line, complaint):
    replace(unbuilt / "Generated.v", "\n\n", f"\n{line}\n\n")
    assert complaint in refusal(audit(unbuilt, "sources"))


@needs_coq
@pytest.mark.parametrize(
    ("text", "assumed"),
    [
        (HONEST, None),
        ("Lemma fact : True.\nAdmitted.\n", "StaticQ.Working.fact"),
        (f"Axiom classic : False.\n{HONEST}", "StaticQ.Working.classic"),
        (f"Unset Guard Checking.\nFixpoint f (n : nat) : False := f n.\n{HONEST}", "Working.f"),
    ],
    ids=["honest", "admitted", "axiom", "unguarded"],
)
def test_coqchk_needs_no_python_and_refuses_what_is_assumed(tmp_path, text, assumed):
    shutil.copy(PROOFS / "Makefile", tmp_path)
    (tmp_path / "Working.v").write_text(text)
    (tmp_path / "Statements.v").write_text(
        "From Coq Require FunctionalExtensionality.\nFrom StaticQ Require Working.\n"
    )
    code, output = run(tmp_path, "make", "coqchk", "PYTHON=false")
    assert "FunctionalExtensionality.functional_extensionality_dep" in output
    assert (code == 0) == ("coqchk accepted" in output) == (assumed is None)
    if assumed:
        assert f"{assumed}\nerror: the proofs may not assume" in output


@needs_coq
def test_a_changed_last_digit_is_refused_whichever_way_it_moves(built):
    text = (built / "Generated.v").read_text()
    rows = re.findall(r"row 1 [12] \d+ [\d.]+ [\d.]+", text)
    spoiled = []
    for row, step in zip(rows, (1, -1), strict=True):
        *head, factor, load = row.split()
        digits = str(int(factor.replace(".", "")) + step)
        spoiled.append(" ".join([*head, f"{digits[0]}.{digits[1:]}", load]))
    start = text.index("  row 1 0 ")
    (built / "Generated.v").write_text(f"{text[:start]}{'; '.join(spoiled)}].\n")
    output = "".join(refusal(make(built)).split())
    assert 'File"./Tie/Digits.v"' in output
    assert "(1%nat,1%nat," in output
    assert "(1%nat,2%nat," in output


def test_the_sources_as_they_stand_pass():
    assert audit(PROOFS, "sources") == (0, "")


def test_a_claim_may_not_name_a_missing_theorem(unbuilt):
    name_in_claims(unbuilt, "lemma_4", "lemma_7")
    assert "lemma-4 names lemma_7, which is not in" in refusal(audit(unbuilt, "sources"))


def test_a_theorem_in_a_comment_is_not_stated(unbuilt):
    replace(unbuilt / "Statements.v", "(* The mean rate", "(*\n(* The mean rate")
    replace(unbuilt / "Statements.v", "capacity. Qed.\n", "capacity. Qed.\n*)\n")
    assert "lemma_4" in refusal(audit(unbuilt, "sources"))


@pytest.mark.parametrize(
    "text",
    ["Parameter x : nat.", "Unset Guard Checking.", "Unset\n Universe Checking.", "Proof. admit."],
)
def test_no_file_may_assume_anything_even_if_no_theorem_uses_it(unbuilt, text):
    (unbuilt / "Queue" / "Unused.v").write_text(text)
    assert "Unused.v, line 1" in refusal(audit(unbuilt, "sources"))


def test_a_comment_may_speak_of_axioms(unbuilt):
    (unbuilt / "Working.v").write_text(f"(* No (* nested *) Axiom is Admitted. *)\n{HONEST}")
    assert audit(unbuilt, "sources") == (0, "")


@pytest.mark.parametrize(
    "line",
    ["From StaticQ Require Import Weights.", 'Notation "x < y" := True.', "Lemma more : True."],
)
def test_the_statements_hold_only_definitions_and_theorems(unbuilt, line):
    replace(unbuilt / "Statements.v", "\n\n", f"\n{line}\n\n")
    assert "is neither a definition nor" in refusal(audit(unbuilt, "sources"))


@pytest.mark.parametrize("text", ["", "[]", '{"format": 2, "claims": {}}', '{"format": 1}'])
def test_a_damaged_list_of_claims_gets_one_line(unbuilt, text):
    (unbuilt / "claims.json").write_text(text)
    assert refusal(audit(unbuilt, "sources")).startswith("error: claims.json is not")


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_without_coq_it_says_how_to_install_it(unbuilt):
    command = [shutil.which("make"), f"PYTHON={sys.executable}"]
    output = refusal(run(unbuilt, *command, PATH=str(unbuilt)))
    assert "apt-get install coq libcoq-coquelicot" in output
    assert "coq-coquelicot.3.2.0" in output
