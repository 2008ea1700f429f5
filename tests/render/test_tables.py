import shutil
import subprocess

import pytest

from staticq_sym.api.tables import tables
from staticq_sym.render.tables import tables_latex, tables_markdown


def test_markdown_has_both_tables_and_the_cells_that_differ():
    page = tables_markdown(tables())
    rows = [line for line in page.splitlines() if line.startswith("|")]
    assert [row.count("|") for row in rows] == [9] * 2 * 14 + [5] * (2 + 18)
    assert "| Logistic | 10 | **98.7 (99.2)**\\* | 98.6 (98.9) |" in page
    assert "| table-2.linear-3-congestion-best | 98.8 | 97.85 | 97.34 to 98.35 |" in page


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles_to_one_page_within_its_margins(tmp_path):
    source = tables_latex(tables())
    assert source.count(r"\rlap{*}") == 18
    (tmp_path / "tables.tex").write_text(source, "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "tables.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "(1 page," in log
    assert "Overfull" not in log
