"""Each notebook runs in a real kernel, shows tidy output, and matches its executed copy."""

import base64
import io
import re
import runpy
from pathlib import Path
from types import SimpleNamespace

import jupytext
import nbformat
import pytest
from matplotlib.figure import Figure
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

FOLDER = Path(__file__).parents[1] / "notebooks"
executed = SimpleNamespace(**runpy.run_path(str(FOLDER / "support/executed.py")))
NAMES, CONFIG, read, execute = executed.NAMES, executed.CONFIG, executed.read, executed.execute

#: Other parameters for each notebook, chosen to take the branches that the defaults do not.
CHANGES = {
    "01_model.py": "servers, cutoff, rate = 3, 0, '7/2'",
    "02_half.py": "price, top_rate, policy, cutoff = 1.505 - lam / 100, 150.5, [9], 5",
    "03_congestion.py": "cutoff, digits = 0, 60",
    "04_tightness.py": "size, margin, cutoff = 2.5, 0.9, 0",
    "05_many_servers.py": "servers, cutoff, target = 5, 1, 0.5",
    "06_experiment.py": "a, b, servers, service_rate, cost = 10, 2000, 50, 12, 5\n"
    "row, replications, seed = 3, 20, 1",
    "07_errata.py": "servers, cutoff = 5, 1",
    "08_beyond.py": "servers, cutoff, small = 1, 0, 1e-4",
    "09_certified.py": "digits, toy_bits = 6, 3",
    "10_best_static_price.py": "servers = 3",
    "11_service_times.py": "cutoff = 1",
    "12_own_model.py": "speeds, cutoff, impatience = [1, 4, 2.5], 1, 1",
}
#: The most characters of each kind of output that one cell may show.
LIMITS = {"text/latex": 900, "text/markdown": 3_000, "text/html": 6_000, "image/png": 400_000}
#: The most bytes that an executed copy may take.
COPY_LIMIT = 250_000


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def parameters(notebook):
    (cell,) = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ())]
    return cell


def faults(notebook):
    """What a reader should never see: printed text, a warning, a bare repr, a wall of output."""
    found = []
    for cell in code_cells(notebook):
        if len(cell.outputs) > 1:
            found.append("several outputs")
        for output in cell.outputs:
            data = output.get("data", {})
            if not LIMITS.keys() & data.keys():
                found.append(f"not typeset: {output}")
            found += [f"long {kind}" for kind in LIMITS if len(data.get(kind, "")) > LIMITS[kind]]
    return found


def run_tidily(notebook):
    execute(notebook)
    assert faults(notebook) == []
    shown = {kind for cell in code_cells(notebook) for out in cell.outputs for kind in out.data}
    assert {"text/latex", "image/png"} <= shown
    return notebook


def test_they_are_numbered_and_each_has_other_parameters_and_a_copy():
    assert [int(name.split("_")[0]) for name in NAMES] == list(range(1, len(NAMES) + 1))
    assert list(CHANGES) == NAMES
    assert set(executed.COPIES.glob("*.ipynb")) == set(map(executed.copy_path, NAMES))


@pytest.mark.parametrize("name", NAMES)
def test_runs_and_matches_its_executed_copy(name):
    fresh, path = executed.copy_of(run_tidily(read(name))), executed.copy_path(name)
    stale = list(executed.differences(nbformat.read(path, 4), fresh))
    assert not stale, f"Run `make executed`. {path.name} is stale: {stale[0]}"
    assert path.stat().st_size <= COPY_LIMIT


@pytest.mark.parametrize("name", NAMES)
def test_runs_with_other_parameters(name):
    notebook = read(name)
    parameters(notebook).source += f"\n{CHANGES[name]}"
    run_tidily(notebook)


def showing(data, source="result"):
    cell = new_code_cell(source, outputs=[new_output("display_data", data)])
    return executed.copy_of(new_notebook(cells=[cell], metadata=read(NAMES[0]).metadata))


def curve(heights):
    figure, file = Figure(dpi=192), io.BytesIO()
    figure.subplots().plot(heights)
    figure.savefig(file)
    return {"image/png": base64.b64encode(file.getvalue()).decode()}


@pytest.mark.parametrize(
    ("old", "new", "stale"),
    [
        ("g = 1.53176", "g = 1.53177", False),
        ("gap 2.2e-16", "gap 0", False),
        ("g = 1.53176", "g = 1.5318", True),
        ("1000000/3", "1000001/3", True),
        ("x + 1", "x - 1", True),
        ("1, 2", "1, 2, 3", True),
    ],
)
def test_a_changed_result_is_stale_and_rounding_is_not(old, new, stale):
    copies = showing({"text/latex": old}), showing({"text/latex": new})
    assert any(executed.differences(*copies)) == stale


def test_changed_code_or_a_changed_figure_is_stale():
    stored = showing(curve([0, 0.5, 1]))
    assert not any(executed.differences(stored, showing(curve([0, 0.5001, 1]))))
    assert any(executed.differences(stored, showing(curve([0, 0.52, 1]))))
    assert any(executed.differences(stored, showing(curve([0, 0.5, 1]), source="other")))
    assert any(executed.differences(stored, showing({"text/latex": "x"})))


def test_the_links_of_a_copy_start_from_its_own_folder():
    prose = new_markdown_cell("[a](02_half.py) [b](../proofs/README.md#proofs) [c](#top)")
    copy = executed.copy_of(new_notebook(cells=[prose], metadata=read(NAMES[0]).metadata))
    assert copy.cells[0].source == "[a](02_half.ipynb) [b](../../proofs/README.md#proofs) [c](#top)"


@pytest.mark.parametrize(
    ("name", "right", "wrong", "complaint"),
    [
        ("01_model.py", "stay[T[i + 1]]", "stay[T[1]]", "birth_death"),
        ("03_congestion.py", "w[one] * w[other]", "w[one] * w[other] * one", "double sum"),
        ("12_own_model.py", "n + (lam - low) / (high - low)", "lam / 2", "another congestion"),
        ("12_own_model.py", "admitted.subs(lam, capacity)", "admitted.subs(lam, 2.9)", "revenue"),
    ],
)
def test_a_wrong_derivation_fails_its_check(name, right, wrong, complaint):
    notebook = read(name)
    for cell in code_cells(notebook):
        cell.source = cell.source.replace(right, wrong)
    with pytest.raises(CellExecutionError) as raised:
        execute(notebook)
    assert raised.value.ename == "AssertionError" and complaint in raised.value.evalue


@pytest.mark.parametrize(
    "output",
    [
        new_output("stream", name="stderr", text="a warning"),
        new_output("execute_result", {"text/plain": "[<Line2D>]"}),
        new_output("display_data", {"text/latex": "x + " * 1000}),
    ],
)
def test_untidy_output_is_noticed(output):
    assert faults(new_notebook(cells=[new_code_cell(outputs=[output])]))


@pytest.mark.parametrize("name", NAMES)
def test_saving_changes_nothing(name):
    notebook = nbformat.reads(nbformat.writes(read(name)), as_version=4)
    notebook.metadata.language_info = {"name": "python", "version": "3.13.0"}
    for cell in code_cells(notebook):
        cell.metadata.update(scrolled=True, editable=True)
    saved = jupytext.writes(notebook, "py:percent", config=CONFIG)
    assert saved == (FOLDER / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", NAMES)
def test_no_comment_turns_into_code(name):
    """Jupytext uncomments what looks like a shell command, and the round trip hides that."""
    lines = set((FOLDER / name).read_text(encoding="utf-8").splitlines())
    for cell in code_cells(read(name)):
        assert set(cell.source.splitlines()) <= lines


@pytest.mark.parametrize("name", NAMES)
def test_the_prose_displays_and_its_links_lead_to_notebooks(name):
    prose = "\n".join(cell.source for cell in read(name).cells if cell.cell_type == "markdown")
    assert not re.search(r"(?m)^#+ .*\$|\\operatorname", prose), "menus or GitHub would garble it"
    links = set(re.findall(r"\]\((\S+\.py)\)", prose))
    assert set(NAMES[NAMES.index(name) + 1 :][:1]) <= links <= set(NAMES)


def test_the_first_notebook_lists_the_others():
    index = read(NAMES[0]).cells[-1].source
    assert re.findall(r"\| \[\d+\]\((\S+)\)", index) == NAMES[1:]
