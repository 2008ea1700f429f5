"""Draw price against the number in the system, for the three policies."""

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING

from staticq_sym.api.solution import Solution, percent
from staticq_sym.display import counted
from staticq_sym.errors import InputError
from staticq_sym.files import replace_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: The formats, each with the metadata that keeps the date out of the file.
_FORMATS: dict[str, dict[str, None]] = {
    ".png": {},
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
}
_MOST_MARKERS = 40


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
        draw(solution).savefig(content, format=suffix[1:], dpi=200, metadata=_FORMATS[suffix])
    replace_file(path, content.getvalue())


def draw(solution: Solution) -> "Figure":
    """Each line covers the states in which its policy sells."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(7, 4.4), layout="constrained")
    axes = figure.add_subplot(xlabel="Customers in the system", ylabel="Price")
    axes.spines[["top", "right"]].set_visible(False)
    dynamic = solution.dynamic
    prices = [price for price, rate in zip(dynamic.prices, dynamic.rates, strict=True) if rate]
    if not prices:
        axes.set(xticks=[], yticks=[])
        axes.text(0.5, 0.5, "Selling never pays, so no policy posts a price.", ha="center")
        return figure
    statics = {"Best static": solution.best_static, "Matched static": solution.matched_static}
    # A cutoff can lie far beyond any state that the queue visits, and would squeeze the rest.
    last = min(max(len(prices) - 1, *(each.cutoff for each in statics.values())), 2 * len(prices))
    if dynamic.rates[-1]:
        last = len(prices) - 1
    marker = "o" if last <= _MOST_MARKERS else ""
    axes.plot(prices, marker=marker, markersize=5, color="#0072B2", label="Optimal dynamic")
    looks = ("#D55E00", "--", "s"), ("#009E73", ":", "D")
    for (name, policy), (colour, dashes, shape) in zip(statics.items(), looks, strict=True):
        share, end = solution.share(policy), min(policy.cutoff, last)
        kept = "" if share is None else f", keeps {percent(share)}"
        axes.plot(
            [0, end],
            [policy.price] * 2,
            color=colour,
            linestyle=dashes,
            linewidth=2,
            marker=shape if end == policy.cutoff else ">",
            markevery=[1],
            markersize=9,
            markerfacecolor="none",
            label=f"{name}: {solution.quote(policy.price)} up to state {policy.cutoff:,}{kept}",
        )
    servers = counted(solution.servers, "server")
    axes.set_title(f"Price in each state: {servers}, {solution.penalty} penalty", loc="left")
    margin = max(0.5, last / 30)
    axes.set_xlim(-margin, last + margin)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.ticklabel_format(useOffset=False)
    axes.grid(axis="y", alpha=0.3)
    figure.legend(loc="outside lower center", frameon=False)
    return figure
