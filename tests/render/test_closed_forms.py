import os
import re
import shutil
import subprocess
import sys

import pytest

from staticq_sym import ConvergenceError
from staticq_sym.paper import lemma_3, theorem_4
from staticq_sym.render.closed_forms import closed_forms_latex, closed_forms_markdown
from staticq_sym.render.constants import constants_latex


@pytest.fixture(scope="module")
def page():
    return closed_forms_markdown()


def test_the_page_has_the_polynomials_and_the_table(page):
    assert r"p_2 &= 1 + 4 \lambda - 2 \lambda^{2} - 4 \lambda^{3} - 3 \lambda^{4}" in page
    assert "2 y^{4} - 2 y^{2} - 10 y + 9" in page
    assert re.search(r"^\| 15 \| .* \$`1.103229\^\{\\ast\}`\$ \|$", page, re.MULTILINE)


def test_all_mathematics_is_fenced_from_markdown_and_uses_no_macro_of_ours(page):
    mathematics = re.compile(r"^```math\n.*?\n```$|\$`[^`\n]+`\$", re.DOTALL | re.MULTILINE)
    prose = re.sub(r"`\\sq\w+`", "", mathematics.sub("", page))
    assert not set(prose) & set("$\\`_^")
    assert not any(re.search(r"\\sq[A-Z]|operatorname", each) for each in mathematics.findall(page))


def test_the_page_is_the_same_in_another_process(page):
    code = f"import {closed_forms_markdown.__module__} as m; print(m.closed_forms_markdown())"
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    run = subprocess.run(
        [sys.executable, "-c", code], env=environment, capture_output=True, text=True
    )
    assert run.stdout == page + "\n"


@pytest.mark.parametrize(("module", "name"), [(lemma_3, "LOW"), (theorem_4, "LOW_CUTOFF")])
def test_a_formula_that_is_not_the_derived_one_stops_the_document(monkeypatch, module, name):
    monkeypatch.setattr(module, name, getattr(module, name) + " + 1")
    with pytest.raises(ConvergenceError, match="not the derived one"):
        closed_forms_latex()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_within_its_margins(tmp_path):
    (tmp_path / "forms.tex").write_text(closed_forms_latex(), "ascii")
    (tmp_path / "constants.tex").write_text(constants_latex(), "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "forms.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and "Overfull" not in run.stdout
