"""Each notebook runs in a real kernel, shows tidy output, and survives being saved."""

import re
from pathlib import Path

import jupytext
import nbformat
import pytest
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from jupytext.config import load_jupytext_configuration_file
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

FOLDER = Path(__file__).parents[1] / "notebooks"
NAMES = sorted(path.name for path in FOLDER.glob("*.py"))
CONFIG = load_jupytext_configuration_file(str(FOLDER / "jupytext.toml"))

#: Other parameters for each notebook, chosen to take the branches that the defaults do not.
CHANGES = {
    "1_model.py": "servers, cutoff, rate = 3, 0, '7/2'",
    "2_half.py": "a, b, policy, cutoff = 100, 150.5, [9], 5",
    "3_congestion.py": "cutoff, digits = 0, 60",
    "4_tightness.py": "size, top_price, cutoff = 2.5, 1.9, 0",
    "5_many_servers.py": "servers, cutoff, target = 5, 1, 0.5",
    "6_experiment.py": "a, b, servers, service_rate, cost = 10, 2000, 50, 12, 5\n"
    "row, replications, seed = 3, 20, 1",
    "7_errata.py": "servers, cutoff = 5, 1",
    "8_beyond.py": "servers, cutoff, small = 1, 0, 1e-4",
}
#: The most characters of each kind of output that one cell may show.
LIMITS = {"text/latex": 900, "text/markdown": 3_000, "text/html": 6_000, "image/png": 200_000}


def read(name):
    return jupytext.read(FOLDER / name, config=CONFIG)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def parameters(notebook):
    (cell,) = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ())]
    return cell


@pytest.fixture
def execute(tmp_path, monkeypatch):
    """Run a notebook on this interpreter, whatever kernels and profiles the user has."""
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)

    def run(notebook):
        # With no folders to search, "python3" is the kernel of the running interpreter.
        specs = KernelSpecManager(kernel_dirs=[])
        manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)
        client = NotebookClient(notebook, manager, resources={"metadata": {"path": FOLDER}})
        return client.execute(cleanup_kc=True)

    return run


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


def test_there_are_eight_and_each_has_other_parameters():
    assert [name[0] for name in NAMES] == list("12345678")
    assert list(CHANGES) == NAMES


@pytest.mark.parametrize("changed", [False, True], ids=["as written", "changed"])
@pytest.mark.parametrize("name", NAMES)
def test_runs_and_shows_tidy_output(name, changed, execute):
    notebook = read(name)
    if changed:
        parameters(notebook).source = CHANGES[name]
    execute(notebook)
    assert faults(notebook) == []
    shown = {kind for cell in code_cells(notebook) for out in cell.outputs for kind in out.data}
    assert {"text/latex", "image/png"} <= shown


def test_a_wrong_derivation_fails_the_closing_check(execute):
    notebook = read("1_model.py")
    for cell in code_cells(notebook):
        cell.source = cell.source.replace("min(i, servers)", "i")
    with pytest.raises(CellExecutionError, match=r"(?s)stationary.*AssertionError"):
        execute(notebook)


@pytest.mark.parametrize(
    "output",
    [
        nbformat.v4.new_output("stream", name="stderr", text="a warning"),
        nbformat.v4.new_output("execute_result", {"text/plain": "[<Line2D>]"}),
        nbformat.v4.new_output("display_data", {"text/latex": "x + " * 1000}),
    ],
)
def test_untidy_output_is_noticed(output):
    assert faults(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=[output])]))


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
def test_links_lead_to_notebooks(name):
    prose = "\n".join(cell.source for cell in read(name).cells if cell.cell_type == "markdown")
    links = set(re.findall(r"\]\((\S+\.py)\)", prose))
    assert set(NAMES[NAMES.index(name) + 1 :][:1]) <= links <= set(NAMES)
