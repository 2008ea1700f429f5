"""Hold the policies found for a demand of one's own to that demand itself.

The solvers work on a table of it, or on a menu's hull. Here the prices that they chose are worked
out again from the source, which for a formula means to 30 digits.
"""

from dataclasses import replace

import numpy as np

from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.demand.valuations.reading import Reading
from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.dynamic import DynamicPolicy
from staticq_sym.pricing.menu import Menu
from staticq_sym.pricing.recurrence import time_shares
from staticq_sym.pricing.static import StaticPolicy

_STATES_CHECKED = 24
_RARE = 1e-9
_STEP = 1e-6
_TAIL_LOSS = 1e-9


def checked(
    reading: Reading,
    dynamic: DynamicPolicy,
    statics: list[StaticPolicy],
    servers: int,
    service_rate: float,
) -> tuple[DynamicPolicy, list[StaticPolicy]]:
    """The same policies, with a menu's prices exactly as given; or an error."""
    shares = time_shares(dynamic.rates / service_rate, servers)
    _check_tail(reading, dynamic, shares)
    curve = reading.curve
    if isinstance(curve, Menu):
        rates, prices = _on_menu(curve, dynamic.rates, dynamic.opportunity_costs)
        listed = [
            _on_menu(curve, np.array(each.rate), np.array(dynamic.prices[0])) for each in statics
        ]
        return replace(dynamic, rates=rates, prices=prices), [
            replace(each, rate=float(rate), price=float(price))
            for each, (rate, price) in zip(statics, listed, strict=True)
        ]

    def exact(rates: Floats) -> Floats:
        rates = np.minimum(rates, curve.largest_rate)
        return np.asarray(curve.exact(rates), dtype=float).reshape(-1, 2).T

    common = np.flatnonzero((shares > _RARE) & (dynamic.rates > 0))
    states = common[:: len(common) // _STATES_CHECKED + 1]
    rates, prices, costs = (
        each[states] for each in (dynamic.rates, dynamic.prices, dynamic.opportunity_costs)
    )
    # A rate is best where the marginal revenue passes the opportunity cost, or at the largest.
    slack = 10 * reading.accuracy * (np.abs(prices) + np.abs(costs))
    higher = rates * (1 + _STEP)
    is_best = (exact(rates * (1 - _STEP))[1] >= costs - slack) & (
        (exact(higher)[1] <= costs + slack) | (higher >= curve.largest_rate)
    )
    rates = np.append(rates, [each.rate for each in statics if each.rate])
    prices = np.append(prices, [each.price for each in statics if each.rate])
    if not (is_best.all() and np.allclose(prices, exact(rates)[0], reading.accuracy, 0)):
        raise ConvergenceError("the prices found do not pass a check against the demand itself")
    # A closed state must show a price that nobody pays, and some customers do pay the cap itself.
    cap = float(curve.price(np.array(curve.largest_rate * _RARE)))
    if dynamic.rates[-1] == 0 and dynamic.prices[-1] <= cap:
        closed = float(_above(cap, dynamic.opportunity_costs[-1]))
        dynamic = replace(dynamic, prices=np.append(dynamic.prices[:-1], closed))
        statics = [each if each.rate else replace(each, price=closed) for each in statics]
    return dynamic, statics


def _above(highest: float, costs: Floats) -> Floats:
    """A price that nobody pays: the opportunity cost, or else just over the highest valuation."""
    return np.maximum(costs, np.nextafter(highest, np.inf))


def _on_menu(menu: Menu, rates: Floats, costs: Floats) -> tuple[Floats, Floats]:
    """A change of units leaves rounding errors. These are the menu's own numbers."""
    entries, sells = menu.nearest(rates), rates > 0
    if not np.allclose(rates, menu.rates[entries] * sells, 1e-12, 0):
        raise ConvergenceError("the rates found are not on the menu of prices")
    too_dear = _above(menu.prices[0], costs)
    return menu.rates[entries] * sells, np.where(sells, menu.prices[entries], too_dear)


def _check_tail(reading: Reading, dynamic: DynamicPolicy, shares: Floats) -> None:
    """Refuse if the policy spends time where it would have priced in the tail that was cut."""
    lost = reading.tail_revenue * shares[dynamic.rates <= reading.tail_rate * (1 + _STEP)].sum()
    # The loss is compared with the policy's revenue or, if it never sells, with a typical revenue.
    rates = reading.curve.largest_rate * np.array([0.01, 0.5])
    if lost > _TAIL_LOSS * (dynamic.revenue or (rates * reading.curve.price(rates)).max()):
        price = reading.curve.price(np.array(reading.tail_rate))
        rule = (
            "must have a lighter tail, or an upper end: the best prices are above the highest one "
            "at which this distribution can be evaluated reliably"
        )
        raise InputError("valuations", float(f"{price:.6g}"), rule)
