"""Figures 1 and 2, and that of the least shares, drawn from certified values.

A figure's data is the same on every machine: six digits, rounded to each guarantee's safe side.
Its bytes carry no date, but may change with Matplotlib's version, so compare figures by their data.
"""

import io
from collections.abc import Callable, Mapping
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator, PercentFormatter

from staticq_sym.api.worst_case import worst_case
from staticq_sym.core.errors import InputError
from staticq_sym.least_share.check.certificate import STORED_SERVERS
from staticq_sym.paper.figures import DIGITS, MEASURES, SERVERS, curve

_LABELS = {
    "congestion": "Mean number in system, at most (times the optimal policy’s)",
    "sojourn": "Mean sojourn time, at most (times the optimal policy’s)",
}
# Told apart in grey and by colour-blind readers alike.
_LOOKS = (("#0072B2", "o"), ("#D55E00", "s"), ("#007A5A", "^"))
#: In the order of `_LOOKS`. Exponential demand would hide under the line for "mhr".
_CLASSES = {
    "regular": "every regular demand\n(the paper’s Theorem 3)",
    "mhr": "every demand with a\nmonotone hazard rate",
    "linear": "every linear demand",
}
_BESIDE: dict[str, Any] = {"va": "center", "linespacing": 1}
_CURVES_MEET = 1.001
STYLE = {
    "axes.grid": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "0.92",
    "grid.linewidth": 0.6,
    "font.family": "STIXGeneral",
    "font.size": 11,
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "svg.hashsalt": "staticq",
}
_NO_STAMPS: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}


def figure_data(number: int) -> dict[str, Any]:
    """Every point of Figure 1 or 2, ready for JSON.

    >>> figure_data(1)["curves"][0]["points"][4]
    {'cutoff': 6, 'revenue': 0.854838, 'congestion': 1.33871}
    """
    if number not in MEASURES:
        raise InputError("number", number, "must be 1 or 2")
    measure = MEASURES[number]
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


def picture(draw: Callable[[Any], Figure], data: object, format: str) -> bytes:
    """The drawing as "svg" or "pdf", with no date or version, whatever the caller's settings."""
    if format not in _NO_STAMPS:
        raise InputError("format", format, "must be svg or pdf")
    content = io.BytesIO()
    with style.context(["default", STYLE]):
        draw(data).savefig(content, format=format, metadata=_NO_STAMPS[format])
    return content.getvalue()


def draw_figure(data: Mapping[str, Any]) -> Figure:
    figure, measure = Figure(figsize=(6.5, 4.6), layout="constrained"), data["measure"]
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
    axes.legend(
        loc="lower right",
        edgecolor="none",
        framealpha=1,
        reverse=True,
        title=r"Labels are the cutoff $\gamma$",
    )
    return figure


def share_data() -> dict[str, list[float]]:
    """What the best static price is sure to keep, class by class: the certified lower ends."""
    return {
        demand: [float(worst_case(demand, c).share.decimal(4, "down")) for c in STORED_SERVERS]
        for demand in _CLASSES
    }


def draw_shares(data: Mapping[str, list[float]]) -> Figure:
    figure = Figure(figsize=(6.5, 3.6), layout="constrained")
    axes = figure.add_subplot(
        xlabel="Servers", ylabel="Share of the optimum, at least", xticks=STORED_SERVERS
    )
    axes.set(title="What the best price and cutoff keep in the worst case", ylim=(0.45, 1))
    for (demand, label), (colour, marker) in zip(_CLASSES.items(), _LOOKS, strict=True):
        axes.plot(STORED_SERVERS, data[demand], color=colour, marker=marker)
        end, rise = (STORED_SERVERS[-1], data[demand][-1]), -9 if demand == "mhr" else 3
        axes.annotate(label, end, (9, rise), "data", "offset points", color=colour, **_BESIDE)
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    return figure
