"""The graph of results: an arrow leads from a result to each proof that uses it."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import fmean
from textwrap import fill
from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from staticq_sym.render.pages import Page

_LOOKS = {False: ("#DCEBF5", "#0072B2"), True: ("#FBE9DC", "#D55E00")}
_COLUMN_INCHES, _ROW_INCHES, _LABEL_WIDTH = 1.85, 0.62, 14
_HALF_BOX, _SWEEPS = 0.33, 8
_LINE: dict[str, Any] = {"color": "0.35", "linewidth": 1}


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


def draw_graph(results: Mapping[str, Any]) -> Figure:
    depth, arrows = _laid_out({name: each["uses"] for name, each in results.items()})
    columns = [[x for x in depth if depth[x] == at] for at in range(max(depth.values()) + 1)]
    height = _heights(columns, arrows)
    size = _COLUMN_INCHES * len(columns), _ROW_INCHES * max(map(len, columns))
    figure = Figure(figsize=size)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-0.4, len(columns) - 0.6), ylim=(1, 0))
    axes.set_axis_off()
    for name, at in depth.items():
        if name not in results:
            axes.plot([at - _HALF_BOX, at + _HALF_BOX], [height[name]] * 2, **_LINE)
            continue
        face, edge = _LOOKS[results[name]["ours"]]
        rise = 0.4 * _ROW_INCHES / size[1]
        corner = at - _HALF_BOX, height[name] - rise
        axes.add_patch(Rectangle(corner, 2 * _HALF_BOX, 2 * rise, fc=face, ec=edge))
        label = fill(results[name]["label"], _LABEL_WIDTH)
        axes.text(at, height[name], label, ha="center", va="center", size=13, linespacing=1)
    for start, end in arrows:
        head = "-|>" if end in results else "-"
        axes.annotate(
            "",
            (depth[end] - _HALF_BOX, height[end]),
            (depth[start] + _HALF_BOX, height[start]),
            arrowprops={"arrowstyle": head, "shrinkA": 0, "shrinkB": 0, **_LINE},
        )
    return figure


def _laid_out(uses: Mapping[str, Sequence[str]]) -> tuple[dict[str, int], list[tuple[str, str]]]:
    """Each result's column, and the arrows. A long arrow gets a slot in each column on its way."""
    depth: dict[str, int] = {}
    arrows: list[tuple[str, str]] = []
    for name in TopologicalSorter(uses).static_order():
        depth[name] = max((depth[used] + 1 for used in uses[name]), default=0)
        for used in uses[name]:
            slots = {f"{used} to {name}, {at}": at for at in range(depth[used] + 1, depth[name])}
            depth |= slots
            arrows += pairwise([used, *slots, name])
    return depth, arrows


def _heights(columns: list[list[str]], arrows: Sequence[tuple[str, str]]) -> dict[str, float]:
    """From 0 to 1, in an order that keeps each result near those that it touches."""

    def spread(column: list[str]) -> dict[str, float]:
        return {name: (index + 0.5) / len(column) for index, name in enumerate(column)}

    def middle(name: str) -> float:
        near = [height[x] for arrow in arrows if name in arrow for x in arrow if x != name]
        return fmean(near or [0])

    height = {name: at for column in columns for name, at in spread(column).items()}
    for column in columns * _SWEEPS:
        column.sort(key=middle)
        height |= spread(column)
    return height
