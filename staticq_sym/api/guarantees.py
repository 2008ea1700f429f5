"""`guarantee`: what a static price with a cutoff is sure to keep of the dynamic optimum.

Every combination within the limits is accepted. The slowest, 10,000 servers and 10,000 digits with
the peak inside the range of rates, takes a few seconds.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product

from staticq_sym.certified.bounds import any_law_bounds, bounds, least_cutoff
from staticq_sym.certified.exact_peak import ExactPeak
from staticq_sym.core.decimals import percent
from staticq_sym.core.display import counted, html_table
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import (
    DEFAULT_DIGITS,
    MAX_CUTOFF,
    Number,
    read_cutoff,
    read_digits,
    read_list,
    read_number,
    read_servers,
)
from staticq_sym.core.value import READABLE_LENGTH, Value

SERVICE_TIMES = ("exponential", "any")
#: A table's rows, and its rows times the sum of its digits and its most servers.
MAX_ROWS, MAX_TABLE_WORK = 20_000, 5_000_000
#: Past this cutoff the minimal polynomial of an irrational g is too long to read.
_LAST_SHORT_CUTOFF = 12
#: And past this one, so is any formula for it in radicals.
_LAST_RADICAL_CUTOFF = 2
_SHOWN_DIGITS = 6


@dataclass(frozen=True, repr=False)
class Guarantee:
    """Ratios of the static policy at the matched rate to the optimal dynamic policy.

    Attributes
    ----------
    servers, cutoff : int
        The paper's C and γ.
    revenue : Value
        The static policy earns at least this share.
    congestion : Value
        It holds at most this many times as many customers. This is g(γ, C), or a cruder factor if
        `service_time` is "any".
    sojourn : Value
        It keeps each customer at most this many times as long.
    worst_rate : Value or None
        The arrival rate, over one server's service rate, at which `congestion` is attained or, if
        it is 0, approached. None if `service_time` is "any".
    service_time : {"exponential", "any"}
        The laws of the service time for which the bounds hold.
    """

    servers: int
    cutoff: int
    revenue: Value
    congestion: Value
    sojourn: Value
    worst_rate: Value | None
    service_time: str = "exponential"

    def to_json(self) -> dict[str, object]:
        """What `staticq guarantee --json` prints."""
        return {
            "servers": self.servers,
            "cutoff": self.cutoff,
            "revenue": self.revenue.to_json(),
            "congestion": self.congestion.to_json(),
            "sojourn": self.sojourn.to_json(),
            "worst_rate": None if self.worst_rate is None else self.worst_rate.to_json(),
        }

    def _safe_sides(self, digits: int = 0) -> dict[str, str]:
        """Each bound as a decimal that is still a bound, under its name and its sign."""
        digits = digits or min(_SHOWN_DIGITS, self.revenue.digits)
        return {
            "revenue>=": self.revenue.decimal(digits, "down"),
            "congestion<=": self.congestion.decimal(digits, "up"),
            "sojourn<=": self.sojourn.decimal(digits, "up"),
        }

    def __repr__(self) -> str:
        ratios = ", ".join(map("".join, self._safe_sides().items()))
        law = ", service_time='any'" if self.service_time == "any" else ""
        return f"Guarantee(servers={self.servers}, cutoff={self.cutoff}{law}, {ratios})"

    def _repr_html_(self) -> str:
        words = {">=": "at least", "<=": "at most"}
        rows = [
            (it[:-2], f"{words[it[-2:]]} {number}") for it, number in self._safe_sides().items()
        ]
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
    """What one fixed price with a cutoff is sure to keep, for every regular demand.

    Parameters
    ----------
    servers : int
        The number of servers C, up to 10,000.
    cutoff : int, optional
        The paper's γ, up to 100,000: sell while at most this many are in the system.
    revenue : number or str, optional
        In place of `cutoff`, a share such as 0.9 or "90%". The least cutoff that keeps it is used.
    digits : int
        The significant digits to certify, up to 10,000.
    service_time : {"exponential", "any"}
        The first gives Theorems 4 and 5 as corrected. The second gives weaker bounds that hold
        however service times are distributed, when customers are served in order of arrival.

    Returns
    -------
    Guarantee

    Raises
    ------
    InputError
        If an argument is out of range, both or neither of `cutoff` and `revenue` are given, or no
        cutoff keeps that revenue.

    Examples
    --------
    >>> guarantee(servers=10, revenue="90%")
    Guarantee(servers=10, cutoff=15, revenue>=0.906193, congestion<=1.10323, sojourn<=1.21739)
    >>> guarantee(servers=1, cutoff=1).congestion.exact
    '2*sqrt(3)/3'
    >>> guarantee(servers=2, cutoff=4, service_time="any")
    Guarantee(servers=2, cutoff=4, service_time='any', revenue>=0.6, congestion<=2.5, sojourn<=2.5)
    """
    return _named(
        _enclosed(read_servers(servers), cutoff, revenue, read_digits(digits), service_time)
    )


def guarantee_table(
    servers: str,
    cutoffs: str | None,
    revenue: Number | None,
    digits: Number,
    service_time: str,
    closed_forms: bool,
    progress: Callable[[int, int], None],
) -> list[Guarantee]:
    """A row for each pair from two lists such as "1..10,20", servers first.

    Without `closed_forms` an irrational bound is not named, which spares loading SymPy.
    """
    counts, digits = read_list("servers", servers, read_servers), read_digits(digits)
    lasts = [None] if cutoffs is None else read_list("cutoff", cutoffs, read_cutoff)
    size, most = len(counts) * len(lasts), min(MAX_ROWS, MAX_TABLE_WORK // (max(counts) + digits))
    if size > most:
        why = f" at {counted(max(counts), 'server')} and {digits:,} digits" * (most < MAX_ROWS)
        raise InputError("a table", size, f"must have at most {most:,} rows{why}")
    rows = []
    for count, last in product(counts, lasts):
        row = _enclosed(count, last, revenue, digits, service_time)
        rows.append(_named(row) if closed_forms else row)
        progress(len(rows), size)
    return rows


def _enclosed(
    servers: int, cutoff: Number | None, revenue: Number | None, digits: int, service_time: str
) -> Guarantee:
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
    return Guarantee(servers, cutoff, **vars(bounds(servers, cutoff, digits)))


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
            share = percent(most, _SHOWN_DIGITS, "down")
            rule = (
                f"must be at most {share}: with {counted(servers, 'server')}, no cutoff "
                "guarantees more for every distribution of service times"
            )
            raise InputError("revenue", revenue, rule)
    cutoff = least_cutoff(servers, target)
    if cutoff > MAX_CUTOFF:
        raise InputError("revenue", revenue, f"needs a cutoff above the limit of {MAX_CUTOFF:,}")
    return cutoff


def _named(found: Guarantee) -> Guarantee:
    """Name an irrational g and its worst rate: in real radicals, or else as polynomials' roots."""
    servers, cutoff = found.servers, found.cutoff
    if cutoff > _LAST_SHORT_CUTOFF or found.congestion.exact or found.worst_rate is None:
        return found
    peak = ExactPeak(servers, cutoff)
    texts = [[peak.written("congestion")], [peak.written("worst_rate")]]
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
