import re
import shutil
import subprocess
from pathlib import Path

import pytest

from staticq_sym import show, verify
from staticq_sym.api import explanation, verification
from staticq_sym.paper import contents
from staticq_sym.paper.pages import page_sources
from staticq_sym.steps.index import CHAINS

ROOT = Path(__file__).parents[2]
OWN_CHAINS = set(CHAINS) - {*page_sources(), *contents.PLACES}


def words(run):
    return " ".join(run.out.split())


def test_a_result_comes_with_its_statement_verdict_errors_idea_and_page(staticq):
    parts = [
        "g(2) = 1.53176",
        "Verdict: the statement is proved",
        "A sum starts two terms too late",
        "Σ[j=k−γ+1..γ+1]",
        "Σ[j=k−γ−1..γ+1]",
        "The idea",
        "proofs/results/lemma-3.md",
    ]
    out = words(staticq("show", "Lemma 3"))
    assert sorted(parts, key=out.index) == parts
    assert "the corrected statement is proved" in staticq("show", "theorem-5").out


def test_full_adds_coq_the_steps_and_the_facts_they_cite(staticq):
    short, full = (words(staticq("show", "theorem-1", *flag)) for flag in ([], ["--full"]))
    parts = ["Theorem theorem_1 :", "theorem-1/revenue", "Z(0, θ) ≥ Zπ/2", "cited: Little's law"]
    assert all(part in full and part not in short for part in parts)
    assert "Descartes" not in full


def test_an_erratum_says_what_its_evidence_is_for(staticq):
    out = words(staticq("show", "theorem-5.sojourn"))
    assert "wrong as printed; the correction is proved" in out
    assert "the formula gives 0.75" in out


def test_a_chain_counts_its_arguments_in_words_apart(staticq, steps):
    chain = next(step.chain for step in steps if step.kind == "words" and step.chain in OWN_CHAINS)
    count = sum(step.kind == "words" for step in steps if step.chain == chain)
    assert f"Assumed (words): {count}." in staticq("show", chain).out


def test_a_step_is_shown_by_its_id(staticq):
    assert "θ < C" in staticq("show", "lemma-4/below-capacity").out


def test_every_name_fits_its_screen_in_readable_text(staticq, monkeypatch):
    report = verify()

    def judged(claims, *rest):
        return tuple(report[claim.id] for claim in claims)

    monkeypatch.setattr(explanation, "judge_claims", judged)
    monkeypatch.setattr(verification, "judge_claims", judged)
    formulas = [claim.id for claim in report if claim.correction or claim.derived]
    for name in {"errata", *contents.PLACES, *page_sources(), *CHAINS, *formulas}:
        run = staticq("show", name)
        lines = run.out.splitlines()
        assert run.code == 0
        assert len(lines) <= (110 if name == "errata" else 60), name
        assert all(len(line) - line.count("\u0303") <= 80 for line in lines), name
        assert not re.search(r"[\\$]|[\^_]\{", run.out), name
        pages = re.findall(r"proofs/\S+\.md", run.out)
        assert pages and all((ROOT / page).is_file() for page in pages), name


@pytest.mark.parametrize(
    ("page", "claim"),
    [("beyond.least-share-mhr", "beyond.least-share.every-mhr"), ("static-queue", "equation-3")],
)
def test_a_proof_page_is_shown_by_its_name(page, claim):
    assert any(each.id.startswith(claim) for each in show(page).claims)


def test_an_unknown_name_suggests_near_ones(staticq):
    run = staticq("show", "lema-3")
    assert (run.code, run.out) == (2, "")
    assert "did you mean lemma-3" in run.err


def test_jupyter_typesets_the_steps():
    assert "$$\n\\tilde\\lambda < C\n$$" in show("lemma-4")._repr_markdown_()


@pytest.mark.parametrize("name", ["theorem-5", "lemma-3", "section-3.4", "beyond"])
def test_latex_is_plain_ascii_and_compiles(staticq, tmp_path, name):
    text = staticq("show", name, "--latex").out
    assert text.isascii()
    assert text.count("{") - text.count(r"\{") == text.count("}") - text.count(r"\}")
    if shutil.which("pdflatex"):
        (tmp_path / "page.tex").write_text(text)
        command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "page.tex"]
        assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_each_error_comes_once_and_the_worst_first(staticq):
    out = words(staticq("show", "errata"))
    errors = ["exceeds 1", "signs is incomplete", "ten times too large", "two terms too late"]
    assert "The paper has 8 errors" in out
    assert sorted(errors, key=out.index) == errors
    assert [out.count(label) for label in ("Why it is wrong:", "Correction:")] == [8, 8]
