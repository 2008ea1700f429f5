"""Draw price against the number in the system, for the three policies."""

import io
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from staticq_sym.core.display import counted
from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.recurrence import time_shares
from staticq_sym.pricing.static import StaticPolicy

_MOST_MARKERS = 40
#: The share of the time that may be left off at each end.
_RARE = 1e-4
_BLUE, _ORANGE, _BLACK = "#0072B2", "#E69F00", "#222222"


@dataclass(frozen=True)
class Policies:
    """What is drawn. `loads` are the dynamic policy's rates, divided by the service rate."""

    servers: int
    loads: tuple[float, ...]
    prices: tuple[float, ...]
    best: StaticPolicy
    matched: StaticPolicy
    describe: Callable[[StaticPolicy], str]
    charged: str
    price_digits: int


class Plot(Figure):
    """A figure that shows itself in Jupyter, even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png")
        return content.getvalue()


def draw(policies: Policies) -> Figure:
    """Above, each policy's price where it sells. Below, how often each state occurs."""
    figure = Plot(figsize=(7, 5.4), layout="constrained")
    if not policies.loads[0]:
        axes = figure.add_subplot(xticks=[], yticks=[])
        axes.text(0.5, 0.5, "Selling never pays, so no policy posts a price.", ha="center")
        return figure
    above, below = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    shares = time_shares(np.array(policies.loads), policies.servers)
    first, last = _states_shown(policies, shares)
    _prices(above, policies, first, last)
    shown = shares[first : last + 1]
    below.stairs(shown, first + np.arange(len(shown) + 1) - 0.5, fill=True, color=_BLUE, alpha=0.5)
    below.set(xlabel="Customers in the system", ylabel="Share of time\n(dynamic)")
    below.yaxis.set_major_formatter(PercentFormatter(1))
    below.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    margin = max(0.6, (last - first) / 30)
    below.set_xlim(first - margin, last + margin)
    for axes in above, below:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", alpha=0.3)
    _mark_servers(above, below, policies.servers, first, last)
    title = f"{counted(policies.servers, 'server')}, with a cost on {policies.charged}"
    figure.suptitle(f"Price in each state: {title}", fontsize="medium")
    figure.legend(loc="outside lower center", frameon=False, handlelength=3)
    return figure


def _states_shown(policies: Policies, shares: Floats) -> tuple[int, int]:
    """The states that occur, widened to take in C or a cutoff that lies close by."""
    first, last = map(int, np.cumsum(shares).searchsorted([_RARE, 1 - _RARE]))
    reach = max((last - first) // 10, 3)
    marks = 0, policies.servers, policies.best.cutoff, policies.matched.cutoff
    near = [mark for mark in marks if first - reach <= mark <= last + reach]
    return min([first, *near]), max([last, *near])


def _prices(axes: Axes, policies: Policies, first: int, last: int) -> None:
    states = [state for state in range(first, last + 1) if any(policies.loads[state : state + 1])]
    axes.plot(
        states,
        [policies.prices[state] for state in states],
        marker="o" if last - first <= _MOST_MARKERS else "",
        markersize=5,
        color=_BLUE,
        zorder=3,
        label="Optimal dynamic",
    )
    # The static prices are often a hair apart, so one is a broad band and the other a fine line.
    for name, policy, colour, dashes, width, size in (
        ("Best static", policies.best, _ORANGE + "80", "-", 9, 17),
        ("Matched static", policies.matched, _BLACK, (0, (4, 3)), 1.2, 10),
    ):
        end = max(min(policy.cutoff, last), first)
        axes.plot(
            [first, end],
            [policy.price] * 2,
            color=colour,
            linestyle=dashes,
            linewidth=width,
            solid_capstyle="butt",
            zorder=2 if width > 2 else 4,
            marker="|" if end == policy.cutoff else ">" if end < policy.cutoff else "<",
            markevery=[1],
            markersize=size,
            markeredgewidth=width / 3 + 1 if end == policy.cutoff else 0,
            label=f"{name}: {policies.describe(policy)}",
        )
    axes.set_ylabel("Price")
    axes.margins(y=0.1)
    low, high = axes.get_ylim()
    # Prices that agree to rounding would otherwise be spread over the whole height.
    if high - low < (least := 10.0 ** (3 - policies.price_digits) * high):
        axes.set_ylim((low + high - least) / 2, (low + high + least) / 2)
    axes.ticklabel_format(useOffset=False)


def _mark_servers(above: Axes, below: Axes, servers: int, first: int, last: int) -> None:
    words, place = f"C = {servers:,}: all servers busy", min(max(servers, first), last)
    if place == servers:
        for axes in above, below:
            axes.axvline(servers, color="grey", linewidth=0.8, zorder=1)
    else:
        words = f"← {words}" if servers < first else f"{words} →"
    side = "left" if place - first <= last - place else "right"
    position = above.get_xaxis_transform()
    above.text(place, 1.02, words, transform=position, ha=side, color="dimgrey", fontsize="small")
