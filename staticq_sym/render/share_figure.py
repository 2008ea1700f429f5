"""The picture of our main finding: what the best static price is sure to keep, class by class."""

from collections.abc import Mapping
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from staticq_sym.api.worst_case import worst_case
from staticq_sym.least_share.check.certificate import STORED_SERVERS
from staticq_sym.render.figures import STYLE, picture

#: Exponential demand would hide under the line for a monotone hazard rate.
_LOOKS = {
    "linear": ("every linear demand", "#007A5A", "^"),
    "mhr": ("every demand with a\nmonotone hazard rate", "#D55E00", "s"),
    "regular": ("every regular demand\n(the paper’s Theorem 3)", "#0072B2", "o"),
}
_LABEL: dict[str, Any] = {"va": "center", "linespacing": 1}


def share_data() -> dict[str, list[float]]:
    """The certified lower ends, rounded down so as to be the same on every machine."""
    return {
        demand: [float(worst_case(demand, c).share.decimal(4, "down")) for c in STORED_SERVERS]
        for demand in _LOOKS
    }


def draw_shares(data: Mapping[str, list[float]]) -> bytes:
    with style.context(["default", STYLE]):
        figure = Figure(figsize=(6.5, 3.6), layout="constrained")
        axes = figure.add_subplot(
            xlabel="Servers", ylabel="Share of the optimum, at least", xticks=STORED_SERVERS
        )
        axes.set(title="What one fixed price keeps in the worst case", ylim=(0.45, 1))
        for demand, (label, colour, marker) in _LOOKS.items():
            axes.plot(STORED_SERVERS, data[demand], color=colour, marker=marker)
            end, rise = (STORED_SERVERS[-1], data[demand][-1]), -9 if demand == "mhr" else 3
            axes.annotate(label, end, (9, rise), "data", "offset points", color=colour, **_LABEL)
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        axes.grid(color="0.92", linewidth=0.6)
        axes.spines[["top", "right"]].set_visible(False)
        return picture(figure, "svg")
