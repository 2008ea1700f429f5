"""The copies in notebooks/executed: how they are written, and when one is stale.

`make executed` runs this file. Names of notebooks as arguments limit it to those.
"""

import base64
import io
import math
import os
import posixpath
import re
import sys
import tempfile
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path

import jupytext
import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from jupytext.config import load_jupytext_configuration_file
from nbclient import NotebookClient
from nbformat import NotebookNode
from PIL import Image, ImageChops

from staticq_sym.core.files import replace_file

FOLDER = Path(__file__).resolve().parents[1]
COPIES = FOLDER / "executed"
NAMES = sorted((path.name for path in FOLDER.glob("*.py")), key=lambda n: int(n.split("_")[0]))
CONFIG = load_jupytext_configuration_file(str(FOLDER / "jupytext.toml"))

_LINK = re.compile(r"(?<=\]\()[^\s():#]+(?=[)#])")
_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")
#: Figures are compared by the mean colour of squares this many pixels wide, out of 255.
_SQUARE, _SHADES = 16, 24


def read(name: str) -> NotebookNode:
    return jupytext.read(FOLDER / name, config=CONFIG)


def copy_path(name: str) -> Path:
    return (COPIES / name).with_suffix(".ipynb")


def execute(notebook: NotebookNode) -> NotebookNode:
    """Run a notebook on this interpreter, whatever kernels and profiles the user has."""
    # With no folders to search, "python3" is the kernel of the running interpreter.
    specs = KernelSpecManager(kernel_dirs=[])
    inherited = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    with tempfile.TemporaryDirectory() as profile:
        # Over TCP the kernel warns at each start that it is not encrypted.
        channel = {"transport": "ipc", "ip": f"{profile}/kernel"} if os.name == "posix" else {}
        client = NotebookClient(
            notebook,
            AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs, **channel),
            resources={"metadata": {"path": FOLDER}},
            extra_arguments=["--InlineBackend.figure_formats=retina"],
        )
        fixed = {"IPYTHONDIR": profile, "PYTHONHASHSEED": "0"}
        return client.execute(cleanup_kc=True, env=inherited | fixed)


def copy_of(executed: NotebookNode) -> NotebookNode:
    """What is kept of a run: nothing of its time or machine, and figures in few colours."""
    copy = deepcopy(executed)
    copy.metadata = {
        "kernelspec": executed.metadata.kernelspec,
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    for number, cell in enumerate(copy.cells):
        cell.id = f"cell-{number}"
        cell.metadata.pop("execution", None)
        if cell.cell_type == "markdown":
            cell.source = _LINK.sub(lambda link: _from_the_copy(link[0]), cell.source)
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            if len(data) > 1:
                data.pop("text/plain", None)
            if "image/png" in data:
                data["image/png"] = _in_few_colours(data["image/png"])
    return copy


def _from_the_copy(target: str) -> str:
    if target in NAMES:
        return copy_path(target).name
    return posixpath.normpath(f"../{target}") if (FOLDER / target).exists() else target


def _picture(png: str) -> Image.Image:
    return Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")


def _in_few_colours(png: str) -> str:
    file = io.BytesIO()
    # Unlike the faster methods, this one keeps the white of the background exactly.
    _picture(png).quantize(64, Image.Quantize.MEDIANCUT).save(file, "png", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def differences(stored: NotebookNode, fresh: NotebookNode) -> Iterator[str]:
    """Where a reader of the stored copy would be misled.

    Prose and code must match exactly, and so must results, but for what differs between
    machines: the last digits of a float, and the single pixels of a figure.
    """
    if [cell.source for cell in stored.cells] != [cell.source for cell in fresh.cells]:
        yield "the prose or the code has changed"
        return
    for old_cell, cell in zip(stored.cells, fresh.cells, strict=True):
        old, new = _results(old_cell), _results(cell)
        if [kind for kind, _ in old] != [kind for kind, _ in new] or not all(
            (_same_figure if kind == "image/png" else _same_text)(before, now)
            for (kind, before), (_, now) in zip(old, new, strict=True)
        ):
            yield f"this cell's result has changed:\n{cell.source}"


def _results(cell: NotebookNode) -> list[tuple[str, str]]:
    return [
        result
        for output in cell.get("outputs", ())
        for result in sorted(output.get("data", {"text": output.get("text", "")}).items())
    ]


def _same_text(old: str, new: str) -> bool:
    olds, news = _NUMBER.split(old), _NUMBER.split(new)
    return olds[::2] == news[::2] and all(map(_same_number, olds[1::2], news[1::2]))


def _same_number(old: str, new: str) -> bool:
    if not {".", "e"} & set(old + new):
        return old == new
    return math.isclose(float(old), float(new), rel_tol=2e-5, abs_tol=1e-10)


def _same_figure(old: str, new: str) -> bool:
    before, now = _picture(old), _picture(new)
    if max(abs(before.width - now.width), abs(before.height - now.height)) > _SQUARE / 4:
        return False
    size = (now.width // _SQUARE, now.height // _SQUARE)
    blurred = (each.resize(size, Image.Resampling.BOX) for each in (before, now))
    return max(high for _, high in ImageChops.difference(*blurred).getextrema()) <= _SHADES


def main(names: list[str]) -> None:
    """Write the copies that are stale. The rest stay as they are, and out of the next commit."""
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No notebook is called {min(unknown)}. They are {', '.join(NAMES)}.")
    COPIES.mkdir(exist_ok=True)
    for orphan in set(COPIES.glob("*.ipynb")) - set(map(copy_path, NAMES)):
        orphan.unlink()
    for name in names or NAMES:
        print(f"Running {name} ...", end=" ", flush=True)
        fresh, path = copy_of(execute(read(name))), copy_path(name)
        stale = not path.exists() or any(differences(nbformat.read(path, 4), fresh))
        if stale:
            replace_file(path, f"{nbformat.writes(fresh)}\n".encode())
        print("its copy is rewritten." if stale else "its copy is up to date.")


if __name__ == "__main__":
    main(sys.argv[1:])
