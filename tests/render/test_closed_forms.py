import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from staticq_sym import ConvergenceError
from staticq_sym.render.closed_forms import closed_forms_latex, closed_forms_markdown
from staticq_sym.render.constants import constants_latex
from staticq_sym.symbolic import general


@pytest.fixture(scope="module")
def page():
    return closed_forms_markdown()


def test_the_page_has_the_polynomials_and_the_table(page):
    assert r"3\lambda^{4} + 4\lambda^{3} + 2\lambda^{2} - 4\lambda - 1" in page
    assert "2y^{4} - 2y^{2} - 10y + 9" in page
    assert re.search(r"^\| 15 \| .* \$`1.103229`\$ \|$", page, re.MULTILINE)


def test_rationals_are_printed_as_rationals(page):
    assert "| 5 | $`3`$ | $`21/13`$ |" in page


def test_all_mathematics_is_fenced_from_markdown_and_uses_no_macro_of_ours(page):
    mathematics = re.compile(r"^```math\n.*?\n```$|\$`[^`\n]+`\$", re.DOTALL | re.MULTILINE)
    prose = re.sub(r"`[^`]+`", "", mathematics.sub("", page))
    assert not set(prose) & set("$\\`_^")
    assert not any(re.search(r"\\sq[A-Z]|operatorname", each) for each in mathematics.findall(page))


def test_the_page_is_the_same_in_another_process(page):
    code = f"import {closed_forms_markdown.__module__} as m; print(m.closed_forms_markdown())"
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    run = subprocess.run(
        [sys.executable, "-c", code], env=environment, capture_output=True, text=True
    )
    assert run.stdout == page + "\n"


@pytest.mark.parametrize("name", ["ONE_LOW_ORDER", "LOSS_REVENUE"])
def test_a_formula_that_is_not_the_derived_one_stops_the_document(monkeypatch, name):
    form = getattr(general, name)
    monkeypatch.setattr(general, name, replace(form, text=f"{form.text} + 1"))
    with pytest.raises(ConvergenceError, match="not the derived one"):
        closed_forms_latex()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_within_its_margins(tmp_path):
    start = r"\begin{document}"
    document = closed_forms_latex().replace(start, r"\input{constants}" + start)
    (tmp_path / "forms.tex").write_text(document, "ascii")
    (tmp_path / "constants.tex").write_text(constants_latex(), "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "forms.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and "Overfull" not in run.stdout
