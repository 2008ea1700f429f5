"""What `solve` returns. Everything is in the user's units of money and time."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from staticq_sym.core.decimals import float_percent
from staticq_sym.core.display import counted, html_table
from staticq_sym.core.value import Value
from staticq_sym.least_share.check.certificate import MAX_SERVERS
from staticq_sym.pricing.static import StaticPolicy

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: What the best static policy keeps with any number of servers: `beyond.least-share.every-mhr`.
EVERY_MHR = Fraction(875, 1000)
#: Shares are rounded down, so that none is overstated.
_percent = partial(float_percent, down=True)
_CHARGED = {
    ("occupancy", "system"): "each customer in the system",
    ("occupancy", "waiting"): "each customer who waits",
    ("sojourn", "system"): "the mean time in the system",
    ("sojourn", "waiting"): "the mean wait",
}


@dataclass(frozen=True, repr=False)
class Dynamic:
    """The optimal dynamic policy of a `Solution`.

    Attributes
    ----------
    objective, revenue, congestion : float
        `congestion` is the penalty: objective = revenue − congestion.
    mean_rate, throughput, mean_wait, utilisation : float
        The first two are both λ̃. The others are as for a static policy.
    rates, prices : tuple of float
        By the number in the system. They end with the first state that does not sell, or where
        later states are too rare to matter.
    certified : Value or None
        Encloses the objective, or is None for a reason that the solution's `notes` give.
    """

    objective: float
    revenue: float
    congestion: float
    mean_rate: float
    rates: tuple[float, ...]
    prices: tuple[float, ...]
    certified: Value | None
    throughput: float = 0.0
    mean_wait: float = 0.0
    utilisation: float = 0.0

    def __repr__(self) -> str:
        return f"Dynamic(objective={self.objective:.10g}, states={len(self.rates)})"


@dataclass(frozen=True, repr=False)
class Solution:
    """The three policies for one market.

    Attributes
    ----------
    servers, service_rate, cost, penalty, cutoff, cost_on
        As given to `solve`.
    dynamic : Dynamic
        The optimal policy.
    best_static, matched_static : StaticPolicy
        The best with one price, and the paper's, which has the rate λ̃ and its best cutoff.
    guarantee : Value or None
        Theorem 3's share, which both keep in every regular market. None for the sojourn penalty,
        a demand that is not regular, or a `cutoff` that is fixed at other than C − 1.
    demand_class : {"linear", "exponential", "mhr", "regular", None}
        The narrowest class that the demand is known to be in; "mhr" has a monotone hazard rate.
    best_guarantee : Value or None
        What the best static policy keeps: `guarantee`, or 87.5% if that is more, the hazard rate is
        monotone and the cutoff is free. `worst_case` finds the class's sharp share.
    notes : tuple of str
        What to beware of. If selling never pays, the first says why.
    price_digits : int
        How many digits of a price to quote: more where demand is steep.
    """

    servers: int
    service_rate: Fraction
    cost: Fraction
    penalty: str
    dynamic: Dynamic
    best_static: StaticPolicy
    matched_static: StaticPolicy
    guarantee: Value | None
    notes: tuple[str, ...]
    price_digits: int
    cutoff: int | None = None
    cost_on: str = "system"
    demand_class: str | None = None
    best_guarantee: Value | None = None

    @property
    def pays(self) -> bool:
        """Whether selling can earn more than it costs in congestion."""
        return self.dynamic.objective > 0

    def share(self, policy: Dynamic | StaticPolicy) -> float | None:
        """The part of the dynamic objective that `policy` keeps; None if selling never pays."""
        return min(policy.objective / self.dynamic.objective, 1.0) if self.pays else None

    def quote(self, price: float) -> str:
        """`price` as text, to the digits that matter."""
        return amount(price, self.price_digits)

    def describe(self, policy: StaticPolicy) -> str:
        """The price, the cutoff and the share of a static `policy`, in a few words."""
        share = self.share(policy)
        kept = "" if share is None else f", keeps {_percent(share)}"
        return f"price {self.quote(policy.price)}, cutoff {policy.cutoff:,}{kept}"

    @property
    def charged(self) -> str:
        """What the cost is charged on."""
        return _CHARGED[self.penalty, self.cost_on]

    def objective_in_words(self) -> str:
        """What is maximised, in two sentences."""
        unit = " per unit of time for" if self.penalty == "occupancy" else " times"
        service = "included" if self.cost_on == "system" else "not charged"
        penalty = f"{amount(float(self.cost))}{unit} {self.charged}"
        return f"The objective is revenue less {penalty}. Time in service is {service}."

    def guarantees_in_words(self) -> list[str]:
        """Sentences on the proved guarantees, the best first. If none, the `notes` say why."""
        if self.guarantee is None:
            return []
        servers, share = counted(self.servers, "server"), _percent(float(self.guarantee))
        lines = [f"With {servers}, Theorem 3 guarantees {share} in any regular market."]
        if self.cost_on == "waiting":
            lines.append("Guarantees hold also when, as here, only waiting is charged.")
        if self.demand_class != "regular" and self.cutoff is None:
            if self.guarantee.upper < EVERY_MHR:
                lines.insert(
                    0,
                    f"The best static policy keeps at least {_percent(float(EVERY_MHR))} for any "
                    "demand with a monotone hazard rate, as this one has.",
                )
            if self.servers <= MAX_SERVERS:
                flags = f"--demand {self.demand_class} --servers {self.servers}"
                lines.append(f"For the worst case in this class, run: staticq worst-case {flags}")
        return lines

    def plot(self) -> "Figure":
        """A Matplotlib figure of price against state, over the states that occur."""
        from staticq_sym.pricing.plot import Policies, draw  # Matplotlib is slow to import.

        loads = tuple(rate / float(self.service_rate) for rate in self.dynamic.rates)
        policies = loads, self.dynamic.prices, self.best_static, self.matched_static
        return draw(
            Policies(self.servers, *policies, self.describe, self.charged, self.price_digits)
        )

    def table(self) -> list[tuple[str, ...]]:
        """The policies side by side, as rows of text under a header."""
        dynamic, statics = self.dynamic, (self.best_static, self.matched_static)
        policies = dynamic, *statics
        last = len(dynamic.rates) - 1
        cutoff = f"at least {last:,}" if dynamic.rates[-1] else f"{last - 1:,}" if last else "-"
        shares = [self.share(each) for each in policies]
        return [
            ("", "dynamic", "best static", "matched static"),
            (
                "price",
                f"from {self.quote(dynamic.prices[0])}",
                *(self.quote(s.price) for s in statics),
            ),
            ("rate", f"mean {amount(dynamic.mean_rate)}", *(amount(s.rate) for s in statics)),
            ("cutoff", cutoff, *(f"{s.cutoff:,}" if s.rate else "-" for s in statics)),
            ("share turned away", "-", *(f"{100 * s.blocking:.3g}%" for s in statics)),
            ("throughput", *(amount(each.throughput) for each in policies)),
            ("utilisation", *(f"{100 * each.utilisation:.4g}%" for each in policies)),
            ("mean wait", *(amount(each.mean_wait, 4) for each in policies)),
            ("revenue", *(amount(each.revenue, 8) for each in policies)),
            ("congestion penalty", *(amount(each.congestion, 8) for each in policies)),
            ("objective", *(amount(each.objective, 8) for each in policies)),
            ("share of dynamic", *("-" if each is None else _percent(each) for each in shares)),
        ]

    def __repr__(self) -> str:
        best = self.best_static
        return (
            f"Solution(dynamic={self.dynamic.objective:.6g}, best_static={best.objective:.6g} "
            f"at price {self.quote(best.price)} and cutoff {best.cutoff})"
        )

    def _repr_html_(self) -> str:
        header, *rows = self.table()
        words = self.objective_in_words(), *self.guarantees_in_words(), *self.notes
        return html_table(header, rows, " ".join(words))


def amount(number: float, digits: int = 6) -> str:
    """`number` to `digits` digits, but with no exponent from 1 up to 1e12.

    >>> amount(1 / 3), amount(1234567.8), amount(2e15)
    ('0.333333', '1,234,568', '2e+15')
    """
    whole = len(f"{abs(number):.0f}")
    return f"{number:,.{max(digits, whole) if whole <= 12 else digits}g}"
