"""`guarantee`: what a static price with a cutoff is sure to keep of the dynamic optimum.

Every combination within the limits is accepted. The slowest, 10,000 servers and 10,000 digits with
the peak inside the range of rates, takes a few seconds.
"""

from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR

from staticq_sym.certified.bounds import Bounds, any_law_bounds, bounds, least_cutoff
from staticq_sym.certified.exact_peak import ExactPeak
from staticq_sym.core.display import counted, html_table
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import (
    DEFAULT_DIGITS,
    MAX_CUTOFF,
    Number,
    read_cutoff,
    read_digits,
    read_number,
    read_servers,
)
from staticq_sym.core.value import READABLE_LENGTH, Value, to_decimal

SERVICE_TIMES = ("exponential", "any")
#: Past this cutoff the minimal polynomial of an irrational g is too long to read.
_LAST_SHORT_CUTOFF = 12
#: And past this one, so is any formula for it in radicals.
_LAST_RADICAL_CUTOFF = 2
_SHOWN_DIGITS = 6


@dataclass(frozen=True, repr=False)
class Guarantee:
    """Ratios of the static policy at the matched rate to the optimal dynamic policy.

    It earns at least `revenue` times as much. It holds at most `congestion` times as many
    customers, which is g(γ, C), and keeps each at most `sojourn` times as long. `worst_rate` is
    the arrival rate, over one server's service rate, at which `congestion` is attained or, if it
    is 0, approached.

    If `service_time` is "any", the bounds hold for every law of the service time. Then `congestion`
    is a cruder factor than g, and `worst_rate` is None.
    """

    servers: int
    cutoff: int
    revenue: Value
    congestion: Value
    sojourn: Value
    worst_rate: Value | None
    service_time: str = "exponential"

    def to_json(self) -> dict[str, object]:
        return {
            "servers": self.servers,
            "cutoff": self.cutoff,
            "revenue": self.revenue.to_json(),
            "congestion": self.congestion.to_json(),
            "sojourn": self.sojourn.to_json(),
            "worst_rate": None if self.worst_rate is None else self.worst_rate.to_json(),
        }

    def _safe_sides(self) -> list[tuple[str, str, str]]:
        digits = min(_SHOWN_DIGITS, self.revenue.digits)
        return [
            ("revenue", ">=", self.revenue.decimal(digits, ROUND_FLOOR)),
            ("congestion", "<=", self.congestion.decimal(digits, ROUND_CEILING)),
            ("sojourn", "<=", self.sojourn.decimal(digits, ROUND_CEILING)),
        ]

    def __repr__(self) -> str:
        ratios = ", ".join("".join(row) for row in self._safe_sides())
        law = ", service_time='any'" if self.service_time == "any" else ""
        return f"Guarantee(servers={self.servers}, cutoff={self.cutoff}{law}, {ratios})"

    def _repr_html_(self) -> str:
        words = {">=": "at least", "<=": "at most"}
        rows = [(name, f"{words[side]} {number}") for name, side, number in self._safe_sides()]
        law = "any law" if self.service_time == "any" else self.service_time
        caption = f"Servers: {self.servers}. Cutoff: {self.cutoff}. Service times: {law}."
        return html_table(("measure", "static over optimal dynamic"), rows, caption)


def guarantee(
    servers: Number,
    cutoff: Number | None = None,
    revenue: Number | None = None,
    digits: Number = DEFAULT_DIGITS,
    service_time: str = "exponential",
) -> Guarantee:
    """The guarantees for a cutoff, or for the least cutoff that meets a revenue target.

    They hold for every regular demand. For exponential service times they are those of Theorems 4
    and 5 as corrected. With `service_time="any"` they are the weaker ones that hold however service
    times are distributed, when customers are served in order of arrival.

    >>> guarantee(servers=10, revenue="90%")
    Guarantee(servers=10, cutoff=15, revenue>=0.906193, congestion<=1.10323, sojourn<=1.21739)
    >>> guarantee(servers=1, cutoff=1).congestion.exact
    '2*sqrt(3)/3'
    >>> guarantee(servers=2, cutoff=4, service_time="any")
    Guarantee(servers=2, cutoff=4, service_time='any', revenue>=0.6, congestion<=2.5, sojourn<=2.5)
    """
    servers, digits = read_servers(servers), read_digits(digits)
    if not (isinstance(service_time, str) and service_time in SERVICE_TIMES):
        raise InputError("service_time", service_time, f"must be {' or '.join(SERVICE_TIMES)}")
    if cutoff is None and revenue is None:
        raise InputError("cutoff", None, "or a revenue target must be given")
    if cutoff is not None and revenue is not None:
        raise InputError("revenue", revenue, "must not be given together with a cutoff")
    cutoff = _cutoff_for(servers, revenue, service_time) if cutoff is None else read_cutoff(cutoff)
    if service_time == "any":
        share, factor = any_law_bounds(servers, cutoff, digits)
        return Guarantee(servers, cutoff, share, factor, factor, None, service_time)
    found = bounds(servers, cutoff, digits)
    if cutoff <= _LAST_SHORT_CUTOFF and found.congestion.exact is None:
        found = _with_closed_forms(found, servers, cutoff)
    return Guarantee(servers, cutoff, **vars(found))


def _cutoff_for(servers: int, revenue: object, service_time: str) -> int:
    target = read_number("revenue", revenue)
    if target == 1 and service_time == "exponential":
        raise InputError("revenue", revenue, "must be below 100%, which no cutoff guarantees")
    if not 0 < target <= 1:
        rule = "must be a share above 0 and below 100%, such as 0.9 or 90%"
        raise InputError("revenue", revenue, rule)
    if service_time == "any":
        most = any_law_bounds(servers, servers - 1, DEFAULT_DIGITS)[0].lower
        if target > most:
            percent = to_decimal(100 * most, _SHOWN_DIGITS, ROUND_FLOOR)
            rule = (
                f"must be at most {percent}%: with {counted(servers, 'server')}, no cutoff "
                "guarantees more for every distribution of service times"
            )
            raise InputError("revenue", revenue, rule)
    cutoff = least_cutoff(servers, target)
    if cutoff > MAX_CUTOFF:
        raise InputError("revenue", revenue, f"needs a cutoff above the limit of {MAX_CUTOFF:,}")
    return cutoff


def _with_closed_forms(found: Bounds, servers: int, cutoff: int) -> Bounds:
    """Name an irrational g and its worst rate: in real radicals, or else as polynomials' roots."""
    peak = ExactPeak(servers, cutoff)
    texts = [[str(peak.congestion)], [str(peak.worst_rate)]]
    if cutoff <= _LAST_RADICAL_CUTOFF:
        from staticq_sym.closed_forms import derive  # SymPy loads slower than any bound is found.

        forms = derive(servers, cutoff)
        texts[0].insert(0, str(forms.congestion))
        texts[1].insert(0, str(forms.worst_rate))
    congestion, rate = (
        replace(value, exact=next((text for text in choices if len(text) <= READABLE_LENGTH), None))
        for value, choices in zip((found.congestion, found.worst_rate), texts, strict=True)
    )
    return replace(found, congestion=congestion, worst_rate=rate)
