import shutil
import subprocess

import pytest

from staticq_sym import show
from staticq_sym.steps.index import CHAINS


def test_a_theorem_comes_with_its_chain_and_the_facts_it_cites(staticq):
    run = staticq("show", "theorem-1")
    assert run.code == 0
    assert run.out.index("1. theorem-1/revenue") < run.out.index("Z(0, θ) ≥ Zπ/2")
    assert "Jensen's inequality" in run.out
    assert "Little's law" in run.out
    assert "Descartes" not in run.out


def test_an_erratum_comes_with_its_counterexample(staticq):
    run = staticq("show", "theorem-5.sojourn")
    assert "erratum, proved" in run.out
    assert "0.75" in run.out
    assert "correction" in run.out


@pytest.mark.parametrize("name", [*CHAINS, "abstract", "queue/blocking-rises"])
def test_everything_fits_80_columns(staticq, name):
    run = staticq("show", name)
    assert run.code == 0
    assert len(run.out.splitlines()) > 3
    assert all(len(line) <= 80 or " " not in line.strip() for line in run.out.splitlines())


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
    assert r"$$\tilde\lambda < C$$" in show("lemma-4")._repr_markdown_()


@pytest.mark.parametrize("name", ["theorem-5", "lemma-3", "section-3.4", "beyond"])
def test_latex_is_plain_ascii_and_compiles(staticq, tmp_path, name):
    text = staticq("show", name, "--latex").out
    assert text.isascii()
    assert text.count("{") - text.count(r"\{") == text.count("}") - text.count(r"\}")
    if shutil.which("pdflatex"):
        (tmp_path / "page.tex").write_text(text)
        command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "page.tex"]
        assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_the_errata_come_worst_first(staticq):
    run = staticq("show", "errata")
    ids = ["theorem-4.revenue", "lemma-3.sign-argument", "3.4.optimum", "lemma-3.high-order"]
    assert run.code == 0
    assert "The paper has 8 errors" in run.out
    assert sorted(ids, key=run.out.index) == ids
