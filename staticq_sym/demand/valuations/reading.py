"""Turn the valuations of potential customers into a demand: λ(p) = Λ·P(valuation ≥ p).

A `sample` or a discrete distribution becomes a `Menu`. For continuous ones see `continuous`.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from staticq_sym.core.errors import InputError
from staticq_sym.demand.tabulated import TabulatedDemand
from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.menu import MAX_PRICES, Menu

KINDS = "a frozen scipy.stats distribution, a sympy.stats variable or a list of numbers"
_NEGLIGIBLE = 1e-60


@dataclass(frozen=True)
class Reading:
    """A demand in the form that the solvers take, and what is known of it.

    `regularity` is in words. `regular` says whether the paper's guarantees apply, and
    `monotone_hazard` is True only where that is established. Below `tail_rate` the demand could not
    be followed, and the price is held level: that leaves out a revenue of up to `tail_revenue`.
    `accuracy` is the relative error of its prices.
    """

    curve: TabulatedDemand | Menu
    regularity: str
    regular: bool = True
    monotone_hazard: bool = False
    tail_rate: float = 0.0
    tail_revenue: float = 0.0
    accuracy: float = 1e-11

    def fingerprint(self) -> bytes:
        """What two readings of the same valuations share."""
        if isinstance(self.curve, Menu):
            return self.curve.prices.tobytes() + self.curve.rates.tobytes()
        rates = self.curve.largest_rate * np.geomspace(1e-6, 0.99, 64)
        return np.asarray(self.curve.exact(rates)).tobytes()


def refuse(value: object, rule: str) -> InputError:
    return InputError("valuations", value, rule)


def read_atoms(
    values: Floats, weights: Floats, arrivals: float, kind: str, total: float = 1.0
) -> Reading:
    """Valuations that take finitely many values. Those at or below 0 never buy."""
    if not (np.abs(values) <= 1e30).all():
        raise refuse(values[~(np.abs(values) <= 1e30)][0], "must be finite, and at most 1e30")
    buys = (values > 0) & (weights * arrivals > 1e-280)
    if not buys.any():
        raise refuse(values.max(), "must be positive for some customers, or nobody will pay")
    prices, which = np.unique(values[buys], return_inverse=True)
    rates = np.cumsum(np.bincount(which, weights[buys])[::-1]) * arrivals / total
    why = f"not regular, since {kind} is a finite menu of prices"
    return Reading(Menu(prices[::-1], rates), why, regular=False)


def read_lattice(law: Any, arrivals: float, shift: float, scale: float = 1.0) -> Reading:
    """The valuations shift + scale·N, for a distribution N of whole numbers.

    A tail that goes on too long is cut.
    """
    low, high = map(float, law.support())
    middle = float(law.isf(0.5))
    low = max(low, min(np.floor(-shift / scale), middle))
    for reach in 4.0 ** np.arange(3, 12):
        start = max(low, middle - min(reach, MAX_PRICES // 2))
        values = start + np.arange(min(high - start + 1, 2 * reach, MAX_PRICES))
        weights = np.nan_to_num(law.pmf(values))
        begun = start == low or weights[0] < _NEGLIGIBLE
        beyond = max(float(law.sf(values[-1])), 0.0)
        ended = values[-1] >= high or (weights[-1] < _NEGLIGIBLE and beyond < 1e-12)
        if (begun and ended) or len(values) == MAX_PRICES:
            break
    if not begun or beyond > 1e-3:
        rule = f"must be spread over at most {MAX_PRICES:,} values: use a continuous distribution"
        raise refuse(law, rule)
    if not abs(float(law.sf(start - 1)) - weights.sum() - beyond) < 1e-6:
        raise refuse(law, "must have probabilities that agree with its function sf")
    values = shift + scale * values
    weights[-1] += 0.0 if ended else beyond
    reading = read_atoms(values, weights, arrivals, "a discrete distribution")
    if ended:
        return reading
    rate = float(arrivals * weights[-1])
    return Reading(reading.curve, reading.regularity, False, False, rate, rate * values[-1])
