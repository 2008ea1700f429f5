"""What `solve` returns. Everything is in the user's units of money and time."""

from dataclasses import dataclass
from fractions import Fraction

from staticq_sym.display import html_table
from staticq_sym.pricing.static import StaticPolicy
from staticq_sym.value import Value


@dataclass(frozen=True, repr=False)
class Dynamic:
    """The optimal dynamic policy. `congestion` is the penalty: objective = revenue − congestion.

    `rates[i]` and `prices[i]` apply with i customers in the system. They end with the first state
    that does not sell, or where later states are too rare to matter. `mean_rate` is λ̃.
    `certified` encloses the objective, or is None for a reason that the solution's `notes` give.
    """

    objective: float
    revenue: float
    congestion: float
    mean_rate: float
    rates: tuple[float, ...]
    prices: tuple[float, ...]
    certified: Value | None

    def __repr__(self) -> str:
        return f"Dynamic(objective={self.objective:.10g}, states={len(self.rates)})"


@dataclass(frozen=True, repr=False)
class Solution:
    """The three policies for one market. `matched_static` has the rate λ̃ and its best cutoff.

    `guarantee` is Theorem 3's share of the dynamic objective, which both static policies keep in
    every regular market. No such share exists for the sojourn penalty, and there it is None.
    If selling never pays, the first of the `notes` says why.
    `price_digits` is how many digits of a price to quote: more where demand is steep.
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

    @property
    def pays(self) -> bool:
        """Whether selling can earn more than it costs in congestion."""
        return self.dynamic.objective > 0

    def share(self, policy: Dynamic | StaticPolicy) -> float | None:
        """The part of the dynamic objective that `policy` keeps; None if selling never pays."""
        return min(policy.objective / self.dynamic.objective, 1.0) if self.pays else None

    def quote(self, price: float) -> str:
        """A price, to the digits that matter."""
        return amount(price, self.price_digits)

    def table(self) -> list[tuple[str, ...]]:
        """The policies side by side, as rows of text under a header."""
        dynamic, statics = self.dynamic, (self.best_static, self.matched_static)
        policies = dynamic, *statics
        closes = dynamic.rates[-1] == 0
        shares = [self.share(each) for each in policies]
        return [
            ("", "dynamic", "best static", "matched static"),
            (
                "price",
                f"from {self.quote(dynamic.prices[0])}",
                *(self.quote(s.price) for s in statics),
            ),
            ("rate", f"mean {amount(dynamic.mean_rate)}", *(amount(s.rate) for s in statics)),
            (
                "stops selling at",
                f"{len(dynamic.rates) - 1:,}" if closes else f"over {len(dynamic.rates) - 1:,}",
                *(f"{s.cutoff + 1 if s.rate else 0:,}" for s in statics),
            ),
            ("revenue", *(amount(each.revenue, 8) for each in policies)),
            ("congestion penalty", *(amount(each.congestion, 8) for each in policies)),
            ("objective", *(amount(each.objective, 8) for each in policies)),
            ("share of dynamic", *("-" if each is None else percent(each) for each in shares)),
        ]

    def __repr__(self) -> str:
        best = self.best_static
        return (
            f"Solution(dynamic={self.dynamic.objective:.6g}, best_static={best.objective:.6g} "
            f"at price {self.quote(best.price)} and cutoff {best.cutoff})"
        )

    def _repr_html_(self) -> str:
        header, *rows = self.table()
        return html_table(header, rows, " ".join(self.notes))


def amount(number: float, digits: int = 6) -> str:
    """`number` to `digits` digits, but with no exponent from 1 up to 1e12.

    >>> amount(1 / 3), amount(1234567.8), amount(2e15)
    ('0.333333', '1,234,568', '2e+15')
    """
    whole = len(f"{abs(number):.0f}")
    return f"{number:,.{max(digits, whole) if whole <= 12 else digits}g}"


def percent(share: float) -> str:
    """A share, rounded down so that none is overstated, but for the last bits of a float.

    >>> percent(0.99999), percent(1 - 1e-15)
    ('99.99%', '100.00%')
    """
    return f"{(share * 10_000 + 1e-7) // 1 / 100:.2f}%"
