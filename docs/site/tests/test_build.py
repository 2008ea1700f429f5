"""What fails the build, and what joins the site unasked, tried on a project of a few lines."""

import subprocess
import sys
from pathlib import Path

import pytest

SETTINGS = Path(__file__).parents[1]
PROJECT = {
    "README.md": (
        "# Project\n\nA pitch.\n\nIn a clone:\n\n```sh\nmake verify\n```\n\n## What we found\n\n"
        "[Code](tool.py), [a folder](data), $`x^2`$, for $5 or $6.\n"
    ),
    "tool.py": "print(1)\n",
    "data/one.json": "{}\n",
    "proofs/README.md": "# Proofs\n\n[Errata](errata.md), [B](results/b.md), [A](results/a.md)\n",
    "proofs/errata.md": "# Errata\n\n## Theorem 4, for γ < C\n",
    "proofs/results/a.md": "# Result A\n\n[Why](../errata.md#theorem-4-for-γ--c)\n",
    "proofs/results/b.md": "# Result B\n",
    "proofs/results/added.md": "# A result that no page links to\n",
    "proofs/steps/a.md": "# Steps\n\n[How to write a page](../../staticq_sym/pages/README.md)\n",
    "staticq_sym/pages/README.md": "# Proof pages\n\n[An example](a.md)\n",
    "staticq_sym/pages/a.md": "## Statement\n\n$<< printed >>$\n",
    "proofs/coq/README.md": "# Coq\n",
    "proofs/coq/Model.v": "Definition one := 1.\n",
    "proofs/coq/Statements.v": "Check one.\n",
}
FAULTS = {
    "[a](missing.md)": "missing",
    "[a](missing.py)": "missing.py",
    "![a](missing.svg)": "missing.svg",
    "[a](proofs/errata.md#nowhere)": "nowhere",
    "[a](#no-heading)": "no-heading",
    r"$`\fraction{1}{2}`$": r"Undefined control sequence: \fraction",
    "```math\n\\frac{1}{2\n```": "expected '}'",
    "$`unclosed` and so on": "stray dollar sign beside unclosed",
}


def build(folder, more=""):
    for name, text in {**PROJECT, "README.md": f"{PROJECT['README.md']}\n{more}\n"}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    subprocess.run([sys.executable, SETTINGS / "gather.py", "pages"], cwd=folder, check=True)
    sphinx = [sys.executable, "-m", "sphinx", "-q", "-W", "-c", SETTINGS, "pages", "html"]
    return subprocess.run(sphinx, cwd=folder, capture_output=True, text=True)


@pytest.fixture(scope="module")
def html(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sound")
    run = build(folder)
    assert run.returncode == 0, run.stderr
    return folder / "html"


def test_the_first_page_leads_with_the_findings_and_then_installs(html):
    home = (html / "index.html").read_text("utf-8").partition("<article")[2]
    order = ["A pitch", "Try it in your", "What we found", "$5 or $6", "Get started", "In a clone"]
    assert sorted(order, key=home.index) == order


def test_every_page_is_in_the_contents_in_the_order_of_the_index(html):
    home = (html / "index.html").read_text("utf-8")
    assert home.index("Result B") < home.index("Result A") < home.index("no page links to")
    assert all(text in home for text in ('"tool.py.html"', '"data/index.html"', "$5 or $6"))
    assert "Proof pages" not in home
    assert "&lt;&lt; printed" in (html / "staticq_sym/pages/a.md.html").read_text("utf-8")


@pytest.fixture(scope="module")
def refusal(tmp_path_factory):
    return build(tmp_path_factory.mktemp("broken"), "\n\n".join(FAULTS))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_broken_link_anchor_or_formula_fails_the_build(refusal, fault):
    assert refusal.returncode == 1
    assert any("WARNING" in line and FAULTS[fault] in line for line in refusal.stderr.splitlines())
