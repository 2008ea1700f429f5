"""Figures 1 and 2, drawn from certified values.

A figure's data is the same on every machine: six digits, rounded to each guarantee's safe side.
Its bytes carry no date, but may change with Matplotlib's version, so compare figures by their data.
"""

import io
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator, PercentFormatter

from staticq_sym.core.errors import InputError
from staticq_sym.paper.figures import DIGITS, MEASURES, SERVERS, curve

_LABELS = {
    "congestion": "Mean number in system, at most (times the optimal policy’s)",
    "sojourn": "Mean sojourn time, at most (times the optimal policy’s)",
}
# Told apart in grey and by colour-blind readers alike.
_LOOKS = (("#0072B2", "o"), ("#D55E00", "s"), ("#007A5A", "^"))
_CURVES_MEET = 1.001
STYLE = {
    "font.family": "STIXGeneral",
    "font.size": 11,
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "svg.hashsalt": "staticq",
}
_NO_STAMPS: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}


def figure_data(number: int) -> dict[str, Any]:
    """Every point of Figure 1 or 2, ready for JSON.

    >>> figure_data(1)["curves"][0]["points"][4]
    {'cutoff': 6, 'revenue': 0.854838, 'congestion': 1.33871}
    """
    measure = _measure(number)
    curves = [
        {
            "servers": servers,
            "points": [
                {
                    "cutoff": cutoff,
                    "revenue": float(revenue.decimal(DIGITS, "down")),
                    measure: float(cost.decimal(DIGITS, "up")),
                }
                for cutoff, revenue, cost in curve(number, servers)
            ],
        }
        for servers in SERVERS
    ]
    return {"figure": number, "measure": measure, "curves": curves}


def draw_figure(number: int, data: dict[str, Any], format: str) -> bytes:
    """The figure as "svg", "png" (300 dots per inch) or "pdf", whatever the caller's settings."""
    measure = _measure(number)
    if format not in _NO_STAMPS:
        raise InputError("format", format, "must be svg, png or pdf")
    with style.context(["default", STYLE]):
        return picture(_draw(measure, data), format)


def picture(figure: Figure, format: str) -> bytes:
    """The figure's bytes, with no date or version in them."""
    content = io.BytesIO()
    figure.savefig(content, format=format, dpi=300, metadata=_NO_STAMPS[format])
    return content.getvalue()


def _measure(number: int) -> str:
    if number not in MEASURES:
        raise InputError("number", number, "must be 1 or 2")
    return MEASURES[number]


def _draw(measure: str, data: dict[str, Any]) -> Figure:
    figure = Figure(figsize=(6.5, 4.6), layout="constrained")
    axes = figure.add_subplot(
        xlabel=_LABELS[measure], ylabel="Revenue, at least (share of the optimal policy’s)"
    )
    for line, (colour, marker) in zip(data["curves"], _LOOKS, strict=True):
        places = [(point[measure], point["revenue"]) for point in line["points"]]
        axes.plot(
            *zip(*places, strict=True),
            color=colour,
            marker=marker,
            markersize=4.5,
            linewidth=1.1,
            label=f"$C = {line['servers']}$ servers",
        )
        # Labels go below a curve, but above the highest, and to the left where the curves meet.
        is_highest = line is data["curves"][-1]
        for point, place in zip(line["points"], places, strict=True):
            is_left = is_highest or place[0] < _CURVES_MEET
            axes.annotate(
                str(point["cutoff"]),
                place,
                xytext=(-3.5 if is_left else 3.5, 1.5 if is_highest else -2.5),
                textcoords="offset points",
                ha="right" if is_left else "left",
                va="bottom" if is_highest else "top",
                color=colour,
                fontsize=8.5,
            )
    axes.margins(0.07)
    axes.yaxis.set_major_locator(MultipleLocator(0.05))
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.grid(color="0.92", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(
        loc="lower right",
        edgecolor="none",
        framealpha=1,
        reverse=True,
        title=r"Labels are the cutoff $\gamma$",
    )
    return figure
