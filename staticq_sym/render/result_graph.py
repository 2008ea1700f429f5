"""The graph of results: an arrow leads from a result to each proof that uses it."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from statistics import fmean
from textwrap import fill
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from staticq_sym.render.figures import STYLE, picture
from staticq_sym.render.pages import Page

_LOOKS = {False: ("#DCEBF5", "#0072B2"), True: ("#FBE9DC", "#D55E00")}
_COLUMN_INCHES, _ROW_INCHES, _LABEL_WIDTH = 1.45, 0.95, 14
_SWEEPS = 8


def graph_data(pages: Sequence[Page]) -> dict[str, Any]:
    """Each result, with those that it uses directly. An arrow that others imply is left out."""
    uses = {page.name: page.uses for page in pages}
    below: dict[str, set[str]] = {}
    for name in TopologicalSorter(uses).static_order():
        below[name] = set(uses[name]).union(*(below[used] for used in uses[name]))
    return {
        page.name: {
            "label": page.label,
            "ours": page.is_ours,
            "uses": [x for x in page.uses if not any(x in below[other] for other in page.uses)],
        }
        for page in pages
    }


def draw_graph(results: Mapping[str, Any]) -> bytes:
    rows = _rows({name: each["uses"] for name, each in results.items()})
    width = max(map(len, rows))
    with style.context(["default", STYLE]):
        figure = Figure(figsize=(_COLUMN_INCHES * width, _ROW_INCHES * len(rows)))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(len(rows) - 0.5, -0.5))
        axes.set_axis_off()
        boxes = {}
        for height, row in enumerate(rows):
            for name, across in _spread(row).items():
                face, edge = _LOOKS[results[name]["ours"]]
                box = {"boxstyle": "round,pad=0.4", "facecolor": face, "edgecolor": edge}
                label = fill(results[name]["label"], _LABEL_WIDTH)
                boxes[name] = axes.text(
                    across, height, label, ha="center", va="center", size=13, bbox=box
                )
        for name, result in results.items():
            for used in result["uses"]:
                ends = {"patchA": boxes[used].get_bbox_patch(), "shrinkA": 2, "shrinkB": 2}
                ends["patchB"] = boxes[name].get_bbox_patch()
                arrow = {"arrowstyle": "-|>", "color": "0.35", **ends}
                start, end = boxes[used].get_position(), boxes[name].get_position()
                axes.annotate("", end, start, arrowprops=arrow, zorder=4)
        return picture(figure, "svg")


def _spread(row: Sequence[str]) -> dict[str, float]:
    return {name: (index + 0.5) / len(row) for index, name in enumerate(row)}


def _rows(uses: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """Each result goes a row under the lowest that it uses, and near those that it touches."""
    depth: dict[str, int] = {}
    for name in TopologicalSorter(uses).static_order():
        depth[name] = max((depth[used] + 1 for used in uses[name]), default=0)
    rows = [[x for x in uses if depth[x] == row] for row in range(max(depth.values()) + 1)]
    near = {x: [*uses[x], *(other for other in uses if x in uses[other])] or [x] for x in uses}
    across = {name: at for row in rows for name, at in _spread(row).items()}
    for row in rows * _SWEEPS:
        row.sort(key=lambda name: fmean(across[other] for other in near[name]))
        across |= _spread(row)
    return rows
