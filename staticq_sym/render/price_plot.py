"""Write the plot of a solution to a file."""

import io
import os
from pathlib import Path

from staticq_sym.api.solution import Solution
from staticq_sym.core.errors import InputError
from staticq_sym.core.files import replace_file

#: The formats, each with the metadata that keeps the date out of the file.
_FORMATS: dict[str, dict[str, None]] = {
    ".png": {},
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
}


def read_path(plot: str) -> Path:
    """Where to write the plot. A path that cannot work is refused now, before the solving."""
    path = Path(plot)
    folder = Path(os.path.realpath(path)).parent
    if path.suffix.lower() not in _FORMATS:
        raise InputError("plot", plot, "must end in .png, .svg or .pdf")
    if plot.endswith(os.sep) or (path.exists() and not path.is_file()):
        raise InputError("plot", plot, "must be a file, not a folder or a device")
    if not folder.is_dir():
        raise InputError("plot", plot, "must be in a folder that exists")
    if not os.access(folder, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        raise InputError("plot", plot, "must be writable")
    return path


def write_plot(solution: Solution, path: Path) -> None:
    # Matplotlib is slow to import, and most runs draw nothing.
    from matplotlib import style

    suffix, content = path.suffix.lower(), io.BytesIO()
    with style.context(["default", {"svg.hashsalt": "staticq"}]):
        solution.plot().savefig(content, format=suffix[1:], dpi=200, metadata=_FORMATS[suffix])
    replace_file(path, content.getvalue())
